package dev.hopstream.solver.hierarchy;

import dev.hopstream.solver.edges.Cores;
import dev.hopstream.solver.index.Budget;
import dev.hopstream.solver.index.RecentMean;
import dev.hopstream.solver.layout.Layout;
import it.unimi.dsi.fastutil.longs.Long2IntLinkedOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * Takes the one {@link Metric} forwards through the {@link ChangeLog}, in any epoch that has a query and as far as the budget allows, and notes
 * where each change's writes end. Each thread's {@link MetricCopy} repeats those writes, which costs far less than finding them.
 *
 * <p>The first thread to search takes all the epoch's steps, under the lock, and the others search behind it if there is a copy to lend them. The steps are the same whoever takes them: first all
 * the changes of earlier epochs together, so that those which undo each other cost nothing and a burst can be met by computing every arc afresh, and then this epoch's one by one.
 * So their cost, and the version at which the budget runs out, depend on the input alone. No copy is in use during that first step, since every version waits for it.
 */
final class MetricHistory {
    static final long UNAFFORDABLE = -1;

    private static final long NOT_BEGUN = -1;
    private static final int MOST_AT_ONCE = 1 << 16;
    private static final int CHANGE_COST = 256;

    // A step is dear if the rest of the epoch's, at its cost, would take the budget this many times over. After a few
    // in a row the epoch's later versions go without the index.
    private static final int DEAR_TIMES = 4;
    private static final int MOST_DEAR_STEPS = 3;

    // A thread that waits for a step polls, and after this many looks it sleeps between them.
    private static final int LOOKS_AWAKE = 1 << 12;
    private static final long NAP_NANOS = 50_000;

    final MetricCopies copies;

    /** What computing every arc afresh costs, as it was at first. It is 0 without weights, where the edges' own lengths are not kept. */
    final long afreshCost;

    private final ChangeLog log;
    private final Budget budget;
    private final Cores cores;

    private final ReentrantLock lock = new ReentrantLock();

    // Guarded by the lock while searches run.
    private final Metric metric;
    private final Repair repair;

    /** By edge, its last length in the changes that are being taken. Once their repair has begun, only the edges that have yet to be shortened. */
    private final Long2IntLinkedOpenHashMap net = new Long2IntLinkedOpenHashMap();

    private final RecentMean repairs = new RecentMean(256);
    private long taken;
    private long costAtStart;
    private int changesInRepair;
    private int dearSteps;
    /** It stays set if a step throws, and then no other thread goes on from the half-changed metric. */
    private boolean isMidStep;

    /**
     * For each count of this epoch's changes, where the writes of that many changes end. Writing {@code reached}
     * publishes the cells up to that count to other threads.
     */
    private volatile long[] writeEnds = {};

    private volatile long reached = NOT_BEGUN;

    /** The first count of changes that has its cell. It is published likewise. */
    private long earliest;

    MetricHistory(Ranks ranks, Layout layout, ChangeLog log, Budget budget, Cores cores) {

        this.cores = cores;
        this.log = log;
        this.budget = budget;
        metric = new Metric(ranks, layout);
        repair = new Repair(metric, ranks.count());
        copies = new MetricCopies(metric);
        afreshCost = layout.isWeighted() ? Customization.cost(ranks) : 0;
        repairs.add(Hierarchy.usualCostPerChange(layout), 1);
    }

    /** How many of the metric's writes lead to this version of the epoch, or {@link #UNAFFORDABLE}. */
    long writesAt(int version) {
        long goal = log.endOf(version);
        while (reached < goal) {
            awaitStep(goal);
            if (reached < goal && lock.tryLock()) {
                repairEpochAndUnlock();
                break;
            }
        }
        return reached < goal || goal < earliest ? UNAFFORDABLE : writeEnds[(int) (goal - log.endOf(0))];
    }

    /** Whether any arc had been {@link Metric#isLong long} after this many writes, which must have been reached. */
    boolean hasHadLongArc(long writes) {
        return writes > metric.writesBeforeLong;
    }

    /** Lends a copy until the epoch ends. */
    MetricCopy borrow(@Nullable MetricCopy last) {
        MetricCopy copy = copies.borrow(last);
        if (copy != null) {
            return copy;
        }
        lock.lock();
        try {
            return copies.borrowNew();
        } finally {
            lock.unlock();
        }
    }

