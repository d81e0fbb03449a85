package dev.hopstream.replay.judge;

import dev.hopstream.ringbuffer.threads.Daemons;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** Runs a program once on a case, and keeps the clock on it. */
record TimedRun(List<String> command, Duration timeout, boolean showErrors, Consumer<String> warnings) {
    private static final long WATCH_MILLIS = 50;

    /** Empty if it was called off first. */
    Optional<Verdict> run(Transcript transcript, BooleanSupplier calledOff) throws IOException {
        return run(transcript, calledOff, true);
    }

    /** Whatever the program does after its last answer does not count. */
    Verdict runToLastAnswer(Transcript transcript) throws IOException {
        return run(transcript, () -> false, false).orElseThrow();
    }

    private Optional<Verdict> run(Transcript transcript, BooleanSupplier calledOff, boolean judgesExit)
            throws IOException {

        ExecutorService threads = Executors.newCachedThreadPool(Daemons.named("hopstream-judge"));
        try (JudgedProcess program = new JudgedProcess(new ProcessBuilder(command), showErrors)) {
            LockStepClient client = new LockStepClient(program.process, transcript, threads, warnings);
            Future<Verdict> outcome = threads.submit(() -> client.run(judgesExit));
            Verdict verdict = null;
            while (verdict == null && !calledOff.getAsBoolean()) {
                try {
                    verdict = outcome.get(WATCH_MILLIS, TimeUnit.MILLISECONDS);
                } catch (TimeoutException stillRunning) {
                    verdict = client.silence(timeout);
                }
            }
            return Optional.ofNullable(verdict);
        } catch (ExecutionException e) {
            throw new IOException("cannot talk to " + command.get(0) + ": " + e.getCause(), e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted while judging");
        } finally {
            threads.shutdownNow();
        }
    }
}
