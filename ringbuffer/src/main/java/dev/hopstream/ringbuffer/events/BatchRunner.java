package dev.hopstream.ringbuffer.events;

import java.io.IOException;
import java.io.InputStream;

/** A running engine, as its input sees it. {@link #endBatch} returns once the batch's answers have gone out. */
public interface BatchRunner extends OperationSink {
    /** What sends batches to a sink. */
    @FunctionalInterface
    interface Feed {
        void sendTo(OperationSink sink) throws IOException;
    }

    /**
     * Takes the feed's batches without waiting at the end of each, so that the next is read while they are answered. A
     * feed calls {@link #finishBatches} before anything that may block. A measured engine still takes one batch at a
     * time, or no batch would have a latency of its own.
     */
    void runThrough(Feed feed) throws IOException;

    /** Returns once the answers of every batch that has ended have gone out. */
    void finishBatches() throws IOException;

    /** Wraps the bytes that batches are parsed from, so that a batch's time starts with its first byte. */
    InputStream watch(InputStream input);
}
