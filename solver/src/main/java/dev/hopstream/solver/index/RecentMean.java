package dev.hopstream.solver.index;

/** A mean in which earlier values fade as new ones come. It belongs to one thread at a time. */
public final class RecentMean {
    private final int memory;
    private double sum;
    private double count;

    /** The mean reflects about the last {@code memory} values. Values that are added in one call have equal weight. */
    public RecentMean(int memory) {
        this.memory = memory;
    }

    public void add(long total, long values) {
        double kept = (double) memory / (memory + values);
        sum = sum * kept + total;
        count = count * kept + values;
    }

    /** Forgets the values so far, and takes this as the first. */
    public void restartAt(double value) {
        sum = value;
        count = 1;
    }

    /** Zero before the first value. */
    public double get() {
        return count == 0 ? 0 : sum / count;
    }
}
