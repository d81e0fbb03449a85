package dev.hopstream.solver.hierarchy;

import dev.hopstream.solver.index.Budget;
import dev.hopstream.solver.index.RecentMean;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongLinkedOpenHashSet;

/**
 * Takes one {@link Metric} forwards or backwards through the {@link ChangeLog}, as far as a budget allows, and goes on from
 * there at the next call. The changes on the way are repaired together, deletes first, so those that undo each other cost
 * nothing, and a burst passes through the top of the hierarchy once. One thread at a time uses it.
 */
final class MetricCursor {
    private static final int MOST_AT_ONCE = 1 << 16;
    private static final int CHANGE_COST = 48;

    /** The budget is shared between threads, so it is charged in parts of this size. */
    private static final int INSTALMENT = 1 << 14;

    final Metric metric;

    /** How many of the log's changes it has taken. */
    long position;

    private final ChangeLog log;
    private final LongLinkedOpenHashSet net = new LongLinkedOpenHashSet();
    private final LongArrayList adds = new LongArrayList();
    private final RecentMean repairs = new RecentMean(256);

    // The repair in progress.
    private long costAtStart;
    private int changes;

    MetricCursor(Metric metric, ChangeLog log, long position) {
        this.metric = metric;
        this.log = log;
        this.position = position;
    }

    /** Whether the metric is exact for its position. */
    boolean isRepaired() {
        return metric.isRepaired() && adds.isEmpty();
    }

    /** A repair that is in progress counts as soon as it is known to be dearer than the recent ones. */
    double costPerChange() {
        return Math.max(repairs.get(), isRepaired() ? 0 : (double) (metric.cost - costAtStart) / changes);
    }

    /** Returns whether it got there before the budget ran out. */
    boolean moveTo(long goal, Budget budget) {
        for (boolean affordable = budget.left() > 0; !isRepaired() || position != goal; ) {
            if (!affordable) {
                return false;
            }
            long before = metric.cost;
            if (isRepaired()) {
                takeChanges(goal, Math.min(MOST_AT_ONCE, 1 + Math.max(0, budget.left()) / CHANGE_COST / 2));
            }
            repair(before + INSTALMENT);
            affordable = budget.add(before - metric.cost);
        }
        return true;
    }

    private void takeChanges(long goal, long most) {
        costAtStart = metric.cost;
        for (changes = 0; position != goal && changes < most; changes++) {
            long change = position < goal ? log.get(position++) : ~log.get(--position);
            if (!net.remove(~change)) {
                net.add(change);
            }
        }
        metric.cost += (long) CHANGE_COST * changes;
        while (!net.isEmpty()) {
            long change = net.removeFirstLong();
            if (change >= 0) {
                adds.add(change);
            } else {
                metric.deleteEdge(~change);
            }
        }
    }

    private void repair(long limit) {
        metric.repair(limit);
        if (metric.isRepaired()) {
            while (!adds.isEmpty()) {
                metric.addEdge(adds.popLong());
            }
            metric.repair(limit);
        }
        if (isRepaired()) {
            repairs.add(metric.cost - costAtStart, changes);
        }
    }
}
