package dev.hopstream.solver.planner;

/**
 * Decides when an index stops following updates, and when it starts again. It goes by what the index has gained over many
 * plans, so one burst of updates does not pause it, and one costly query does not wake it.
 */
final class PauseRule {
    /** A paused index cannot measure its upkeep. The belief in the last measurement falls by this much with each plan that had much to save, until it is tried again. */
    private static final double DOUBT = 63.0 / 64;

    private double leastToWake;
    private double mostGain;
    private double gain;
    private double belief = 1;
    private boolean isPaused;

    /** Wakes the index and forgets its past. Both figures are in entries. The most gain that it remembers is also the most that it waits for. */
    void restart(double leastToWake, double mostGain) {
        gain = 0;
        belief = 1;
        isPaused = false;
        this.leastToWake = leastToWake;
        this.mostGain = mostGain;
    }

    /** Takes what the index would have saved and cost since the last plan, and what catching up would cost now. */
    void review(double saving, double upkeep, double catchUp) {
        gain = Math.max(0, Math.min(mostGain, gain + saving - belief * upkeep));
        isPaused = isPaused ? gain < Math.min(mostGain, leastToWake + belief * catchUp) : gain == 0;
        belief = !isPaused ? 1 : saving > leastToWake ? belief * DOUBT : belief;
    }

    boolean isPaused() {
        return isPaused;
    }
}
