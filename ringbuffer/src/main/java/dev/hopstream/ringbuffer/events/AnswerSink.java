package dev.hopstream.ringbuffer.events;

import java.io.IOException;

/** Takes the answers to queries, in their order. Beside a journal it lets none reach a user before the batch's end. */
@FunctionalInterface
public interface AnswerSink {
    void answer(int distance) throws IOException;

    default void endBatch() throws IOException {}

    /** A sink that does the same work and keeps nothing, for warming up. */
    default AnswerSink standIn() {
        return distance -> {};
    }
}
