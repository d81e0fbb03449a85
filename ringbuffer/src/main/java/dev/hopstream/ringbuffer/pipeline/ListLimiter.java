package dev.hopstream.ringbuffer.pipeline;

import dev.hopstream.ringbuffer.events.AnswerLimits;
import dev.hopstream.solver.edges.VertexList;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Keeps the answers that list vertices within their limits, and within the heap. Handlers build small lists ahead, in room that they claim
 * first. The ordered stage builds the rest, one at a time.
 */
final class ListLimiter {
    /** A search holds what it has reached, or the edges of its paths, in arrays that grow, beside the list itself. */
    private static final int BYTES_PER_VERTEX_IN_SEARCH = 32;

    /** An id, and at most one end of a level. */
    private static final int BYTES_PER_VERTEX_IN_LIST = 8;

    private final AnswerLimits limits;

    /** The most vertices in a list that a handler builds. Lists of this size on every thread take half the room. */
    private final int mostAhead;

    private final AtomicLong unclaimedBytes;

    /** The ordered stage's. */
    private long listedInBatch;

    ListLimiter(AnswerLimits limits, int threads) {
        this.limits = limits;
        mostAhead =
                (int) Math.min(limits.perAnswer(), limits.bytesAhead() / (2L * threads * BYTES_PER_VERTEX_IN_SEARCH));
        unclaimedBytes = new AtomicLong(limits.bytesAhead());
    }

    /** For any handler. It leaves the list to {@link #complete} if there is no room, or the list proves too large for a handler. */
    void findIfThereIsRoom(Chunk chunk, int query, GroupSearch groups) {
        long claim = (long) mostAhead * BYTES_PER_VERTEX_IN_SEARCH;
        if (unclaimedBytes.getAndUpdate(room -> room < claim ? room : room - claim) < claim) {
            return;
        }
        boolean isLastWord = mostAhead == limits.perAnswer();
        VertexList list = isLastWord
                ? groups.answerAlone(chunk, query, mostAhead)
                : groups.search.attempt(() -> groups.answerAlone(chunk, query, mostAhead));
        if (isLastWord || !(list instanceof VertexList.TooLarge)) {
            chunk.lists[query] = list;
            chunk.claimedBytes[query] = (long) list.ids().length * BYTES_PER_VERTEX_IN_LIST;
            unclaimedBytes.addAndGet(claim - chunk.claimedBytes[query]);
        } else {
            // A vain attempt keeps its claim, so that a row of large lists costs only a few such attempts.
            chunk.claimedBytes[query] = claim;
        }
    }

    /**
     * For the ordered stage, which holds the chunk back so that no writer can run. It finds the list if the handlers left it, and
     * applies the limits in order, so that every run refuses the same answers.
     *
     * @param mostTaken how many vertices the sink has room for
     */
    void complete(Chunk chunk, int query, GroupSearch groups, int mostTaken) {
        int most = Math.max(0, Math.min(limits.perAnswer(), mostTaken));
        VertexList found = chunk.lists[query];
        // The search is not told the batch's limit, or its cost would depend on which stage ran it.
        VertexList list = found != null ? found : groups.answerAlone(chunk, query, most);
        if (list.ids().length > Math.min(most, limits.perBatch() - listedInBatch)) {
            list = new VertexList.TooLarge();
        }
        listedInBatch += list.ids().length;
        chunk.lists[query] = list;
        chunk.answers[query] = list.number();
        unclaimedBytes.addAndGet(chunk.claimedBytes[query]);
        chunk.claimedBytes[query] = 0;
    }

    void endBatch() {
        listedInBatch = 0;
    }
}
