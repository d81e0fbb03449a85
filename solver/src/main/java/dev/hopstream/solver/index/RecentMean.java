package dev.hopstream.solver.index;

/** A mean in which earlier values fade as new ones come. It belongs to one thread at a time. */
public final class RecentMean {
    private final int memory;
    private double sum;
    private double count;

    /** The memory is about how many values count. Those that are added together always count alike. */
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
