package dev.hopstream.ringbuffer;

import dev.hopstream.ringbuffer.events.Operation;

/** Which way a neighbourhood lies from its vertex. */
public enum Reach {
    /** The vertices that it reaches. */
    OUT(Operation.NEIGHBOURS_OUT),
    /** The vertices that reach it. */
    IN(Operation.NEIGHBOURS_IN);

    final Operation operation;

    Reach(Operation operation) {
        this.operation = operation;
    }
}
