package dev.hopstream.ringbuffer.events;

/** What an operation does to the graph. */
public enum Effect {
    QUERY(0),
    ADD(1),
    DELETE(2),
    DELETE_VERTEX(3);

    /** The code of the plainest operation that has this effect. */
    public final int code;

    Effect(int code) {
        this.code = code;
    }

    public boolean isOfOneEdge() {
        return this == ADD || this == DELETE;
    }
}
