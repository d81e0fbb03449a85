package dev.hopstream.server.commands;

import dev.hopstream.server.buffers.Outbox;
import dev.hopstream.server.figures.Tally;
import dev.hopstream.server.resp.ReplyWriter;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Writes replies, and hands them to their sessions' outboxes a page at a time. Each side has its own. */
final class ReplyPages {
    static final Reply TOO_LONG = new Refusal(
                    "the reply is too long to hold for this client; ask for less, or read the earlier replies first")
            .reply();

    private static final int NONE = -1;

    private static final class NoRoom extends RuntimeException {
        private static final long serialVersionUID = 1;

        NoRoom() {
            super(null, null, false, false);
        }
    }

    private final ReplyWriter writer = new ReplyWriter();

    /** Whose replies are in the writer. */
    private @Nullable Session current;

    // While a long reply is being written: where it starts in the writer, and once it has left that, among the held
    // pages.
    private int startInWriter = NONE;
    private int startInOutbox = NONE;

    ReplyPages(Tally errors) {
        writer.onError(code -> errors.add(code, 1));
        writer.onFullPage(this::handOverPart);
    }

    @SuppressWarnings("ReferenceEquality") // A session is known by its identity.
    ReplyWriter writerFor(Session session, boolean isResp3) {
        if (session != current || writer.size() > ReplyWriter.PAGE_BYTES) {
            handOver();
        }
        current = session;
        writer.useResp3(isResp3);
        return writer;
    }

    /** The reply, or an error if its client has no room for it. It must be given the writer of {@link #writerFor}. */
    Reply ifThereIsRoom(Reply reply) {
        return unused -> {
            startInWriter = writer.size();
            try {
                reply.writeTo(writer);
                requireRoom();
            } catch (NoRoom noRoom) {
                writer.truncate(startInWriter);
                if (startInOutbox != NONE) {
                    outbox().keepOnly(startInOutbox);
                }
                TOO_LONG.writeTo(writer);
            }
            startInWriter = NONE;
            startInOutbox = NONE;
        };
    }

    void handOver() {
        if (current != null && writer.size() > 0 && !current.hasGone()) {
            current.outbox.hold(writer.take());
        }
        writer.truncate(0);
        current = null;
    }

    /** A long reply's pages are its own, so that they can be taken back. */
    private void handOverPart() {
        if (startInWriter == NONE) {
            return;
        }
        requireRoom();
        byte[] page = writer.take();
        if (startInWriter > 0) {
            outbox().hold(Arrays.copyOf(page, startInWriter));
            page = Arrays.copyOfRange(page, startInWriter, page.length);
            startInWriter = 0;
        }
        startInOutbox = startInOutbox == NONE ? outbox().heldPages() : startInOutbox;
        outbox().hold(page);
    }

    private void requireRoom() {
        if (writer.size() > outbox().room() || Objects.requireNonNull(current).hasGone()) {
            throw new NoRoom();
        }
    }

    private Outbox outbox() {
        return Objects.requireNonNull(current).outbox;
    }
}
