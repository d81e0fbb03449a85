package dev.hopstream.solver.index;

/** How many entries an index may spend on its upkeep in this epoch. The planner sets it, and one thread at a time charges it. */
public final class Budget {
    private long balance;
    private long overdraft;
    private long spent;

    public Budget(long balance) {
        this.balance = balance;
    }

    /** The overdraft is for following the epoch's own updates, whose savings are not known until it ends. */
    public void set(long newBalance, long newOverdraft) {
        balance = newBalance;
        overdraft = newOverdraft;
    }

    /** What is left for work that could wait. */
    public long spare() {
        return balance;
    }

    public long left() {
        return balance + overdraft;
    }

    /** Spends these entries, and returns whether the balance and the overdraft together covered them. */
    public boolean charge(long entries) {
        spent += entries;
        balance -= entries;
        return left() >= 0;
    }

    /** What has been charged since the last call. */
    public long takeSpent() {
        long taken = spent;
        spent = 0;
        return taken;
    }
}
