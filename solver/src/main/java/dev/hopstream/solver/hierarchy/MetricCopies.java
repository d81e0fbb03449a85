package dev.hopstream.solver.hierarchy;

import dev.hopstream.solver.edges.Cores;
import it.unimi.dsi.fastutil.objects.ObjectArrayList;
import org.jspecify.annotations.Nullable;

/** The copies of a {@link Metric} that threads borrow, each until the epoch ends. */
final class MetricCopies {
    /** A new copy costs about as much as repeating one write for this many lengths. */
    private static final int LENGTHS_PER_WRITE = 8;

    private final Metric metric;

    // Guarded by this object's lock while searches run.
    private final ObjectArrayList<MetricCopy> copies = new ObjectArrayList<>();
    private final ObjectArrayList<MetricCopy> unlent = new ObjectArrayList<>();

    private long epoch = 1;

    MetricCopies(Metric metric) {
        this.metric = metric;
    }

    long epoch() {
        return epoch;
    }

    /** It prefers the copy that the thread had last, which may still be in its cache. Null if all are lent. */
    synchronized @Nullable MetricCopy borrow(@Nullable MetricCopy last) {
        return unlent.isEmpty() ? null : unlent.remove(Math.max(0, unlent.indexOf(last)));
    }

    /** Makes a copy, and lends it. The metric must not change meanwhile. */
    MetricCopy borrowNew() {
        MetricCopy copy = new MetricCopy(metric);
        synchronized (this) {
            copies.add(copy);
        }
        return copy;
    }

    /** After writes that were not logged. No copy may be in use. */
    synchronized void copyAfresh(Cores cores) {
        cores.run(copies.size(), number -> copies.get(number).copyAfresh(metric));
    }

    /** Takes all copies back. It drops those that lag far behind, and then the writes that no copy needs. */
    void endEpoch() {
        long oldest = metric.writes.end();
        for (int i = copies.size() - 1; i >= 0; i--) {
            if (metric.writes.end() - copies.get(i).position > metric.lengths.length / LENGTHS_PER_WRITE) {
                copies.remove(i);
            } else {
                oldest = Math.min(oldest, copies.get(i).position);
            }
        }
        metric.writes.forgetBefore(oldest);
        unlent.clear();
        unlent.addAll(copies);
        epoch++;
    }
}
