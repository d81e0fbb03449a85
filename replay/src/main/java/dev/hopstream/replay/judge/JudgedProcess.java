package dev.hopstream.replay.judge;

import dev.hopstream.ringbuffer.feedback.RequestException;
import dev.hopstream.ringbuffer.threads.ShutdownHook;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** Another program's process. Closing it, or the end of this JVM, kills it and all that it started. */
final class JudgedProcess implements AutoCloseable {
    final Process process;

    private final DescendantProcesses tagged = new DescendantProcesses();
    private final ShutdownHook onShutdown = new ShutdownHook(this::kill);

    JudgedProcess(ProcessBuilder builder, boolean showErrors) throws RequestException {
        builder.redirectError(showErrors ? ProcessBuilder.Redirect.INHERIT : ProcessBuilder.Redirect.DISCARD);
        tagged.tag(builder);
        try {
            process = builder.start();
        } catch (IOException e) {
            throw new RequestException(e.getMessage() + "; check the command");
        }
        if (!onShutdown.install()) {
            kill();
            awaitHalt();
        }
    }

    @Override
    public void close() {
        kill();
        if (!onShutdown.remove()) {
            awaitHalt();
        }
    }

    /** After Ctrl-C the program was killed by us, so whatever it seemed to do must not count as a verdict. */
    private static void awaitHalt() {
        new Semaphore(0).acquireUninterruptibly();
    }

    private void kill() {
        List<ProcessHandle> descendants = process.descendants().toList();
        // Not process.destroyForcibly(), which first waits to close a pipe that another thread may be stuck on.
        process.toHandle().destroyForcibly();
        descendants.forEach(ProcessHandle::destroyForcibly);
        tagged.kill();
        process.onExit().completeOnTimeout(process, 5, TimeUnit.SECONDS).join();
    }
}
