package dev.hopstream.ringbuffer.feedback;

/** Hears how long work is going. */
public interface Progress {
    Progress NONE = new Progress() {};

    default void update(String task, long done, long total) {}

    default void update(String status) {}

    /** For work whose total is not known. */
    default void count(String task, long done, String unit) {}

    default void clear() {}
}
