package dev.hopstream.solver.hierarchy;

import dev.hopstream.solver.index.Budget;
import dev.hopstream.solver.index.RecentMean;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import it.unimi.dsi.fastutil.longs.LongLinkedOpenHashSet;
import java.util.concurrent.locks.ReentrantLock;

/**
 * Takes the one {@link Metric} forwards through the {@link ChangeLog}, in any epoch that has a query and as far as the budget allows, and notes
 * where each change's writes end. Each thread's {@link MetricCopy} repeats those writes, which costs far less than finding them.
 *
 * <p>The first thread to search takes all the epoch's steps, under the lock, and the others search behind it. The steps are the same whoever takes them: first all
 * the changes of earlier epochs together, so that those which undo each other cost nothing, and then this epoch's one by one.
 * So their cost, and the version at which the budget runs out, depend on the input alone.
 */
final class MetricHistory {
    static final long UNAFFORDABLE = -1;

    private static final long NOT_BEGUN = -1;
    private static final int MOST_AT_ONCE = 1 << 16;
    private static final int CHANGE_COST = 48;
    private static final int MOST_LOOKS = 1 << 18;

    private final ChangeLog log;
    private final Budget budget;
    private final ReentrantLock lock = new ReentrantLock();

    // Guarded by the lock while searches run.
    private final Metric metric;
    private final LongLinkedOpenHashSet net = new LongLinkedOpenHashSet();
    private final LongArrayList adds = new LongArrayList();
    private final RecentMean repairs = new RecentMean(256);
    private long taken;
    private long costAtStart;
    private int changesInRepair;

    /**
     * For each count of this epoch's changes, where the writes of that many changes end. Writing {@code reached}
     * publishes the cells up to that count to other threads.
     */
    private volatile long[] writeEnds = {};

    private volatile long reached = NOT_BEGUN;

    MetricHistory(Metric metric, ChangeLog log, Budget budget, long usualCostPerChange) {
        this.metric = metric;
        this.log = log;
        this.budget = budget;
        repairs.add(usualCostPerChange, 1);
    }

    /** How many of the metric's writes lead to this version of the epoch, or {@link #UNAFFORDABLE}. */
    long writesAt(int version) {
        long goal = log.endOf(version);
        // The thread that holds the lock may be about to reach the goal, so this thread polls for a while before it
        // waits for the lock.
        for (int looks = 0; reached < goal; looks++) {
            if (looks > MOST_LOOKS) {
                lock.lock();
            } else if (lock.isLocked() || !lock.tryLock()) {
                continue;
            }
            repairEpochAndUnlock();
            break;
        }
        return reached < goal ? UNAFFORDABLE : writeEnds[(int) (goal - log.endOf(0))];
    }

    MetricCopy newCopy() {
        lock.lock();
        try {
            return new MetricCopy(metric);
        } finally {
            lock.unlock();
        }
    }

    void endEpoch() {
        reached = NOT_BEGUN;
    }

    /** How many of the log's changes it has taken. */
    long taken() {
        return taken;
    }

    boolean isRepaired() {
        return metric.isRepaired() && adds.isEmpty();
    }

    /** The recent mean cost of a change, or the cost per change of the unfinished repair if that is already higher. */
    double costPerChange() {
        return Math.max(repairs.get(), isRepaired() ? 0 : (double) (metric.cost - costAtStart) / changesInRepair);
    }

    long pendingChanges() {
        return log.end() - taken + (isRepaired() ? 0 : changesInRepair);
    }

    /** Takes the changes up to this one together. Returns whether it got there before the budget ran out. */
    boolean moveTo(long goal) {
        while (!isRepaired() || taken < goal) {
            if (budget.left() <= 0) {
                return false;
            }
            long before = metric.cost;
            if (isRepaired()) {
                takeChanges(Math.min(goal, taken + MOST_AT_ONCE));
            }
            repair(metric.cost + budget.left());
            budget.charge(metric.cost - before);
        }
        return true;
    }

    private void repairEpochAndUnlock() {
        try {
            long first = log.endOf(0);
            writeEnds = LongArrays.grow(writeEnds, (int) (log.end() - first) + 1);
            for (long next = Math.max(first, reached + 1); next <= log.end() && moveTo(next); next++) {
                writeEnds[(int) (next - first)] = metric.writes.end();
                reached = next;
            }
        } finally {
            lock.unlock();
        }
    }

    private void takeChanges(long goal) {
        costAtStart = metric.cost;
        changesInRepair = (int) (goal - taken);
        metric.cost += (long) CHANGE_COST * changesInRepair;
        for (; taken < goal; taken++) {
            if (!net.remove(~log.get(taken))) {
                net.add(log.get(taken));
            }
        }
        while (!net.isEmpty()) {
            long change = net.removeFirstLong();
            if (change >= 0) {
                adds.add(change);
            } else {
                metric.deleteEdge(~change);
            }
        }
    }

    /** Deletes go first, since a metric repairs one kind of change at a time. */
    private void repair(long limit) {
        metric.repair(limit);
        if (metric.isRepaired()) {
            while (!adds.isEmpty()) {
                metric.addEdge(adds.popLong());
            }
            metric.repair(limit);
        }
        if (isRepaired()) {
            repairs.add(metric.cost - costAtStart, changesInRepair);
        }
    }
}
