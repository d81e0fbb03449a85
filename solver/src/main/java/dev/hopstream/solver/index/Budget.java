package dev.hopstream.solver.index;

import java.util.concurrent.atomic.AtomicLong;

/**
 * How many entries an index may still cost beyond what it saves. The planner sets it between epochs, the writer draws on
 * it while no search runs, and any searching thread may spend or earn.
 */
public final class Budget {
    private final AtomicLong left = new AtomicLong();
    private final long overdraft;
    private long spentByWriter;

    /** The writer may go below zero by the overdraft, since an index that misses one update is lost. */
    public Budget(long entries, long overdraft) {
        left.set(entries);
        this.overdraft = overdraft;
    }

    public long left() {
        return left.get();
    }

    public void set(long entries) {
        left.set(entries);
    }

    /** Takes a saving, or with a negative number a cost. Returns whether anything is left. */
    public boolean add(long entries) {
        return left.addAndGet(entries) > 0;
    }

    public long leftForWriter() {
        return left.getPlain() + overdraft;
    }

    /** Returns whether the writer could afford it. */
    public boolean chargeWriter(long entries) {
        spentByWriter += entries;
        left.setPlain(left.getPlain() - entries);
        return leftForWriter() >= 0;
    }

    public long spentByWriter() {
        return spentByWriter;
    }
}
