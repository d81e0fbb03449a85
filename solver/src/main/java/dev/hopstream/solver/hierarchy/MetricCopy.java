package dev.hopstream.solver.hierarchy;

/** A {@link Metric}'s lengths after some number of its writes. One thread at a time moves it, forwards or backwards. */
final class MetricCopy {
    final int[] lengths;
    long position;

    private final WriteLog writes;

    MetricCopy(Metric metric) {
        lengths = metric.lengths.clone();
        writes = metric.writes;
        position = writes.end();
    }

    void moveTo(long goal) {
        writes.apply(Math.min(position, goal), Math.max(position, goal), lengths);
        position = goal;
    }

    void copyAfresh(Metric metric) {
        System.arraycopy(metric.lengths, 0, lengths, 0, lengths.length);
        position = writes.end();
    }
}
