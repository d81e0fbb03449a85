package dev.hopstream.solver.edges;

/** The range of an edge's weight, and of a distance that adds weights up. */
public final class Weights {
    /** The heaviest edge, and the largest distance that is given as a number. */
    public static final int MOST = 1_000_000_000;

    /** In place of a weight: the graph has none, or there is no such edge. */
    public static final int NONE = -1;

    /** In place of a distance: there is a path, but none that weighs {@link #MOST} or less. */
    public static final int TOO_FAR = -2;

    private Weights() {}

    public static boolean isWeight(long number) {
        return number >= 0 && number <= MOST;
    }

    /** The answer for a path of this total weight. */
    public static int answerFor(long total) {
        return total > MOST ? TOO_FAR : (int) total;
    }
}
