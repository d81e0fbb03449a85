package dev.hopstream.ringbuffer.pipeline;

import com.lmax.disruptor.RingBuffer;
import dev.hopstream.ringbuffer.events.AnswerSink;
import dev.hopstream.solver.edges.VertexList;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Passes answered chunks on in order: to any recorder, and then to the output. It runs on the pipeline's owner. */
final class OrderedStage implements Turn.Work {
    /** How many batches have got a number. */
    final AtomicLong batches = new AtomicLong();

    private final RingBuffer<Chunk> ring;
    private final Sequences sequences;
    private final AnswerSink answers;
    private final @Nullable Recorder recorder;
    private final ListLimiter lists;

    /** The owner's own. */
    private final GroupSearch search;

    private final WatchStage watches;
    private final boolean isTimed;
    private boolean isWorking;

    OrderedStage(
            RingBuffer<Chunk> ring,
            Sequences sequences,
            AnswerSink answers,
            @Nullable Recorder recorder,
            ListLimiter lists,
            GroupSearch search,
            WatchStage watches) {
        this.watches = watches;
        this.ring = ring;
        this.sequences = sequences;
        this.answers = answers;
        this.recorder = recorder;
        this.lists = lists;
        this.search = search;
        isTimed = answers.timesSearches();
    }

    boolean hasWork() {
        long next = sequences.emitted.get() + 1;
        return next <= sequences.released.get() && ring.get(next).isAnswered();
    }

    /** Without a recorder it does nothing. */
    void logReads(boolean logs) {
        if (recorder != null) {
            recorder.logsReads = logs;
        }
    }

    /** Whether its last turn ended in an exception. */
    boolean hasFailed() {
        return isWorking;
    }

    /** Passes one chunk on. Returns whether there was one. */
    @Override
    public boolean work() throws IOException {
        if (!hasWork()) {
            return false;
        }

        isWorking = true;
        long sequence = sequences.emitted.get() + 1;
        Chunk chunk = ring.get(sequence);
        if (chunk.isBasic) {
            passOnBasic(chunk);
        } else {
            passOnInStretches(chunk);
        }
        if (recorder != null) {
            recorder.finish(chunk);
        }

        // The fold may start now, and overlap both flushes and the client's turn.
        sequences.emitted.set(sequence);
        if (chunk.endsBatch) {
            endBatch();
        }
        isWorking = false;
        return true;
    }

    /** The sink holds a batch's answers until its end, so none goes out before the log has the batch. */
    private void endBatch() throws IOException {
        lists.endBatch();
        if (recorder == null || recorder.flush()) {
            batches.setRelease(batches.getPlain() + 1);
            answers.endBatch();
        } else {
            answers.endUnnumberedBatch();
        }
        if (recorder != null) {
            recorder.endBatch();
        }
    }

    private void passOnBasic(Chunk chunk) throws IOException {
        if (watches.needs(chunk)) {
            watches.take(chunk, chunk.whole());
        }
        if (recorder != null) {
            recorder.recordBasic(chunk);
        }
        if (isTimed) {
            emitTimed(chunk);
        } else {
            answers.answers(chunk.answers, chunk.queries);
        }
    }

    /** Only a stretch's first query may list vertices. So each list is with the sink, and let go, before the next is completed. */
    private void passOnInStretches(Chunk chunk) throws IOException {
        int first = 0;
        do {
            Chunk.Stretch stretch = chunk.stretch(first, chunk.nextListAfter(first));
            if (first < chunk.queries && chunk.needsList(first)) {
                lists.complete(chunk, first, search, answers.mostListed());
            }
            if (watches.needs(chunk)) {
                watches.take(chunk, stretch);
            }
            if (recorder != null) {
                recorder.record(chunk, stretch);
            }
            for (; first < stretch.endQuery(); first++) {
                emit(chunk, first);
            }
            if (recorder != null && first < chunk.queries) {
                recorder.endOutput();
            }
        } while (first < chunk.queries);
    }

    private void emit(Chunk chunk, int query) throws IOException {
        VertexList list = chunk.lists[query];
        if (isTimed && !(list instanceof VertexList.Changes)) {
            tellTime(chunk, query);
        }
        if (list != null) {
            chunk.lists[query] = null;
            answers.answer(list);
            return;
        }
        if (watches.wasRefused(chunk, query)) {
            answers.refusedWatch();
        } else {
            answers.answer(chunk.answers[query]);
        }
        if (watches.hasReplacedAnswer(chunk, query)) {
            answers.replacedWatch(chunk.from(query), chunk.to(query), chunk.answers[query]);
        }
    }

    private void emitTimed(Chunk chunk) throws IOException {
        for (int query = 0; query < chunk.queries; query++) {
            tellTime(chunk, query);
            answers.answer(chunk.answers[query]);
        }
    }

    private void tellTime(Chunk chunk, int query) {
        answers.searched(
                chunk.nanos[query],
                recorder == null ? 0 : recorder.numberOf(query),
                chunk.from(query),
                chunk.to(query));
        chunk.nanos[query] = 0;
    }
}
