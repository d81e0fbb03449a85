package dev.hopstream.ringbuffer.engine;

import dev.hopstream.ringbuffer.events.AnswerLimits;
import dev.hopstream.ringbuffer.events.BatchRunner;
import dev.hopstream.ringbuffer.events.Line;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.events.Position;
import dev.hopstream.ringbuffer.events.Unfinished;
import dev.hopstream.ringbuffer.journal.Journal;
import dev.hopstream.ringbuffer.journal.JournalFile;
import dev.hopstream.ringbuffer.journal.LogSettings;
import dev.hopstream.ringbuffer.names.Dictionary;
import dev.hopstream.ringbuffer.names.VertexNames;
import dev.hopstream.ringbuffer.pipeline.Pipeline;
import dev.hopstream.ringbuffer.pipeline.Wiring;
import dev.hopstream.ringbuffer.state.InitialGraph;
import dev.hopstream.ringbuffer.state.State;
import dev.hopstream.ringbuffer.timing.Meter;
import dev.hopstream.ringbuffer.timing.ProfileSink;
import dev.hopstream.ringbuffer.warmup.WarmUpRun;
import dev.hopstream.ringbuffer.window.JumpCheck;
import dev.hopstream.ringbuffer.window.Window;
import dev.hopstream.solver.graph.Graph;
import dev.hopstream.solver.graph.Tuning;
import dev.hopstream.solver.search.Timeout;
import dev.hopstream.solver.watch.Watches;
import java.io.Closeable;
import java.io.IOException;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A running engine: a state with its log, meter and pipeline. Every way into hopstream is a client of this class, and nothing else puts
 * those parts together. However operations and batches come in, they are counted here alike.
 *
 * <p>One thread at a time owns it, but for the methods that say otherwise. After any exception it can only be closed.
 */
public final class Engine implements BatchRunner, Closeable {
    private static final int MOST_REBUILD_SLICES = 128;

    private final @Nullable JournalFile log;
    private final boolean isResumed;
    private final boolean isWarmedUp;
    private final @Nullable Dictionary dictionary;
    private final Pipeline pipeline;
    private final Intake intake;
    private final @Nullable Meter meter;
    private final Graph graph;
    private final Watches watches;
    private final DirectQueries direct;
    private final Position start;

    private final int threads;

    /** Whether it has a log that was not opened for updates only. */
    private final boolean mayLogReads;

    /** If not, reads take no sequence, and a batch of reads alone takes no number. So the counts are always the log's. */
    private boolean countsReads;

    /** What {@link #operations} adds to the pipeline's count. */
    private long operationsOffset;

    /** Opens the log if there is one. The state comes from that if it is resumed, and otherwise from the source. */
    public static Engine open(EngineSettings settings, InitialGraph.Source source) throws IOException {
        JournalFile log = settings.log == null ? null : JournalFile.open(settings.log, settings.cores);
        try {
            State resumed = log == null ? null : log.resumed().orElse(null);
            return resumed == null ? begin(settings, source.load(), log) : resume(settings, resumed, log);
        } catch (IOException | RuntimeException | Error e) {
            try (log) {
                throw e;
            }
        }
    }

    /**
     * Goes on from a state that was read from a file, to ask about it or to run the rest of a recording. A recording holds its own expiries and
     * reverses, and its reader holds ids, so this engine adds no operation and forgets no name. It keeps no log.
     */
    public static Engine continuing(EngineSettings settings, State state) throws IOException {
        return new Engine(settings, state, null, openProfiler(settings, state.dictionary(), true), false);
    }

    /** For a few questions through {@link #settled}, which would not repay an index or a clever layout. */
    public static Engine forQuestions(State state) throws IOException {
        int threads = Runtime.getRuntime().availableProcessors();
        return continuing(new EngineSettings(threads, distance -> {}).tuning(Tuning.PLAIN), state);
    }

    private static Engine begin(EngineSettings settings, InitialGraph initial, @Nullable JournalFile log)
            throws IOException {
        // First, so that a profile that cannot be opened leaves no log behind.
        ProfileSink profiler = openProfiler(settings, initial.dictionary(), false);
        State state = initial.start(settings.isSymmetric, settings.window);
        if (log != null) {
            log.begin(state);
        }
        return new Engine(settings, state, log, profiler, true);
    }

    private static Engine resume(EngineSettings settings, State state, @Nullable JournalFile log) throws IOException {
        LogSettings asked = Objects.requireNonNull(settings.log);
        if (settings.needsNames && state.dictionary() == null) {
            throw new PlainIdsException(asked.path());
        }
        if (settings.needsWeights && !state.isWeighted()) {
            throw new NotWeightedException(asked.path());
        }
        if (settings.isSymmetric && !state.isSymmetric()) {
            throw new NotSymmetricException(asked.path());
        }
        settings.window.checkAgainst(state.windowRule(), asked.path());
        if (settings.announcesNextBatch) {
            Objects.requireNonNull(log).announce(asked);
        }
        return new Engine(settings, state, log, openProfiler(settings, state.dictionary(), true), true);
    }

