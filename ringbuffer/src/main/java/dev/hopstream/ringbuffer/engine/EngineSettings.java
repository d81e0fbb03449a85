package dev.hopstream.ringbuffer.engine;

import dev.hopstream.ringbuffer.events.AnswerLimits;
import dev.hopstream.ringbuffer.events.AnswerSink;
import dev.hopstream.ringbuffer.feedback.Progress;
import dev.hopstream.ringbuffer.journal.LogSettings;
import dev.hopstream.ringbuffer.names.VertexNames;
import dev.hopstream.ringbuffer.threads.ThreadedCores;
import dev.hopstream.ringbuffer.timing.ProfileSink;
import dev.hopstream.ringbuffer.warmup.WarmUp;
import dev.hopstream.ringbuffer.warmup.WarmUpRun;
import dev.hopstream.ringbuffer.window.WindowSettings;
import dev.hopstream.solver.edges.Cores;
import dev.hopstream.solver.graph.Tuning;
import java.io.IOException;
import java.time.Duration;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** What a client chooses about its {@link Engine}. By default there is no log, no profile and no warm-up. */
public final class EngineSettings {
    /** Makes the sink for each batch's profile, once it is known what the engine starts from. */
    @FunctionalInterface
    public interface Profiler {
        ProfileSink open(VertexNames names, boolean isResumed) throws IOException;
    }

    final Cores cores;
    final AnswerSink answers;

    @Nullable
    LogSettings log;

    boolean needsNames;
    boolean needsWeights;
    boolean isSymmetric;

    boolean announcesNextBatch = true;
    WindowSettings window = WindowSettings.NONE;
    Tuning tuning = Tuning.forEngine();
    AnswerLimits limits = AnswerLimits.STATED;

    @Nullable
    Profiler profiler;

    @Nullable
    Duration timeout;

    LongSupplier timeoutClock = System::nanoTime;
    Progress progress = Progress.NONE;
    WarmUp warmUp = WarmUp.NONE;
    WarmUpRun.Encoding encoding = WarmUpRun.Encoding.DIRECT;

    /** The threads include the caller's. */
    public EngineSettings(int threads, AnswerSink answers) {
        cores = ThreadedCores.atMost(threads);
        this.answers = answers;
    }

    public EngineSettings log(@Nullable LogSettings settings) {
        log = settings;
        return this;
    }

    /** Sets whether a resumed log must have names. */
    public EngineSettings needsNames(boolean needed) {
        needsNames = needed;
        return this;
    }

    /** Sets whether a resumed log must have weights. A new engine has them if its initial edges do, and a resumed one if its log does. */
    public EngineSettings needsWeights(boolean needed) {
        needsWeights = needed;
        return this;
    }

    /** Sets whether every edge and every update goes both ways. A resumed log that was begun so needs no telling. */
    public EngineSettings symmetric(boolean bothWays) {
        isSymmetric = bothWays;
        return this;
    }

    public EngineSettings window(WindowSettings settings) {
        window = settings;
        return this;
    }

    /** Sets where a window reads the machine's time, in microseconds since 1970. Call it after {@link #window}. */
    public EngineSettings wallClock(LongSupplier micros) {
        window = window.withWallClock(micros);
        return this;
    }

    /** For clients that do not count batches, and so need not hear which comes next in a resumed log. */
    public EngineSettings withoutBatchNumbers() {
        announcesNextBatch = false;
        return this;
    }

    /** Sets which techniques the graph may use, for a client that has too few questions to repay them all. */
    public EngineSettings tuning(Tuning techniques) {
        tuning = techniques;
        return this;
    }

    public EngineSettings limits(AnswerLimits most) {
        limits = most;
        return this;
    }

    /** Sets how long a read may search before it is answered as timed out. By default there is no limit. */
    public EngineSettings timeout(@Nullable Duration length) {
        if (length != null && (length.isNegative() || length.isZero())) {
            throw new IllegalArgumentException("a timeout is longer than zero, not " + length);
        }
        timeout = length;
        return this;
    }

    /** Sets where a timeout reads the time, in nanoseconds. Any thread may read it, and it must never go back. */
    public EngineSettings timeoutClock(LongSupplier nanos) {
        timeoutClock = nanos;
        return this;
    }

    public EngineSettings profiler(@Nullable Profiler factory) {
        profiler = factory;
        return this;
    }

    /** Sets what hears of a long load. */
    public EngineSettings progress(Progress listener) {
        progress = listener;
        return this;
    }

    public EngineSettings warmUp(WarmUp length) {
        warmUp = length;
        return this;
    }

    /** Sets the form that batches will come in, so that the warm-up compiles their parser too. */
    public EngineSettings encoding(WarmUpRun.Encoding form) {
        encoding = form;
        return this;
    }
}
