package dev.hopstream.solver.planner;

/** Which index a graph uses. Answers are the same for all. */
public enum IndexKind {
    /** Whichever of the others a trial shows to pay. */
    AUTO,
    NONE,
    LANDMARKS,
    HIERARCHY,
    CENTRES
}