    private Engine(
            EngineSettings settings,
            State state,
            @Nullable JournalFile log,
            @Nullable ProfileSink profiler,
            boolean isLive)
            throws IOException {
        this.log = log;
        isResumed = log != null && log.resumed().isPresent();
        dictionary = state.dictionary();
        start = state.position();
        watches = state.watches();
        countsReads = settings.log == null || !settings.log.updatesOnly();
        mayLogReads = log != null && countsReads;
        operationsOffset = start.operations();
        threads = settings.cores.count();
        settings.progress.update("laying out the graph");
        graph = state.edges().graph(settings.tuning, settings.cores);

        Journal journal = log == null ? null : log.journal();
        Timeout timeout = settings.timeout == null ? null : new Timeout(settings.timeout, settings.timeoutClock);
        meter = meter(start, journal, profiler);
        Wiring wiring = new Wiring(threads, settings.answers, journal, meter, timeout);
        isWarmedUp = settings.warmUp.nanosFor(graph) > 0;
        WarmUpRun.run(graph, wiring, settings.warmUp.nanosFor(graph), settings.encoding, dictionary != null);
        settings.progress.clear();

        direct = new DirectQueries(graph, state, settings.cores.count());
        settings.answers.begin(VertexNames.of(dictionary), start.batches());
        AnswerLimits limits = settings.answers.limitsBatches() ? settings.limits : settings.limits.forEachAnswerAlone();
        pipeline = new Pipeline(graph, wiring, Graph.EPOCH, limits, watches);
        Window window = state.window();
        intake = new Intake(
                pipeline,
                isLive && state.isSymmetric(),
                isLive && window != null ? new Expiry(window, graph, pipeline, settings.window) : null,
                isLive && dictionary != null && log == null
                        ? new NameForgetting(dictionary, graph, pipeline, state)
                        : null);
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

    /** How many batches have ended, with those that came before its first state. */
    public long batches() {
        return start.batches() + pipeline.batches();
    }

    /** Makes the owner throw in place of waiting, now or later. */
    public void cancel() {
        pipeline.cancel();
    }

    /** For an owner that spends most of its time elsewhere. A thread that is woken polls for a while, on a core that others may need. */
    public void spareHelpers() {
        pipeline.spareHelpers();
    }

    /** For an owner that forms its own batches from input that has arrived. A profile then counts its time between calls as parsing, and not as waiting. */
    public void formsOwnBatches() {
        if (meter != null) {
            meter.countProducerAsParser();
        }
    }

    /** How long it has spent on forcing batches to disk. */
    public long syncNanos() {
        return meter == null ? 0 : meter.totalSyncNanos();
    }

    /** Whether reads are going into a log. */
    public boolean logsReads() {
        return mayLogReads && countsReads;
    }

    /** How many of its clients' times have not moved the clock, because they were late or the clock is the machine's. */
    public long ignoredTimes() {
        return intake.expiry == null ? 0 : intake.expiry.ignoredTimes();
    }

    /** How many threads search, the owner included. */
    public int threads() {
        return threads;
    }

    public boolean hasTimeout() {
        return pipeline.hasTimeout();
    }

    /**
     * Settles, and starts one timeout for all the reads until {@link #endSharedTimeout}. Those that start after it has passed time out
     * without a search, and every update still applies. Without a timeout it does nothing.
     */
    public void beginSharedTimeout() throws IOException {
        pipeline.shareTimeout(true);
    }

    public boolean isSharedTimeoutOver() {
        return pipeline.isSharedTimeoutOver();
    }

    /** Settles, and gives each later read a timeout of its own again. Without a timeout it does nothing. */
    public void endSharedTimeout() throws IOException {
        pipeline.shareTimeout(false);
    }

    /**
     * Sets whether reads go into the log, as they do at first. While they do not, a batch of reads alone writes nothing. Call it between
     * batches. It does nothing without a log, or with one of updates only.
     */
    public void logReads(boolean logs) {
        if (mayLogReads && logs != countsReads) {
            pipeline.logReads(logs);
            long before = operations();
            countsReads = logs;
            operationsOffset += before - operations();
        }
    }

    /** If so, every add must have a weight, and otherwise none may. Any thread may call this. */
    public boolean isWeighted() {
        return graph.isWeighted();
    }

    public boolean isSymmetric() {
        return intake.isSymmetric;
    }

    /** Whether it has a window whose clock is the machine's. Any thread may call this. */
    public boolean hasWallClock() {
        return intake.expiry != null && intake.expiry.isWallClock();
    }

    /** How long until an edge expires by the machine's clock, or {@link Long#MAX_VALUE}. */
    public long nanosUntilExpiry() {
        return TimeUnit.MICROSECONDS.toNanos(
                intake.expiry == null ? Long.MAX_VALUE : intake.expiry.microsUntilExpiry());
    }

    /** Puts any such expiries into the batch. Every operation does this too. */
    public void expire() throws IOException {
        intake.readWallClock(false);
    }

    /** A check of the moves of the clock that come next. A client that takes its users' times must put each through one. */
    public JumpCheck jumpCheck() {
        return intake.expiry == null ? JumpCheck.NONE : intake.expiry.jumpCheck();
    }

    /** Whether a report of the watches could have anything in it. */
    public boolean mayHaveChanges() {
        return watches.mayHaveChanged() || (pipeline.hasChangesInBatch() && pipeline.mayHaveWatches());
    }

    /** How many operations there have been, with expiries and those that came before its first state. */
    public long operations() {
        return operationsOffset + (countsReads ? pipeline.operations() : pipeline.changes());
    }

    /** Returns the operation's sequence. */
    public long submit(Request request) throws IOException {
        operation(request.resolve(dictionary));
        return operations();
    }

    @Override
    public void operation(Line line) throws IOException {
        intake.operation(line);
    }

    @Override
    public void operation(Operation operation, int from, int to) throws IOException {
        intake.operation(operation, from, to);
    }

    @Override
    public void runThrough(Feed feed) throws IOException {
        intake.runThrough(feed);
    }

    /** Returns once the batch is in any log, and its answers have gone out. */
    @Override
    public void endBatch() throws IOException {
        intake.endBatch();
        if (dictionary != null) {
            dictionary.unknownNames().clear();
        }
    }

    /** Puts in any expiries that are due, and then a report of the watches if there may be changes. */
    public void reportChanges() throws IOException {
        expire();
        if (mayHaveChanges()) {
            operation(new Line(Operation.CHANGES, 0, 0));
        }
    }

    /**
     * For a client whose batches form by themselves. Ends the batch, with any expiries that are due, unless that leaves it empty. Returns
     * whether there was one.
     *
     * @param reportsChanges whether the batch ends as {@link #reportChanges} leaves it
     */
    public boolean endAnyBatch(boolean reportsChanges) throws IOException {
        if (reportsChanges) {
            reportChanges();
        } else {
            expire();
        }
        boolean hasBatch = pipeline.operationsInBatch() > 0;
        if (hasBatch) {
            endBatch();
        }
        return hasBatch;
    }

    /** Runs all that was submitted and gives the sink its answers. It neither reads the machine's clock nor ends the batch. */
    public void answerAll() throws IOException {
        pipeline.answerAll();
    }

    /** A way to ask about the graph as all that was submitted has left it. It holds until the next submission. */
    public DirectQueries settled() throws IOException {
        expire();
        pipeline.settle();
        return direct;
    }

    /**
     * For a heap that is nearly full, between batches. If many vertices or names have lost their edges, it gives their memory back
     * now, and not when the stream would next call for that. A log that does not roll keeps its names.
     */
    public void reclaimMemory() throws IOException {
        pipeline.settle();
        long needed = graph.verticesWithEdges();
        if (isMuchMore(graph.vertexCount(), needed)) {
            graph.requestRebuild();
            graph.openEpoch();
        }
        for (int slice = 0; slice < MOST_REBUILD_SLICES && graph.isRebuilding(); slice++) {
            graph.openEpoch();
        }
        if (dictionary != null && isMuchMore(dictionary.knownNames().size(), needed + 2L * watches.size())) {
            if (intake.forgetting != null) {
                intake.forgetting.forgetNow();
            } else if (log != null) {
                log.journal().forgetNames(graph);
            }
        }
    }

    private static boolean isMuchMore(long held, long needed) {
        return held - needed > held / 8;
    }

    /** Puts an open batch into any log, marked as not whole. Expiries alone need not go in, since a resumed run makes them again. */
    public void logOpenBatch() throws IOException {
        long inserted = intake.expiry == null ? 0 : intake.expiry.insertedInBatch();
        if (log != null && pipeline.operationsInBatch() > inserted) {
            pipeline.endUnfinishedBatch(Unfinished.NO_F);
        }
    }

    /**
     * If all has gone well, the log first finishes any snapshot or roll, which short runs would otherwise only ever begin. It does not
     * while {@link #logReads} is sparing its disk.
     */
    @Override
    public void close() throws IOException {
        try (log) {
            pipeline.close();
            boolean sparesDisk = mayLogReads && !countsReads;
            if (log != null && !sparesDisk && pipeline.stoppedBetweenBatches()) {
                log.journal().finish(graph);
            }
        }
    }
}
