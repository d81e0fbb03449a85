package dev.hopstream.logs.write;

import dev.hopstream.ringbuffer.threads.Daemons;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Forces a growing file on another thread, so that little is left for its writer to force. Only that writer calls it. */
final class BackgroundForce {
    /** Forcing this much takes about as long as forcing one byte. */
    static final int SMALL_BYTES = 1 << 16;

    private final LockedFile file;
    private @Nullable Thread thread;
    private volatile @Nullable IOException failure;
    private long forcedBytes;
    private long lastRoundBytes = Long.MAX_VALUE;

    BackgroundForce(LockedFile file) {
        this.file = file;
    }

    /** Never waits. Returns true once the unforced rest is small, or has stopped shrinking, and otherwise has that rest forced. */
    boolean catchUp() throws IOException {
        if (thread != null && thread.isAlive()) {
            return false;
        }
        throwAnyFailure();
        long rest = file.size() - forcedBytes;
        if (rest <= SMALL_BYTES || rest > lastRoundBytes / 2) {
            return true;
        }
        lastRoundBytes = rest;
        forcedBytes = file.size();
        thread = Daemons.named("hopstream-roll").newThread(this::force);
        thread.start();
        return false;
    }

    /** Returns once all of the file is on disk. */
    void finish() throws IOException {
        awaitEnd();
        throwAnyFailure();
        file.force();
    }

    void awaitEnd() {
        if (thread != null) {
            Daemons.awaitEnd(thread);
        }
    }

    private void force() {
        try {
            file.force();
        } catch (IOException e) {
            failure = e;
        }
    }

    private void throwAnyFailure() throws IOException {
        IOException cause = failure;
        if (cause != null) {
            throw cause;
        }
    }
}
