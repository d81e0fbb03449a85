package dev.hopstream.server.commands;

import dev.hopstream.server.buffers.ClientMemory;
import dev.hopstream.server.buffers.Inbox;
import dev.hopstream.server.buffers.Outbox;
import dev.hopstream.server.resp.BrokenFraming;
import dev.hopstream.server.resp.CommandLimits;
import dev.hopstream.server.resp.Words;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/**
 * What the commands know of one client. Its <em>owner</em> is the engine's side during a batch that has it, and otherwise the
 * socket's side. Only the owner may use it, but for the methods that say otherwise.
 */
public final class Session {
    private static final int PAUSE_BYTES_BEFORE_AUTH = 1 << 12;
    private static final int MOST_SHOWN_BYTES = 64;

    final long id;
    final Inbox inbox;
    final Outbox outbox;
    final Cost cost = new Cost();
    final Waits waits = new Waits();
    boolean isAuthenticated;
    int failedLogins;

    boolean hasQuit;
    boolean isExecuting;

    /** Whether the engine's side has left its next command, whose reply may be long, until it has read. */
    boolean awaitsReading;

    // Any thread may read these, for CLIENT LIST.
    final Peer peer;
    final long startNanos = System.nanoTime();
    volatile long activeNanos = startNanos;
    volatile User user = User.DEFAULT;
    volatile boolean isResp3;
    volatile Subscription subscription = Subscription.NONE;
    volatile @Nullable Transaction transaction;
    volatile byte[] name = {};
    volatile String library = "";
    volatile String libraryVersion = "";
    volatile String lastCommand = "NULL";

    private final ClientMemory.Account account;
    private final long pauseBytes;
    private long countedBytes;
    private volatile boolean hasGone;
    private volatile boolean isDropped;

    Session(long id, Peer peer, ClientMemory.Account account, ServiceSettings settings) {
        this.id = id;
        this.peer = peer;
        this.account = account;
        pauseBytes = settings.pauseBytes();
        isAuthenticated = !settings.logins().areNeeded();
        inbox = new Inbox(account);
        outbox = new Outbox(account, settings.mostUnsentBytes());
    }

    /** The start of a client's text, as one word that cannot pass for another field or line of CLIENT LIST. */
    static String shown(byte[] text) {
        StringBuilder word = new StringBuilder();
        for (int i = 0; i < Math.min(text.length, MOST_SHOWN_BYTES); i++) {
            word.append(
                    text[i] > ' ' && text[i] <= '~'
                            ? Character.toString(text[i])
                            : "\\x" + HexFormat.of().toHexDigits(text[i]));
        }
        return word + (text.length > MOST_SHOWN_BYTES ? "..." : "");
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

    /** Brings its account up to date with its reader, name, patterns, waits and transaction. */
    public void recount() {
        Transaction queued = transaction;
        long bytes = inbox.readerBytes()
                + name.length
                + subscription.bytes()
                + waits.bytes()
                + (queued == null ? 0 : queued.bytes());
        if (bytes != countedBytes) {
            account.add(bytes - countedBytes);
            countedBytes = bytes;
        }
    }

    /** Any thread may call this, and all that follow. */
    public Inbox inbox() {
        return inbox;
    }

    boolean isSubscribed() {
        return subscription.count() > 0;
    }

    String shownName() {
        return shown(name);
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

    /** For the owner: the next command in the reader, unless it has ended or all its commands must wait, for its reading or for the upstream. */
    @Nullable
    Words nextCommand() throws BrokenFraming {
        return hasQuit || isDropped || isBlocked() || waits.hasBarrier()
                ? null
                : inbox.peek(isAuthenticated ? CommandLimits.USUAL : CommandLimits.BEFORE_AUTH);
    }

    boolean isBlocked() {
        return isAuthenticated
                ? isBehind() && account.shared().isShort()
                : outbox.unsentBytes() > PAUSE_BYTES_BEFORE_AUTH;
    }
}
