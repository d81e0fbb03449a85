package dev.hopstream.replay.recording;

import dev.hopstream.output.text.Quoting;
import dev.hopstream.output.text.Units;
import dev.hopstream.ringbuffer.events.AnswerSink;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.events.OperationSink;
import dev.hopstream.ringbuffer.events.Position;
import dev.hopstream.ringbuffer.names.VertexNames;
import it.unimi.dsi.fastutil.ints.IntArrayFIFOQueue;
import it.unimi.dsi.fastutil.longs.LongArrayFIFOQueue;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Compares replayed answers with recorded ones. It holds only the queries that are on the ring. */
public final class Verification implements AnswerSink {
    private final Position start;
    private final VertexNames names;

    /** For each query in flight: the recorded answer, and its two ids. */
    private final IntArrayFIFOQueue pending = new IntArrayFIFOQueue();

    private final LongArrayFIFOQueue versions = new LongArrayFIFOQueue();
    private long batches;
    private long operations;
    private long queries;
    private long differences;
    private @Nullable String firstDifference;

    Verification(Position start, VertexNames names) {
        this.names = names;
        this.start = start;
    }

    void recorded(int answer) {
        pending.enqueue(answer);
    }

    /** Notes each query on its way to the engine. */
    OperationSink noting(OperationSink engine) {
        OperationSink.Handler note = (operation, from, to) -> {
            operations++;
            if (operation == Operation.QUERY) {
                pending.enqueue(from);
                pending.enqueue(to);
                versions.enqueue(start.operations() + operations);
            }
            engine.operation(operation, from, to);
        };
        return OperationSink.of(note, engine::endBatch);
    }

    @Override
    public void answer(int replayed) {
        queries++;
        int recorded = pending.dequeueInt();
        int from = pending.dequeueInt();
        int to = pending.dequeueInt();
        long version = versions.dequeueLong();
        if (recorded != replayed && differences++ == 0) {
            firstDifference = String.format(
                    Locale.ROOT,
                    "first difference: batch %d, query %d (Q %s %s), version %d: recorded %d, replayed %d\n",
                    start.batches() + batches + 1,
                    start.queries() + queries,
                    Quoting.forTerminal(names.lastingName(from)),
                    Quoting.forTerminal(names.lastingName(to)),
                    version,
                    recorded,
                    replayed);
        }
    }

    @Override
    public void endBatch() {
        batches++;
    }

    public boolean agrees() {
        return differences == 0;
    }

    public String summary() {
        String replayed = "replayed " + Units.of(batches, "batches") + " and " + Units.of(queries, "queries") + ": ";
        return replayed
                + (agrees()
                        ? "every answer matches the log\n"
                        : Units.of(differences, "differences") + "\n" + firstDifference);
    }
}
