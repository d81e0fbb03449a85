package dev.hopstream.ringbuffer.engine;

import dev.hopstream.ringbuffer.events.BatchRunner;
import dev.hopstream.ringbuffer.events.Effect;
import dev.hopstream.ringbuffer.events.Line;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.events.Unfinished;
import dev.hopstream.ringbuffer.pipeline.Pipeline;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/**
 * What an engine does to operations on their way to its pipeline. If it is symmetric, it follows each add and delete with its reverse. If it has a window, it puts in
 * the deletes of edges that expire. Those are operations like any other, so no reader of a log need know of either.
 */
final class Intake implements BatchRunner {
    private final Pipeline pipeline;
    final boolean isSymmetric;
    final @Nullable Expiry expiry;
    final @Nullable NameForgetting forgetting;

    Intake(Pipeline pipeline, boolean isSymmetric, @Nullable Expiry expiry, @Nullable NameForgetting forgetting) {
        this.pipeline = pipeline;
        this.isSymmetric = isSymmetric;
        this.expiry = expiry;
        this.forgetting = forgetting;
    }

    /** Whether this operation brings a second one. */
    private boolean reverses(Operation operation, int from, int to) {
        return isSymmetric && operation.effect().isOfOneEdge() && from != to;
    }

    void readWallClock(boolean isBeforeAdd) throws IOException {
        if (expiry != null) {
            expiry.readWallClock(isBeforeAdd);
        }
    }

    @Override
    public void operation(Line line) throws IOException {
        if (line.isBasic()) {
            operation(line.operation(), line.from(), line.to());
        } else if (expiry != null && line.operation().effect() == Effect.CLOCK) {
            expiry.moveClock(line);
        } else {
            readWallClock(line.operation() == Operation.ADD);
            send(line);
            if (reverses(line.operation(), line.from(), line.to())) {
                send(line.reversed());
            }
        }
    }

    @Override
    public void operation(Operation operation, int from, int to) throws IOException {
        readWallClock(operation == Operation.ADD);
        send(operation, from, to);
        if (reverses(operation, from, to)) {
            send(operation, /* from= */ to, /* to= */ from);
        }
    }

    @Override
    public void endBatch() throws IOException {
        pipeline.endBatch();
        afterBatch();
    }

    @Override
    public void endUnfinishedBatch(Unfinished why) throws IOException {
        pipeline.endUnfinishedBatch(why);
        afterBatch();
    }

    @Override
    public void runThrough(Feed feed) throws IOException {
        // The warm-up has had feeds compiled for the pipeline's own queue.
        boolean addsNothing = !isSymmetric && expiry == null && forgetting == null;
        pipeline.runThrough(addsNothing ? feed : sink -> feed.sendTo(endingBatchesOn(sink)));
    }

    private void send(Operation operation, int from, int to) throws IOException {
        if (expiry != null && operation != Operation.QUERY) {
            expiry.update(operation, from, to);
        }
        pipeline.operation(operation, from, to);
    }

    private void send(Line line) throws IOException {
        if (expiry != null && line.operation().effect().isOfOneEdge()) {
            expiry.update(line.operation(), line.from(), line.to());
        } else if (expiry != null && line.operation().effect() == Effect.DELETE_VERTEX) {
            expiry.deleteVertex(line.from());
        }
        pipeline.operation(line);
    }

    private BatchQueue endingBatchesOn(BatchQueue sink) {
        return new BatchQueue() {
            @Override
            public void operation(Line line) throws IOException {
                Intake.this.operation(line);
            }

            @Override
            public void operation(Operation operation, int from, int to) throws IOException {
                Intake.this.operation(operation, from, to);
            }

            @Override
            public void endBatch() throws IOException {
                sink.endBatch();
                afterBatch();
            }

            @Override
            public void endUnfinishedBatch(Unfinished why) throws IOException {
                sink.endUnfinishedBatch(why);
                afterBatch();
            }

            @Override
            public void finishBatches() throws IOException {
                sink.finishBatches();
            }

            @Override
            public InputStream watch(InputStream input) {
                return sink.watch(input);
            }
        };
    }

    private void afterBatch() throws IOException {
        if (expiry != null) {
            expiry.endBatch();
        }
        if (forgetting != null) {
            forgetting.afterBatch();
        }
    }
}
