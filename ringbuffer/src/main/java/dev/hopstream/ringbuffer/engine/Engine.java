package dev.hopstream.ringbuffer.engine;

import dev.hopstream.ringbuffer.events.AnswerLimits;
import dev.hopstream.ringbuffer.events.BatchRunner;
import dev.hopstream.ringbuffer.events.Line;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.events.OperationSink;
import dev.hopstream.ringbuffer.events.Position;
import dev.hopstream.ringbuffer.events.Unfinished;
import dev.hopstream.ringbuffer.journal.GraphState;
import dev.hopstream.ringbuffer.journal.Journal;
import dev.hopstream.ringbuffer.journal.JournalFile;
import dev.hopstream.ringbuffer.journal.StreamState;
import dev.hopstream.ringbuffer.names.Dictionary;
import dev.hopstream.ringbuffer.names.VertexNames;
import dev.hopstream.ringbuffer.pipeline.Pipeline;
import dev.hopstream.ringbuffer.pipeline.Wiring;
import dev.hopstream.ringbuffer.timing.Meter;
import dev.hopstream.ringbuffer.timing.ProfileSink;
import dev.hopstream.ringbuffer.warmup.WarmUpRun;
import dev.hopstream.ringbuffer.window.Window;
import dev.hopstream.solver.graph.Graph;
import dev.hopstream.solver.graph.Tuning;
import dev.hopstream.solver.watch.Watches;
import java.io.Closeable;
import java.io.IOException;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A running engine: a graph with its names, log, meter and pipeline. The protocol, the library, replays, the judge and
 * Kafka workers are all clients of this class, and nothing else puts those parts together.
 *
 * <p>One thread at a time owns it, but for the methods that say otherwise. After any exception it can only be closed.
 */
public final class Engine implements OperationSink, Closeable {
    private final @Nullable JournalFile log;
    private final boolean isResumed;
    private final boolean isWarmedUp;
    private final @Nullable Dictionary dictionary;
    private final Pipeline pipeline;
    private final EngineRunner runner;
    private final Graph graph;
    private final Watches watches;

    /** If not, queries take no sequence, and a batch with no update takes no number. So the counts are always the log's. */
    private final boolean countsQueries;

    private final DirectQueries direct;
    private final AtomicLong batches;
    private long operations;
    /** How many operations its window had put in when the last batch ended. */
    private long insertedBeforeBatch;

    private boolean batchOpen;
    private boolean batchHasUpdates;

    /** Opens the log if there is one. The graph comes from that if it is resumed, and otherwise from the source. */
    public static Engine open(EngineSettings settings, InitialGraph.Source source) throws IOException {
        JournalFile log = settings.log == null ? null : JournalFile.open(settings.log, settings.cores);
        try {
            GraphState resumed = log == null ? null : log.resumed().orElse(null);
            return resumed == null ? begin(settings, source.load(), log) : resume(settings, resumed, log);
        } catch (IOException | RuntimeException | Error e) {
            try (log) {
                throw e;
            }
        }
    }

    /** Goes on from a graph that the caller has brought to some place in a recording. It keeps no log. */
    public static Engine continuing(EngineSettings settings, GraphState state) throws IOException {
        return resume(settings, state, null);
    }

    private static Engine begin(EngineSettings settings, InitialGraph initial, @Nullable JournalFile log)
            throws IOException {
        // First, so that a profile that cannot be opened leaves no log behind.
        ProfileSink profiler = openProfiler(settings, initial.dictionary(), false);
        if (settings.isSymmetric) {
            initial.edges().addReverses();
        }

        StreamState stream =
                new StreamState(new Watches(), settings.window.newWindow(initial.edges(), initial.times()));
        if (log != null) {
            log.begin(initial.edges(), initial.dictionary(), settings.isSymmetric, stream);
        }
        settings.progress.update("laying out the graph");
        Graph graph = new Graph(initial.edges(), Tuning.forEngine(), settings.cores);
        return new Engine(settings, new GraphState(graph, Position.START, initial.dictionary(), stream), log, profiler);
    }

    private static Engine resume(EngineSettings settings, GraphState state, @Nullable JournalFile log)
            throws IOException {
        if (log != null && settings.log != null) {
            if (settings.needsNames && state.dictionary() == null) {
                throw new PlainIdsException(settings.log.path());
            }
            if (settings.isSymmetric && !log.isSymmetric()) {
                throw new NotSymmetricException(settings.log.path());
            }
            Window window = state.stream().window();
            settings.window.checkAgainst(window == null ? null : window.rule(), settings.log.path());
            if (settings.announcesNextBatch) {
                log.announce(settings.log);
            }
        }
        return new Engine(settings, state, log, openProfiler(settings, state.dictionary(), true));
    }

    private Engine(EngineSettings settings, GraphState state, @Nullable JournalFile log, @Nullable ProfileSink profiler)
            throws IOException {
        this.log = log;
        isResumed = log != null && log.resumed().isPresent();
        dictionary = state.dictionary();
        batches = new AtomicLong(state.position().batches());
        operations = state.position().operations();

        graph = state.graph();
        countsQueries = settings.log == null || !settings.log.updatesOnly();
        Journal journal = log == null ? null : log.journal();
        Wiring wiring = new Wiring(
                settings.cores.count(), settings.answers, journal, meter(state.position(), journal, profiler));
        isWarmedUp = settings.warmUp.nanosFor(graph) > 0;
        WarmUpRun.run(graph, wiring, settings.warmUp.nanosFor(graph), settings.encoding, dictionary != null);
        settings.progress.clear();
        watches = state.stream().watches();
        direct = new DirectQueries(graph, dictionary, watches);
        settings.answers.begin(VertexNames.of(dictionary), batches.get());
        AnswerLimits limits = settings.answers.limitsBatches() ? settings.limits : settings.limits.forEachAnswerAlone();
        pipeline = new Pipeline(graph, wiring, Graph.EPOCH, limits, watches);
        Window window = state.stream().window();
        runner = new EngineRunner(
                pipeline,
                settings.isSymmetric || (log != null && log.isSymmetric()),
                window == null ? null : new Expiry(window, graph, pipeline, settings.window),
                dictionary == null || log != null || settings.keepsNames
                        ? null
                        : new NameForgetting(dictionary, graph, pipeline, state.stream()));
    }

