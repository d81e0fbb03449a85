package dev.hopstream.replay.session;

import dev.hopstream.output.protocol.AnswerWriter;
import dev.hopstream.ringbuffer.events.Position;
import dev.hopstream.ringbuffer.names.Dictionary;
import dev.hopstream.ringbuffer.pipeline.Journal;
import dev.hopstream.ringbuffer.pipeline.Pipeline;
import dev.hopstream.ringbuffer.pipeline.Wiring;
import dev.hopstream.ringbuffer.timing.Meter;
import dev.hopstream.ringbuffer.timing.ProfileSink;
import dev.hopstream.ringbuffer.warmup.WarmUp;
import dev.hopstream.ringbuffer.warmup.WarmUpRun;
import dev.hopstream.solver.edges.EdgeList;
import dev.hopstream.solver.graph.Graph;
import dev.hopstream.solver.graph.Tuning;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;

/** One conversation in the contest protocol, on the calling thread. */
public final class Session {
    private final TextFeed feed;
    private final AnswerWriter answers;
    private final Wiring wiring;
    private @Nullable Runnable ifGraphSkipped;

    /** Batches are numbered on from the position. It measures only for a journal, profiler or flight recording. */
    public Session(
            InputStream in,
            OutputStream out,
            int threads,
            Position position,
            @Nullable Journal journal,
            @Nullable ProfileSink profiler,
            @Nullable Dictionary names) {
        ProfileSink profiles = journal == null ? profiler : profiler == null ? journal : journal.andThen(profiler);
        boolean measured = profiles != null || Meter.isFlightRecorderOn();
        Meter meter = measured ? new Meter(position, profiles == null ? ProfileSink.NONE : profiles) : null;
        feed = new TextFeed(in, "stdin", meter, names);
        answers = new AnswerWriter(out);
        wiring = new Wiring(threads, answers, journal, meter);
    }

    /** Reads the initial graph, up to S. */
    public EdgeList readGraph() throws IOException {
        return feed.readGraph();
    }

    /** Makes a batch that is not whole a fault, so that it is neither answered nor kept. */
    public void requireWholeBatches() {
        feed.reader().requireWholeBatches();
    }

    /** Lets the input open with a graph that is not needed, as that of a client who does not know of a resume does. */
    public void skipAnyGraph(Runnable ifSkipped) {
        ifGraphSkipped = ifSkipped;
    }

    public void startFrom(EdgeList edges, WarmUp warmUp) throws IOException {
        if (wiring.journal() != null) {
            wiring.journal().initialGraph(edges);
        }
        continueFrom(new Graph(edges, Tuning.AUTO), warmUp);
    }

    /** Prints R, and answers batches until the input ends. */
    public void continueFrom(Graph graph, WarmUp warmUp) throws IOException {
        WarmUpRun.run(
                graph,
                wiring,
                new AnswerWriter(OutputStream.nullOutputStream()),
                warmUp.nanosFor(graph),
                TextFeed.medium(!feed.reader().names().areNumbers()));
        try (Pipeline pipeline = new Pipeline(graph, wiring)) {
            answers.ready();
            if (ifGraphSkipped != null && feed.reader().skipAnyGraph()) {
                ifGraphSkipped.run();
            }
            feed.sendTo(pipeline);
        }
    }
}
