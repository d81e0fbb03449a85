package dev.hopstream.server.buffers;

import java.util.concurrent.atomic.AtomicLong;

/** Counts the bytes that are held for all clients, on the heap and off it. Any thread may use it. */
public final class ClientMemory {
    private final long limit;
    private final AtomicLong held = new AtomicLong();

    public ClientMemory(long limit) {
        this.limit = limit;
    }

    /** Whether a client that is not reading its replies must wait. The rest of the limit is kept for those that are. */
    public boolean isShort() {
        return held.get() > limit - limit / 4;
    }

    /** Whether a client must be dropped. */
    public boolean isExceeded() {
        return held.get() > limit;
    }

    /** It stops short of the limit, so that a reply which fits never has a client dropped. */
    long roomForReplies() {
        return limit - limit / 16 - held.get();
    }

    public Account open() {
        return new Account();
    }

    /** One client's part. */
    public final class Account {
        private long bytes;
        private boolean isClosed;

        private Account() {}

        /** The number is negative for bytes that are given back. */
        public synchronized void add(long more) {
            if (!isClosed) {
                bytes += more;
                held.addAndGet(more);
            }
        }

        public synchronized long bytes() {
            return bytes;
        }

        /** Gives everything back, and counts nothing more. */
        public synchronized void close() {
            add(-bytes);
            isClosed = true;
        }

        public ClientMemory shared() {
            return ClientMemory.this;
        }
    }
}