    private static @Nullable ProfileSink openProfiler(
            EngineSettings settings, @Nullable Dictionary dictionary, boolean isResumed) throws IOException {
        return settings.profiler == null ? null : settings.profiler.open(VertexNames.of(dictionary), isResumed);
    }

    /** Batches are measured only for a journal, a profiler or a flight recording. */
    private static @Nullable Meter meter(Position position, @Nullable Journal journal, @Nullable ProfileSink profiler) {
        return Stream.of(journal, profiler, Meter.isFlightRecorderOn() ? ProfileSink.NONE : null)
                .filter(Objects::nonNull)
                .reduce(ProfileSink::andThen)
                .map(sink -> profiler == null && !Meter.isFlightRecorderOn()
                        ? Meter.withoutStalls(position, sink)
                        : new Meter(position, sink))
                .orElse(null);
    }

    /** Whether its graph came from its log. */
    public boolean isResumed() {
        return isResumed;
    }

    public boolean isWarmedUp() {
        return isWarmedUp;
    }

    /** Null if its vertices are plain ids. */
    public @Nullable Dictionary dictionary() {
        return dictionary;
    }

    /** Any thread may call this, and the next two. */
    public boolean hasNames() {
        return dictionary != null;
    }

    /** How many batches {@link #endBatch} has ended, with those that a resumed log held. */
    public long batches() {
        return batches.get();
    }

    /** Makes the owner throw in place of waiting, now or later. */
    public void cancel() {
        pipeline.cancel();
    }

    /** For a client that has whole batches at hand, and keeps the count and the names of them itself. */
    public BatchRunner runner() {
        // The warm-up has had its callers compiled for the pipeline itself.
        return runner.addsNothing() ? pipeline : runner;
    }

    public boolean isSymmetric() {
        return runner.isSymmetric;
    }

    /** Whether it has a window whose clock is the machine's. Any thread may call this. */
    public boolean hasWallClock() {
        return runner.expiry != null && runner.expiry.isWallClock();
    }

    /** How long until an edge expires by the machine's clock, or {@link Long#MAX_VALUE}. */
    public long nanosUntilExpiry() {
        return TimeUnit.MICROSECONDS.toNanos(
                runner.expiry == null ? Long.MAX_VALUE : runner.expiry.microsUntilExpiry());
    }

    /** Puts any such expiries into the batch. Every operation does this too. */
    public void expire() throws IOException {
        runner.readWallClock(false);
    }

    /** Whether a report of the watches could have anything in it. */
    public boolean mayHaveChanges() {
        return watches.mayHaveChanged() || (hasUpdatesInBatch() && pipeline.mayHaveWatches());
    }

    /** How many operations there have been, with expiries and those that a resumed log held. */
    public long operations() {
        return operations + inserted();
    }

    /** Returns the operation's sequence. */
    public long submit(Request request) throws IOException {
        operation(request.resolve(dictionary));
        return operations();
    }

    @Override
    public void operation(Line line) throws IOException {
        runner.operation(line);
        count(line.operation(), line.from(), line.to());
    }

    @Override
    public void operation(Operation operation, int from, int to) throws IOException {
        runner.operation(operation, from, to);
        count(operation, from, to);
    }

    public boolean hasOpenBatch() {
        return batchOpen || hasUpdatesInBatch();
    }

    /** Returns once the batch is in any log, and its answers have gone out. */
    @Override
    public void endBatch() throws IOException {
        runner.endBatch();
        batches.addAndGet(countsQueries || hasUpdatesInBatch() ? 1 : 0);
        insertedBeforeBatch = inserted();
        batchOpen = false;
        batchHasUpdates = false;
        if (dictionary != null) {
            dictionary.unknownNames().clear();
        }
    }

    /** A way to ask about the graph as all that was submitted has left it. It holds until the next submission. */
    public DirectQueries settled() throws IOException {
        expire();
        pipeline.settle();
        return direct;
    }

    /** Puts an open batch into any log, marked as not whole. Expiries alone need not go in, since a resumed run makes them again. */
    public void logOpenBatch() throws IOException {
        if (batchOpen && log != null) {
            pipeline.endUnfinishedBatch(Unfinished.NO_F);
        }
    }

    /** If all has gone well, the log first finishes any snapshot or roll, which short runs would otherwise only ever begin. */
    @Override
    public void close() throws IOException {
        try (log) {
            pipeline.close();
            if (log != null && pipeline.stoppedBetweenBatches()) {
                log.journal().finish(graph);
            }
        }
    }

    private boolean hasUpdatesInBatch() {
        return batchHasUpdates || inserted() > insertedBeforeBatch;
    }

    private long inserted() {
        return runner.expiry == null ? 0 : runner.expiry.inserted();
    }

    private void count(Operation operation, int from, int to) {
        batchOpen = true;
        batchHasUpdates |= !operation.changesNothing();
        if (countsQueries || !operation.changesNothing()) {
            operations += runner.reverses(operation, from, to) ? 2 : 1;
        }
    }
}
