package dev.hopstream.ingest.protocol;

import dev.hopstream.ringbuffer.engine.Engine;
import dev.hopstream.ringbuffer.events.BatchRunner;
import dev.hopstream.ringbuffer.events.OperationSink;
import dev.hopstream.ringbuffer.feedback.Progress;
import dev.hopstream.ringbuffer.names.Dictionary;
import dev.hopstream.ringbuffer.state.InitialGraph;
import dev.hopstream.ringbuffer.warmup.WarmUpRun;
import dev.hopstream.solver.edges.EdgeList;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** The main job: protocol text from a stream, through an {@link Engine}, on the calling thread. */
public final class ProtocolSession {
    /** Hears of a refused batch, after the answers of all before it. */
    @FunctionalInterface
    public interface Refusals {
        void refuse(String cause) throws IOException;
    }

    private final Input input;
    private final String name;
    private @Nullable ProtocolReader reader;
    private @Nullable Refusals refusals;
    private @Nullable Runnable onFirstUpdate;

    /** The name stands for the input in messages. */
    public ProtocolSession(InputStream text, String name) {
        input = new Input(text);
        this.name = name;
    }

    /** Reads the initial graph, up to S. */
    public InitialGraph readGraph(boolean hasNames) throws IOException {
        return readGraph(hasNames, false, Progress.NONE);
    }

    public InitialGraph readGraph(boolean hasNames, boolean isWeighted, Progress progress) throws IOException {
        InitialGraph graph = new InitialGraph(new EdgeList(isWeighted), hasNames ? new Dictionary() : null);
        input.beforeRead =
                () -> progress.count("reading the graph", graph.edges().size(), "edges");
        reader(graph.dictionary(), isWeighted).readGraph(graph.edges());
        return graph;
    }

    /** The reader of the rest of the text, for a caller with more to ask of it before {@link #run}. */
    public ProtocolReader reader(Engine engine) {
        return reader(engine.dictionary(), engine.isWeighted());
    }

    private ProtocolReader reader(@Nullable Dictionary dictionary, boolean isWeighted) {
        reader = reader != null ? reader : new ProtocolReader(input, name, dictionary, isWeighted);
        return reader;
    }

    /** From now on a batch with a bad line is refused whole, and the run goes on. */
    public void refuseBadBatches(Refusals listener) {
        refusals = listener;
    }

    /** Has this run once, when the first add or delete of an edge comes. */
    public void onFirstUpdate(Runnable action) {
        onFirstUpdate = action;
    }

    /** Reads batches until the text ends, or has a bad line, and answers all that came before. */
    public void run(Engine engine) throws IOException {
        reader(engine).checkJumpsBy(engine::jumpCheck);
        run(engine, engine.dictionary(), engine.isWeighted());
    }

    void run(BatchRunner runner, @Nullable Dictionary dictionary, boolean isWeighted) throws IOException {
        ProtocolReader batches = reader(dictionary, isWeighted);
        Refusals listener = refusals;
        runner.runThrough(sink -> {
            input.feed(sink);
            if (listener == null) {
                batches.readBatches(watched(sink));
            } else {
                new CheckedBatches(batches).sendTo(watched(sink), cause -> {
                    sink.finishBatches();
                    listener.refuse(cause);
                });
            }
        });
    }

    private OperationSink watched(OperationSink sink) {
        return onFirstUpdate == null
                ? sink
                : sink.behind(line -> {
                    if (onFirstUpdate != null && line.operation().effect().isOfOneEdge()) {
                        onFirstUpdate.run();
                        onFirstUpdate = null;
                    }
                    sink.operation(line);
                });
    }

    /** Warm-up batches as text. */
    public static WarmUpRun.Encoding encoding() {
        return new WarmUpText();
    }

    /** Has every ended batch answered before it reads on, since the client may be waiting for that. */
    private static final class Input extends FilterInputStream {
        private final InputStream text;
        private BatchRunner.@Nullable BatchQueue queue;

        /** Runs before each read until batches are fed. */
        Runnable beforeRead = () -> {};

        Input(InputStream text) {
            super(text);
            this.text = text;
        }

        void feed(BatchRunner.BatchQueue target) {
            queue = target;
            in = target.watch(text);
        }

        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
            if (queue != null) {
                queue.finishBatches();
            } else {
                beforeRead.run();
            }
            return in.read(bytes, offset, length);
        }
    }
}
