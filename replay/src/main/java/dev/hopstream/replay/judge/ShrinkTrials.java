package dev.hopstream.replay.judge;

import dev.hopstream.output.protocol.ProtocolWriter;
import dev.hopstream.replay.recording.AtomicFile;
import dev.hopstream.replay.recording.OutputFiles;
import dev.hopstream.ringbuffer.feedback.Feedback;
import dev.hopstream.ringbuffer.threads.ShutdownHook;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;

/** Tries the shrinker's candidates on the program. The output file always holds the smallest failing case so far. */
final class ShrinkTrials implements AutoCloseable {
    private static final Duration TELL_EVERY = Duration.ofSeconds(10);

    private final TimedRun timedRun;
    private final Path output;
    private final Duration budget;
    private final Feedback feedback;
    private final long startNanos = System.nanoTime();
    private final ShutdownHook onShutdown = new ShutdownHook(this::stopSaving);
    private Verdict.Failed failure;
    private long toldNanos = startNanos;
    private int runs;
    private int smallestLines;
    private int savedLines;
    private boolean stopped;

    ShrinkTrials(TimedRun timedRun, Verdict.Failed failure, Path output, Duration budget, Feedback feedback) {
        this.timedRun = timedRun;
        this.failure = failure;
        this.output = output;
        this.budget = budget;
        this.feedback = feedback;
        onShutdown.install();
    }

    /** Whether the program fails on this case as it did at first. If so, the case is saved. */
    boolean stillFails(HeldWorkload candidate) throws IOException {
        runs++;
        Optional<Verdict> verdict;
        try (Transcript transcript = Transcript.of(candidate.reader(), null)) {
            verdict = timedRun.run(transcript, () -> {
                showProgress(candidate);
                return isOutOfTime();
            });
            if (verdict.isPresent() && transcript.hasReplies()) {
                verdict = Optional.of(ListCheck.review(verdict.get(), transcript, candidate.reader()));
            }
        }
        if (verdict.orElse(null) instanceof Verdict.Failed again && again.isLike(failure)) {
            failure = again;
            save(candidate);
            return true;
        }
        return false;
    }

    boolean isOutOfTime() {
        return Duration.ofNanos(System.nanoTime() - startNanos).compareTo(budget) > 0;
    }

    /** How the program failed on the smallest case. */
    Verdict.Failed failure() {
        return failure;
    }

    int runs() {
        return runs;
    }

    /** A pipe takes only one case, so it gets the last from {@link #write}. */
    void save(HeldWorkload workload) throws IOException {
        smallestLines = workload.size();
        if (!OutputFiles.isStream(output)) {
            write(workload);
        }
    }

    synchronized void write(HeldWorkload workload) throws IOException {
        if (stopped) {
            return;
        }
        try (AtomicFile pending = new AtomicFile(output)) {
            try (OutputStream out = Files.newOutputStream(pending.path())) {
                ProtocolWriter.copy(workload.reader(), out);
            }
            pending.publish();
        }
        savedLines = workload.size();
    }

    @Override
    public void close() {
        onShutdown.remove();
    }

    /** Only a terminal shows the line that changes, so now and then the same words go out as a message. */
    private void showProgress(HeldWorkload candidate) {
        String status = "shrinking: " + smallestLines + " lines so far; run " + runs + " tries " + candidate.size();
        long now = System.nanoTime();
        if (now - toldNanos >= TELL_EVERY.toNanos()) {
            toldNanos = now;
            feedback.warn(status);
        }
        feedback.progress().update(status);
    }

    private synchronized void stopSaving() {
        stopped = true;
        if (savedLines > 0) {
            feedback.warn(
                    "stopped; " + output + " holds the smallest failing workload so far, of " + savedLines + " lines");
        }
    }
}
