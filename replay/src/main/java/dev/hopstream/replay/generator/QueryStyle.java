package dev.hopstream.replay.generator;

/** How a generator picks the ends of its queries. */
public enum QueryStyle {
    /** Any two vertices. */
    UNIFORM,
    /** From the source of a random edge to the end of a short random walk, so both are mostly busy, and near each other. */
    WALK,
    /** As uniform, but in runs that share a source or a target. */
    FAN
}
