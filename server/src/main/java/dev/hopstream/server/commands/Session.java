package dev.hopstream.server.commands;

import org.jspecify.annotations.Nullable;

/** What the commands know of one client. */
public final class Session {
    final long id;
    final Outbox outbox;
    boolean isAuthenticated;
    int failedLogins;
    boolean isResp3;
    boolean isSubscribed;
    boolean hasQuit;
    boolean isExecuting;
    byte[] name = {};

    @Nullable
    Transaction transaction;

    Session(long id, Outbox outbox, boolean isAuthenticated) {
        this.id = id;
        this.outbox = outbox;
        this.isAuthenticated = isAuthenticated;
    }

    public boolean isAuthenticated() {
        return isAuthenticated;
    }

    /** Whether its connection should end once its replies have gone out. */
    public boolean hasQuit() {
        return hasQuit;
    }

    /** About how much memory it holds. */
    public long heldBytes() {
        return name.length + (transaction == null ? 0 : transaction.bytes());
    }
}
