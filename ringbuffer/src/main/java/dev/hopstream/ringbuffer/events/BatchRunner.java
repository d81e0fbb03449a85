package dev.hopstream.ringbuffer.events;

import java.io.IOException;
import java.io.InputStream;

/** A running engine, as its input sees it. {@link #endBatch} returns once the batch's answers have gone out. */
public interface BatchRunner extends OperationSink {
    /**
     * Takes batches without waiting at the end of each, so that the next is read while they are answered. A measured engine still
     * takes one batch at a time, or no batch would have a latency of its own.
     */
    interface BatchQueue extends OperationSink {
        /** Returns once the answers of every batch that has ended have gone out. Call it before anything that may block. */
        void finishBatches() throws IOException;

        /** Wraps the bytes that batches are parsed from, so that a batch's time starts with its first byte. */
        InputStream watch(InputStream input);
    }

    /** What has whole batches at hand. */
    @FunctionalInterface
    interface Feed {
        void sendTo(BatchQueue queue) throws IOException;
    }

    /** Returns once all the feed's batches are answered. */
    void runThrough(Feed feed) throws IOException;
}
