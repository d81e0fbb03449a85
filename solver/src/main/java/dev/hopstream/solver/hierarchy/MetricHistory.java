package dev.hopstream.solver.hierarchy;

import dev.hopstream.solver.edges.Cores;
import dev.hopstream.solver.index.Budget;
import dev.hopstream.solver.index.RecentMean;
import it.unimi.dsi.fastutil.longs.Long2IntLinkedOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.concurrent.locks.ReentrantLock;

/**
 * Takes the one {@link Metric} forwards through the {@link ChangeLog}, in any epoch that has a query and as far as the budget allows, and notes
 * where each change's writes end. Each thread's {@link MetricCopy} repeats those writes, which costs far less than finding them.
 *
 * <p>The first thread to search takes all the epoch's steps, under the lock, and the others search behind it. The steps are the same whoever takes them: first all
 * the changes of earlier epochs together, so that those which undo each other cost nothing and a burst can be met by computing every arc afresh, and then this epoch's one by one.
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
    private final Cores cores;
    private final ReentrantLock lock = new ReentrantLock();

    // Guarded by the lock while searches run.
    private final Metric metric;

    /** By edge, its last length in the changes that are being taken. Once their repair has begun, only the edges that have yet to be shortened. */
    private final Long2IntLinkedOpenHashMap net = new Long2IntLinkedOpenHashMap();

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

    MetricHistory(Metric metric, ChangeLog log, Budget budget, long usualCostPerChange, Cores cores) {
        this.cores = cores;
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
        return metric.isRepaired() && net.isEmpty();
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
                takeChanges(isCheaperAfresh(goal - taken) ? goal : Math.min(goal, taken + MOST_AT_ONCE));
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
        if (changesInRepair == 1) {
            metric.changeEdge(log.way(taken), log.length(taken++));
            return;
        }
        for (; taken < goal; taken++) {
            net.put(log.way(taken), log.length(taken));
        }
        keepInNet((edge, length) -> length != metric.edgeLength(edge));
        if (isCheaperAfresh(net.size())) {
            metric.computeAfresh(net, cores);
            net.clear();
            // It says nothing of what a repair costs.
            changesInRepair = 0;
        }
        keepInNet((edge, length) -> {
            boolean isShorter = length < metric.edgeLength(edge);
            if (!isShorter) {
                metric.lengthenEdge(edge, length);
            }
            return isShorter;
        });
    }

    private boolean isCheaperAfresh(long changes) {
        return metric.afreshCost > 0
                && changes > 1
                && changes * repairs.get() > metric.afreshCost
                && metric.afreshCost <= budget.left();
    }

    private void keepInNet(ChangeTest test) {
        for (int left = net.size(); left > 0; left--) {
            long edge = net.firstLongKey();
            int length = net.removeFirstInt();
            if (test.passes(edge, length)) {
                net.put(edge, length);
            }
        }
    }

    /** Edges that become longer go first, since a metric repairs one kind of change at a time. */
    private void repair(long limit) {
        metric.repair(limit);
        if (metric.isRepaired()) {
            while (!net.isEmpty()) {
                metric.shortenEdge(net.firstLongKey(), net.removeFirstInt());
            }
            metric.repair(limit);
        }
        if (isRepaired() && changesInRepair > 0) {
            repairs.add(metric.cost - costAtStart, changesInRepair);
        }
    }

    @FunctionalInterface
    private interface ChangeTest {
        boolean passes(long edge, int length);
    }
}
