package dev.hopstream.server.buffers;

import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * One client's replies, in pages. They are <em>held</em> until their batch has ended, and then the socket's side takes them. Only
 * the session's owner may touch the held pages. The methods that any thread may call say so.
 */
public final class Outbox {
    /** So that others' backlogs never refuse an ordinary reply. */
    public static final long LEAST_ROOM = 1 << 20;

    /** About what the heap takes for a page, beside its bytes. A reply of five bytes may be a page. */
    private static final int PAGE_OVERHEAD = 32;

    private final ClientMemory.Account account;
    private final long mostBytes;
    private final List<byte[]> held = new ArrayList<>(1);
    private final AtomicLong unsentBytes = new AtomicLong();
    private volatile byte @Nullable [] opening;

    /** A long reply may not take what is unsent past {@code mostBytes}. */
    public Outbox(ClientMemory.Account account, long mostBytes) {
        this.account = account;
        this.mostBytes = mostBytes;
    }

    /** Nobody changes the page afterwards, so several clients may share it. */
    public void hold(byte[] page) {
        held.add(page);
        count(PAGE_OVERHEAD + page.length);
    }

    public int heldPages() {
        return held.size();
    }

    /** Forgets all but this many of the held pages. */
    public void keepOnly(int pages) {
        while (held.size() > pages) {
            notePageGone(held.remove(held.size() - 1).length);
        }
    }

    /** How many more bytes a long reply may take. */
    public long room() {
        return roomWithin(account.shared().roomForReplies());
    }

    /** As {@link #room}, for a reply that is made from a list of about its size, which must fit too. */
    public long roomBesideList() {
        return roomWithin(account.shared().roomForReplies() / 2);
    }

    /** Promises that the first held page will be sent as it is. */
    public void fixOpening() {
        opening = held.isEmpty() ? null : held.get(0);
    }

    /** That page, if it is promised. Any thread may call this, and the next three. */
    public byte @Nullable [] opening() {
        return opening;
    }

    /** The held bytes, and those that the socket has not yet taken, with what their pages cost. */
    public long unsentBytes() {
        return unsentBytes.get();
    }

    /** A page of this size has been sent, or thrown away. */
    public void notePageGone(int bytes) {
        count(-PAGE_OVERHEAD - bytes);
    }

    /** A page has become shorter by this much. */
    public void noteBytesGone(int bytes) {
        count(-bytes);
    }

    /** Call it once their batch is in the log. They count as unsent until {@link #notePageGone}. */
    public void releaseTo(Deque<byte[]> sendable) {
        for (int i = 0; i < held.size(); i++) {
            sendable.add(held.get(i));
        }
        held.clear();
        if (opening != null) {
            opening = null;
        }
    }

    private long roomWithin(long sharedRoom) {
        long unsent = unsentBytes();
        return Math.min(mostBytes - unsent, Math.max(LEAST_ROOM - unsent, sharedRoom));
    }

    private void count(int bytes) {
        unsentBytes.addAndGet(bytes);
        account.add(bytes);
    }
}
