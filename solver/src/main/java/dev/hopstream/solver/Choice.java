package dev.hopstream.solver;

/** Whether to use a technique. Answers are the same for every choice. */
public enum Choice {
    /** Use it where the graph shows that it pays. */
    AUTO,
    ON,
    OFF;

    static Choice of(boolean on) {
        return on ? ON : OFF;
    }
}