    /** The writer calls this when what it has noted no longer holds: arcs have moved, or versions are counted anew. Versions that the metric has passed are then out of reach. */
    void forgetSteps() {
        reached = NOT_BEGUN;
    }

    void endEpoch() {
        dearSteps = 0;
        forgetSteps();
        copies.endEpoch();
    }

    /** How many of the log's changes it has taken. */
    long taken() {
        return taken;
    }

    boolean isRepaired() {
        return repair.isDone() && net.isEmpty();
    }

    /** The recent mean cost of a change, or the cost per change of the unfinished repair if that is already higher. */
    double costPerChange() {
        return Math.max(repairs.get(), isRepaired() ? 0 : (double) (repair.cost - costAtStart) / changesInRepair);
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
            long before = repair.cost;
            if (isRepaired()) {
                takeChanges(isCheaperAfresh(goal - taken) ? goal : Math.min(goal, taken + MOST_AT_ONCE));
            }
            repair(repair.cost + budget.left());
            budget.charge(repair.cost - before);
        }
        return true;
    }

    /** While another thread takes the steps. Waiting for the lock itself would mean waiting for all of the epoch's. */
    private void awaitStep(long goal) {
        for (long looks = 0; reached < goal && lock.isLocked(); looks++) {
            if (looks < LOOKS_AWAKE) {
                Thread.onSpinWait();
            } else {
                LockSupport.parkNanos(NAP_NANOS);
            }
        }
    }

    private void repairEpochAndUnlock() {
        try {
            long first = log.endOf(0);
            writeEnds = LongArrays.grow(writeEnds, (int) (log.end() - first) + 1);
            if (reached == NOT_BEGUN) {
                earliest = Math.max(first, taken);
            }
            for (long next = Math.max(earliest, reached + 1);
                    next <= log.end() && dearSteps < MOST_DEAR_STEPS && !isMidStep;
                    next++) {
                long before = repair.cost;
                isMidStep = true;
                boolean hasMoved = moveTo(next);
                isMidStep = false;
                if (!hasMoved) {
                    return;
                }
                writeEnds[(int) (next - first)] = metric.writes.end();
                reached = next;
                boolean isDear = next > first
                        && (double) (repair.cost - before) * (log.end() - next) > (double) DEAR_TIMES * budget.left();
                dearSteps = isDear ? dearSteps + 1 : 0;
            }
        } finally {
            lock.unlock();
        }
    }

    private void takeChanges(long goal) {
        costAtStart = repair.cost;
        changesInRepair = (int) (goal - taken);
        repair.cost += (long) CHANGE_COST * changesInRepair;
        if (changesInRepair == 1) {
            repair.changeEdge(log.way(taken), log.length(taken));
            taken++;
            return;
        }
        for (; taken < goal; taken++) {
            net.put(log.way(taken), log.length(taken));
        }
        keepInNet((edge, length) -> length != metric.edgeLength(metric.indexOf(edge)));
        if (isCheaperAfresh(net.size())) {
            computeAfresh();
        }
        keepInNet((edge, length) -> {
            boolean isShorter = length < metric.edgeLength(metric.indexOf(edge));
            if (!isShorter) {
                repair.changeEdge(edge, length);
            }
            return isShorter;
        });
    }

    private void computeAfresh() {
        while (!net.isEmpty()) {
            metric.changeEdgeInBurst(net.firstLongKey(), net.removeFirstInt());
        }
        metric.computeAfresh(cores);
        copies.copyAfresh(cores);
        repair.cost += afreshCost;
        // It says nothing of what a repair costs.
        changesInRepair = 0;
    }

    /** Repairs run on one thread and wait for the cache, so their cost counts double. */
    private boolean isCheaperAfresh(long changes) {
        return afreshCost > 0 && changes > 1 && 2 * changes * repairs.get() > afreshCost && afreshCost <= budget.left();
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

    /** Edges that become longer go first, since a repair takes one kind of change at a time. */
    private void repair(long limit) {
        repair.run(limit);
        if (repair.isDone()) {
            while (!net.isEmpty()) {
                repair.changeEdge(net.firstLongKey(), net.removeFirstInt());
            }
            repair.run(limit);
        }
        if (isRepaired() && changesInRepair > 0) {
            repairs.add(repair.cost - costAtStart, changesInRepair);
        }
    }

    @FunctionalInterface
    private interface ChangeTest {
        boolean passes(long edge, int length);
    }
}
