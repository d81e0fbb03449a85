package dev.hopstream.output.text;

import dev.hopstream.ringbuffer.threads.ShutdownHook;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Joins writes that come in quick succession, since a system call for each would slow a light batch by a twentieth. */
public final class GatheredOutput extends OutputStream {
    private final OutputStream out;

    private final ByteArrayOutputStream held = new ByteArrayOutputStream(1 << 16);

    /** It gives up soon, since a pipe that nobody reads must not keep the JVM from ending. */
    private final ShutdownHook onShutdown = new ShutdownHook(() -> CompletableFuture.runAsync(this::stopGathering)
            .completeOnTimeout(null, 1, TimeUnit.SECONDS)
            .join());

    private @Nullable Timer timer;
    private long gapNanos;
    private long lastPassNanos;
    private @Nullable IOException failure;

    /** A write goes out at once if none has for the length of the gap. Others wait for such a write, or for the close. */
    public GatheredOutput(OutputStream out, Duration gap) {
        this.out = out;
        gapNanos = gap.toNanos();
        lastPassNanos = System.nanoTime() - gapNanos;
    }

    /** From now on the last writes of a burst go out within this long, and at the end of the JVM. */
    public synchronized GatheredOutput keptCurrent(Duration mostDelay) {
        TimerTask passOn = new TimerTask() {
            @Override
            public void run() {
                passOnQuietly();
            }
        };
        timer = new Timer("hopstream-output", true);
        timer.schedule(passOn, mostDelay.toMillis(), mostDelay.toMillis());
        onShutdown.install();
        return this;
    }

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public synchronized void write(byte[] bytes, int offset, int length) throws IOException {
        held.write(bytes, offset, length);
        if (System.nanoTime() - lastPassNanos >= gapNanos) {
            passOn();
        }
    }

    @Override
    public synchronized void close() throws IOException {
        if (timer != null) {
            timer.cancel();
        }
        try (out) {
            passOn();
        } finally {
            onShutdown.remove();
        }
    }

    /** After a failure nothing more goes out, since the file may end in part of what was held. */
    private void passOn() throws IOException {
        if (failure != null) {
            throw new IOException(failure.getMessage(), failure);
        }
        if (held.size() > 0) {
            try {
                held.writeTo(out);
            } catch (IOException e) {
                failure = e;
                throw e;
            }
            held.reset();
            lastPassNanos = System.nanoTime();
        }
    }

    /** The writing thread goes on until the JVM halts. */
    private synchronized void stopGathering() {
        gapNanos = 0;
        passOnQuietly();
    }

    private synchronized void passOnQuietly() {
        try {
            passOn();
        } catch (IOException kept) {
            // The writing thread meets it again.
        }
    }
}
