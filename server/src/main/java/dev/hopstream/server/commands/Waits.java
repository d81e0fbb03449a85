package dev.hopstream.server.commands;

import dev.hopstream.ringbuffer.upstream.Receipt;
import java.util.ArrayDeque;
import java.util.Optional;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** A session's replies that wait for the upstream, in order. While there are any, it may only send more updates. It belongs to the session's owner. */
final class Waits {
    static final int MOST_UPDATES = 1 << 13;
    static final int MOST_BYTES = 1 << 21;
    /** About what the heap takes for an update that is under way, beside its names. */
    static final int UPDATE_OVERHEAD = 64;

    /** The rest of a command, which runs on the engine's side before the session's next. */
    Command.@Nullable Action continuation;
    /** Whether the engine's side has left the next command until some reply has come. */
    boolean isBlocked;

    /** With a continuation, success gives no reply but runs that. */
    private record Wait(
            Receipt receipt,
            long bytes,
            boolean isUpdate,
            Command.@Nullable Action continuation,
            @Nullable Reply known) {}

    private final Queue<Wait> queue = new ArrayDeque<>(0);
    private long bytes;
    private int barriers;

    boolean isEmpty() {
        return queue.isEmpty();
    }

    /** Whether no command may even be read until something has its outcome. */
    boolean hasBarrier() {
        return barriers > 0;
    }

    long bytes() {
        return bytes;
    }

    boolean takesUpdate() {
        return barriers == 0 && queue.size() < MOST_UPDATES && bytes < MOST_BYTES;
    }

    void addUpdate(Receipt receipt, long nameBytes) {
        add(new Wait(receipt, UPDATE_OVERHEAD + nameBytes, true, null, null));
    }

    /** No later command runs until it has its outcome. */
    void addBarrier(Receipt receipt, long heldBytes, Command.@Nullable Action then) {
        add(new Wait(receipt, UPDATE_OVERHEAD + heldBytes, false, then, null));
    }

    /** Gives a reply that is known already, at its place after any that wait. */
    void reply(Session session, Reply reply, Replies replies) {
        if (queue.isEmpty()) {
            replies.add(session, reply);
        } else {
            add(new Wait(() -> Optional.of(Receipt.Outcome.APPLIED), UPDATE_OVERHEAD, false, null, reply));
        }
    }

    /** Gives the session the replies that have become known, up to the first that has not. */
    void passOn(Session session, Replies replies) {
        while (!queue.isEmpty()) {
            Receipt.Outcome outcome = queue.element().receipt.outcome().orElse(null);
            if (outcome == null) {
                return;
            }
            Wait wait = queue.remove();
            bytes -= wait.bytes;
            barriers -= wait.isUpdate ? 0 : 1;
            isBlocked = false;
            if (wait.continuation != null && outcome.result() == Receipt.Result.APPLIED) {
                continuation = wait.continuation;
            } else {
                replies.add(session, wait.known != null ? wait.known : replyFor(outcome));
            }
        }
    }

    private void add(Wait wait) {
        queue.add(wait);
        bytes += wait.bytes;
        barriers += wait.isUpdate ? 0 : 1;
    }

    private static Reply replyFor(Receipt.Outcome outcome) {
        return switch (outcome.result()) {
            case APPLIED -> Reply.OK;
            case NOT_SENT -> new Refusal("TRYAGAIN", outcome.reason()).reply();
            case TIMED_OUT -> new Refusal("TIMEOUT", outcome.reason()).reply();
            case REFUSED -> new Refusal(outcome.reason()).reply();
        };
    }
}
