package dev.hopstream.ringbuffer;

import dev.hopstream.ringbuffer.events.AnswerList;
import dev.hopstream.ringbuffer.events.AnswerSink;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.events.Position;
import dev.hopstream.ringbuffer.events.Unfinished;
import dev.hopstream.ringbuffer.names.Dictionary;
import dev.hopstream.ringbuffer.pipeline.Journal;
import dev.hopstream.ringbuffer.pipeline.JournalFile;
import dev.hopstream.ringbuffer.pipeline.Pipeline;
import dev.hopstream.ringbuffer.pipeline.Wiring;
import dev.hopstream.ringbuffer.timing.BatchProfile;
import dev.hopstream.ringbuffer.timing.Meter;
import dev.hopstream.ringbuffer.timing.ProfileSink;
import dev.hopstream.ringbuffer.warmup.WarmUp;
import dev.hopstream.ringbuffer.warmup.WarmUpRun;
import dev.hopstream.solver.graph.Graph;
import dev.hopstream.solver.graph.Tuning;
import java.io.Closeable;
import java.io.IOException;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** A graph with its pipeline, names and log, behind either face of the library. One thread at a time owns it. */
final class Engine implements Closeable {
    private final AnswerList answers = new AnswerList();
    private final @Nullable JournalFile log;
    private final @Nullable Dictionary dictionary;
    private final Graph graph;
    private final Pipeline pipeline;
    private final DirectQueries probe;
    private final AtomicLong batches = new AtomicLong();
    private long operations;
    private boolean batchOpen;
    private @Nullable BatchProfile lastProfile;

    private Engine(Setup setup, @Nullable JournalFile log) throws IOException {
        this.log = log;
        JournalFile.Held start = log == null
                ? layOut(setup, null)
                : log.held().isPresent() ? log.held().get() : layOut(setup, log);
        if (setup.dictionary != null && start.dictionary() == null) {
            throw new IllegalStateException(setup.log + " has plain ids, so it cannot be resumed with names()");
        }
        graph = start.graph();
        dictionary = start.dictionary();
        batches.set(start.position().batches());
        operations = start.position().operations();
        probe = new DirectQueries(graph, dictionary);
        Journal journal = log == null ? null : log.journal();
        ProfileSink keep = profile -> lastProfile = profile;
        Meter meter = (journal == null && setup.listener == null)
                ? null
                : new Meter(start.position(), journal == null ? keep : journal.andThen(keep));
        Wiring wiring = new Wiring(setup.threads, answers, journal, meter);
        WarmUpRun.run(
                graph,
                wiring,
                AnswerSink.NONE,
                (setup.warmUp ? WarmUp.FULL : WarmUp.NONE).nanosFor(graph),
                WarmUpRun::direct);
        pipeline = new Pipeline(graph, wiring);
    }

    /** Closes the log if it fails. */
    static Engine start(Setup setup, @Nullable JournalFile log) throws IOException {
        try {
            return new Engine(setup, log);
        } catch (IOException | RuntimeException | Error e) {
            try (log) {
                throw e;
            }
        }
    }

    /** Any thread may call this, and the next two. */
    boolean hasNames() {
        return dictionary != null;
    }

    long batches() {
        return batches.get();
    }

    void cancel() {
        pipeline.cancel();
    }

    /** Returns the operation's sequence. */
    long submit(Request request) throws IOException {
        if (request instanceof Request.ByIds ids) {
            pipeline.operation(ids.operation(), ids.from(), ids.to());
        } else if (request instanceof Request.ByNames names) {
            Dictionary known = Objects.requireNonNull(dictionary);
            boolean isAdd = names.operation() == Operation.ADD;
            pipeline.operation(names.operation(), known.idFor(isAdd, names.from()), known.idFor(isAdd, names.to()));
        }
        batchOpen = true;
        return ++operations;
    }

    int[] endBatch() throws IOException {
        pipeline.endBatch();
        batchOpen = false;
        batches.incrementAndGet();
        if (dictionary != null) {
            dictionary.unknownNames().clear();
        }
        return answers.take();
    }

    BatchMetrics lastBatch() {
        return BatchMetrics.of(Objects.requireNonNull(lastProfile));
    }

    /** A way to ask about the graph as all that was submitted has left it. It holds until the next submission. */
    DirectQueries settled() throws IOException {
        pipeline.settle();
        return probe;
    }

    void logOpenBatch() throws IOException {
        if (batchOpen && log != null) {
            pipeline.endUnfinishedBatch(Unfinished.NO_F);
        }
    }

    @Override
    public void close() throws IOException {
        try (log) {
            pipeline.close();
        }
    }

    private static JournalFile.Held layOut(Setup setup, @Nullable JournalFile log) throws IOException {
        if (log != null) {
            log.begin(setup.edges, setup.dictionary);
        }
        return new JournalFile.Held(new Graph(setup.edges, Tuning.AUTO), Position.START, setup.dictionary);
    }
}
