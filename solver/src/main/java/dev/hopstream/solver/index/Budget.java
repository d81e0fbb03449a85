package dev.hopstream.solver.index;

import java.util.concurrent.atomic.AtomicLong;

/**
 * How many entries an index may still cost beyond what it saves. The planner sets it between epochs. The writer has one
 * part, and searching threads share the other, to which their savings add.
 */
public final class Budget {
    private final AtomicLong left = new AtomicLong();
    private final long overdraft;
    private long writersBalance;
    private long spentByWriter;

    /** The writer may go below zero by the overdraft, since an update that it has begun to pass on cannot be put off. */
    public Budget(long entries, long overdraft) {
        set(entries, entries);
        this.overdraft = overdraft;
    }

    public long left() {
        return left.get();
    }

    public long writersBalance() {
        return writersBalance;
    }

    public void set(long forSearches, long forWriter) {
        left.set(forSearches);
        writersBalance = forWriter;
    }

    /** Whether the writer may start on work that could wait. */
    public boolean hasSpareForWriter() {
        return writersBalance > 0;
    }

    /** Takes a saving, or with a negative number a cost. Returns whether anything is left. */
    public boolean add(long entries) {
        return left.addAndGet(entries) > 0;
    }

    public long leftForWriter() {
        return writersBalance + overdraft;
    }

    /** Returns whether the writer could afford it. */
    public boolean chargeWriter(long entries) {
        spentByWriter += entries;
        writersBalance -= entries;
        return leftForWriter() >= 0;
    }

    public long spentByWriter() {
        return spentByWriter;
    }
}
