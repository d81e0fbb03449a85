package dev.hopstream.ringbuffer.events;

/** The lines that a release knows. Each dialect has all those before it, and a log's format version says which it needs. */
public enum Dialect {
    CONTEST,
    OF_0_3,
    OF_0_4;

    public boolean has(Dialect other) {
        return compareTo(other) >= 0;
    }

    public Dialect atLeast(Dialect other) {
        return has(other) ? this : other;
    }
}
