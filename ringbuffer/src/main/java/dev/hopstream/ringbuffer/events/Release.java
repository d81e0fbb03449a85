package dev.hopstream.ringbuffer.events;

/** The releases that brought new lines. Each knows all the lines of those before it, and a log's format version says which it needs. */
public enum Release {
    /** It had only the contest's lines. */
    V0_1,
    V0_3,
    V0_4,
    V0_5;

    public boolean isAtLeast(Release other) {
        return compareTo(other) >= 0;
    }

    /** The later of the two. */
    public Release max(Release other) {
        return isAtLeast(other) ? this : other;
    }
}
