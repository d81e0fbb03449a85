package dev.hopstream.ringbuffer.events;

/** What an operation changes. */
public enum Effect {
    /** Nothing. */
    QUERY(0),
    ADD(1),
    DELETE(2),
    DELETE_VERTEX(3),
    CLOCK(Effect.OTHER_UPDATE),
    /** The clock, and the times of the edges that are later than its new time. */
    CLOCK_BACK(Effect.OTHER_UPDATE),
    WATCH(0),
    UNWATCH(Effect.OTHER_UPDATE),
    /** The answers that the watches were last given. */
    REPORT(0);

    /** The code of an effect that has no answer and leaves the graph as it is. */
    public static final int OTHER_UPDATE = 4;

    /** What it is to the graph: 0 for anything that has an answer, and otherwise the code of A, D or X, or {@link #OTHER_UPDATE}. */
    public final int code;

    Effect(int code) {
        this.code = code;
    }

    public boolean isOfOneEdge() {
        return this == ADD || this == DELETE;
    }

    public boolean changesGraph() {
        return isOfOneEdge() || this == DELETE_VERTEX;
    }

    public boolean isOfWatches() {
        return this == WATCH || this == UNWATCH || this == REPORT;
    }
}
