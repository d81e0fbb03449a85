package dev.hopstream.server.commands;

import dev.hopstream.server.buffers.ClientMemory;
import dev.hopstream.server.buffers.Inbox;
import dev.hopstream.server.buffers.Outbox;
import dev.hopstream.server.resp.BrokenFraming;
import dev.hopstream.server.resp.CommandLimits;
import dev.hopstream.server.resp.Words;
import org.jspecify.annotations.Nullable;

/**
 * What the commands know of one client. Its <em>owner</em> is the engine's side during a batch that has it, and otherwise the
 * socket's side. Only the owner may use it, but for the methods that say otherwise.
 */
public final class Session {
    private static final int PAUSE_BYTES_BEFORE_AUTH = 1 << 12;

    final long id;
    final Inbox inbox;
    final Outbox outbox;
    final Cost cost = new Cost();
    boolean isAuthenticated;
    int failedLogins;
    boolean isResp3;
    boolean isSubscribed;
    boolean hasQuit;
    boolean isExecuting;

    /** Whether the engine's side has left its next command, whose reply may be long, until it has read. */
    boolean awaitsReading;

    byte[] name = {};

    @Nullable
    Transaction transaction;

    private final ClientMemory.Account account;
    private final long pauseBytes;
    private long countedBytes;
    private volatile boolean hasGone;
    private volatile boolean isDropped;

    Session(long id, ClientMemory.Account account, long pauseBytes, long mostUnsentBytes, boolean isAuthenticated) {
        this.id = id;
        this.account = account;
        this.pauseBytes = pauseBytes;
        this.isAuthenticated = isAuthenticated;
        inbox = new Inbox(account);
        outbox = new Outbox(account, mostUnsentBytes);
    }

    public boolean isAuthenticated() {
        return isAuthenticated;
    }

    /** Whether its connection should end once its replies have gone out. */
    public boolean hasQuit() {
        return hasQuit;
    }

    /** Until when, by {@link System#nanoTime}, its turns count as costly. */
    public long costlyUntilNanos() {
        return cost.costlyUntilNanos;
    }

    /** Brings its account up to date with its reader, name and transaction. */
    public void recount() {
        long bytes = inbox.readerBytes() + name.length + (transaction == null ? 0 : transaction.bytes());
        if (bytes != countedBytes) {
            account.add(bytes - countedBytes);
            countedBytes = bytes;
        }
    }

    /** Any thread may call this, and all that follow. */
    public Inbox inbox() {
        return inbox;
    }

    public Outbox outbox() {
        return outbox;
    }

    public long heldBytes() {
        return account.bytes();
    }

    /** Whether it has so much to read that commands with long replies wait. */
    public boolean isPaused() {
        return outbox.unsentBytes() > pauseBytes;
    }

    /** Whether it has more to read than any client is sure of room for. */
    public boolean isBehind() {
        return outbox.unsentBytes() > Math.min(pauseBytes, Outbox.LEAST_ROOM);
    }

    /** Nobody can read its replies any more. The updates that have come still run, and the reads do not. */
    public void leave() {
        hasGone = true;
    }

    public boolean hasGone() {
        return hasGone;
    }

    /** None of its commands will begin, and it holds nothing. */
    public void drop() {
        hasGone = true;
        isDropped = true;
        account.close();
    }

    /** For the owner: the next command in the reader, unless it has ended or all its commands must wait until it has read. */
    @Nullable
    Words nextCommand() throws BrokenFraming {
        return hasQuit || isDropped || isBlocked()
                ? null
                : inbox.peek(isAuthenticated ? CommandLimits.USUAL : CommandLimits.BEFORE_AUTH);
    }

    boolean isBlocked() {
        return isAuthenticated
                ? isBehind() && account.shared().isShort()
                : outbox.unsentBytes() > PAUSE_BYTES_BEFORE_AUTH;
    }
}
