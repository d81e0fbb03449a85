package dev.hopstream.solver.planner;

/**
 * Decides when an index stops following updates, and when it starts again. It goes by what the index has gained over many
 * plans, so one burst of updates does not pause it, and one costly query does not wake it.
 */
final class PauseRule {
    /** A paused index cannot measure its upkeep. The belief in the last measurement falls by this much with each plan that had much to save, until it is tried again. */
    private static final double DOUBT = 63.0 / 64;

    private final double leastToWake;
    private final double mostGain;
    private double gain;
    private double belief = 1;
    private boolean isPaused;

    /** Both are in entries. The most gain that it remembers is also the most that it waits for. */
    PauseRule(double leastToWake, double mostGain) {
        this.leastToWake = leastToWake;
        this.mostGain = mostGain;
    }

    /** Takes what the index would have saved and cost since the last plan, and what catching up would cost now. */
    boolean pauses(double saving, double upkeep, double catchUp) {
        gain = Math.max(0, Math.min(mostGain, gain + saving - belief * upkeep));
        isPaused = isPaused ? gain < Math.min(mostGain, leastToWake + belief * catchUp) : gain == 0;
        belief = !isPaused ? 1 : saving > leastToWake ? belief * DOUBT : belief;
        return isPaused;
    }
}
