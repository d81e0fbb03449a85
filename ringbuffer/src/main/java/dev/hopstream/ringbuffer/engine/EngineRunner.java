package dev.hopstream.ringbuffer.engine;

import dev.hopstream.ringbuffer.events.BatchRunner;
import dev.hopstream.ringbuffer.events.Line;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.events.OperationSink;
import dev.hopstream.ringbuffer.events.Unfinished;
import dev.hopstream.ringbuffer.pipeline.Pipeline;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/**
 * What an engine adds to its pipeline. If it is symmetric, it follows each add and delete with its reverse. Both are
 * operations like any other, so no reader of a log need know of that.
 */
record EngineRunner(
        Pipeline pipeline, boolean isSymmetric, @Nullable NameForgetting forgetting) implements BatchRunner {
    /** Whether this operation brings a second one. */
    boolean reverses(Operation operation, int from, int to) {
        return isSymmetric && (operation == Operation.ADD || operation == Operation.DELETE) && from != to;
    }

    @Override
    public void operation(Line line) throws IOException {
        if (line.isBasic()) {
            operation(line.operation(), line.from(), line.to());
        } else {
            pipeline.operation(line);
        }
    }

    @Override
    public void operation(Operation operation, int from, int to) throws IOException {
        pipeline.operation(operation, from, to);
        if (reverses(operation, from, to)) {
            pipeline.operation(operation, /* from= */ to, /* to= */ from);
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
    }

    @Override
    public void runThrough(Feed feed) throws IOException {
        pipeline.runThrough(!isSymmetric && forgetting == null ? feed : sink -> feed.sendTo(endingBatchesOn(sink)));
    }

    @Override
    public void finishBatches() throws IOException {
        pipeline.finishBatches();
    }

    @Override
    public InputStream watch(InputStream input) {
        return pipeline.watch(input);
    }

    private OperationSink endingBatchesOn(OperationSink sink) {
        return new OperationSink() {
            @Override
            public void operation(Line line) throws IOException {
                EngineRunner.this.operation(line);
            }

            @Override
            public void operation(Operation operation, int from, int to) throws IOException {
                EngineRunner.this.operation(operation, from, to);
            }

            @Override
            public void endBatch() throws IOException {
                sink.endBatch();
                afterBatch();
            }

            @Override
            public void endUnfinishedBatch(Unfinished why) throws IOException {
                sink.endUnfinishedBatch(why);
            }
        };
    }

    private void afterBatch() throws IOException {
        if (forgetting != null) {
            forgetting.afterBatch();
        }
    }
}
