package dev.hopstream.ringbuffer.pipeline;

import dev.hopstream.ringbuffer.events.AnswerLimits;
import dev.hopstream.solver.edges.VertexList;
import java.util.concurrent.atomic.AtomicLong;

/** Keeps the answers that list vertices within their limits, and within the heap. */
final class ListLimiter {
    private final AnswerLimits limits;

    /** How many vertices are in lists that handlers have found and the ordered stage has not passed on. */
    private final AtomicLong listedAhead = new AtomicLong();

    /** The ordered stage's. */
    private long listedInBatch;

    ListLimiter(AnswerLimits limits) {
        this.limits = limits;
    }

    /** For any handler. An epoch's lists could fill the heap before the first is passed on, so it may leave this one to {@link #complete}. */
    void findIfThereIsRoom(Chunk chunk, int query, GroupSearch search) {
        if (listedAhead.get() < limits.perAnswer()) {
            VertexList list = search.answerAlone(chunk, query);
            chunk.lists[query] = list;
            listedAhead.addAndGet(list.ids().length);
        }
    }

    /**
     * For the ordered stage, which holds the chunk back so that no writer can run. It finds the lists that the handlers left, and
     * applies the limits in order, so that every run refuses the same answers.
     */
    void complete(Chunk chunk, GroupSearch search) {
        for (int query = 0; query < chunk.queries; query++) {
            if (chunk.needsList(query)) {
                VertexList found = chunk.lists[query];
                listedAhead.addAndGet(found == null ? 0 : -found.ids().length);
                VertexList list = found != null ? found : search.answerAlone(chunk, query);
                if (list.ids().length > Math.min(limits.perAnswer(), limits.perBatch() - listedInBatch)) {
                    list = new VertexList.TooLarge();
                }
                listedInBatch += list.ids().length;
                chunk.lists[query] = list;
                chunk.answers[query] = list.number();
            }
        }
    }

    void endBatch() {
        listedInBatch = 0;
    }
}
