package dev.hopstream.server.buffers;

import dev.hopstream.server.resp.BrokenFraming;
import dev.hopstream.server.resp.CommandLimits;
import dev.hopstream.server.resp.CommandReader;
import dev.hopstream.server.resp.Words;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * One client's input. The socket's side queues it in pieces, and moves those to the reader while it owns the session. The engine's
 * side sees only the reader, so a turn is never longer than about one piece or one command.
 */
public final class Inbox {
    public static final int PIECE_BYTES = 1 << 15;

    /** About what the heap takes for a piece, beside its bytes. */
    private static final int PIECE_OVERHEAD = 32;

    private final ClientMemory.Account account;

    // The socket's side's.
    private final Queue<byte[]> pieces = new ArrayDeque<>(1);
    private long queuedBytes;

    // The owner's.
    private final CommandReader reader = new CommandReader();
    private @Nullable Words next;
    private boolean needsBytes = true;

    public Inbox(ClientMemory.Account account) {
        this.account = account;
    }

    /** For the socket's side, whoever owns the session. */
    public void queue(ByteBuffer bytes) {
        byte[] piece = new byte[bytes.remaining()];
        bytes.get(piece);
        pieces.add(piece);
        count(PIECE_OVERHEAD + piece.length);
    }

    /** As {@link #queue}, if the socket's side owns the session. It then mostly saves a copy. */
    public void add(ByteBuffer bytes) {
        if (needsBytes && pieces.isEmpty()) {
            read(bytes);
        } else {
            queue(bytes);
        }
    }

    public long queuedBytes() {
        return queuedBytes;
    }

    /** Moves pieces to the reader if that is running out, and returns whether it did. The socket's side must own the session. */
    public boolean topUp() {
        long before = queuedBytes;
        while (!pieces.isEmpty() && ((needsBytes && queuedBytes == before) || reader.unreadBytes() < PIECE_BYTES)) {
            byte[] piece = pieces.remove();
            count(-PIECE_OVERHEAD - piece.length);
            read(ByteBuffer.wrap(piece));
        }
        return queuedBytes < before;
    }

    /** The reader's next command, which stays the next until {@link #take}. Null if it has no whole one. */
    public @Nullable Words peek(CommandLimits limits) throws BrokenFraming {
        if (next == null) {
            next = reader.next(limits);
            needsBytes = next == null;
        }
        return next;
    }

    public void take() {
        next = null;
    }

    /** About how much memory the reader holds. The session counts that. */
    public long readerBytes() {
        return reader.heldBytes();
    }

    private void read(ByteBuffer bytes) {
        reader.add(bytes);
        needsBytes = false;
    }

    private void count(int bytes) {
        queuedBytes += bytes;
        account.add(bytes);
    }
}
