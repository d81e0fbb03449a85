package dev.hopstream.server.commands;

import dev.hopstream.ringbuffer.engine.Request;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** The commands that a client has queued since MULTI. */
final class Transaction {
    static final int MOST_COMMANDS = 100_000;
    static final int MOST_BYTES = 32 << 20;
    /** About what the heap takes for a queued argument, beside its bytes. */
    private static final int ARGUMENT_OVERHEAD = 64;

    record Step(Command command, Command.Action action) {}

    final List<Step> steps = new ArrayList<>();
    private long bytes;
    private boolean isRefused;

    /** Another thread may call this, and get a count that is a little old. */
    int size() {
        return steps.size();
    }

    long bytes() {
        return bytes;
    }

    boolean isRefused() {
        return isRefused;
    }

    List<Request> updates() {
        return steps.stream()
                .map(step -> step.action().update())
                .filter(Objects::nonNull)
                .toList();
    }

    void add(Command command, Command.Action action, List<byte[]> words) throws Refusal {
        if (!isRefused) {
            steps.add(new Step(command, action));
            words.forEach(argument -> bytes += ARGUMENT_OVERHEAD + argument.length);
        }
        if (steps.size() > MOST_COMMANDS || bytes > MOST_BYTES) {
            throw new Refusal("a transaction holds at most " + MOST_COMMANDS + " commands and " + (MOST_BYTES >> 20)
                    + " MiB; send smaller ones");
        }
    }

    /** From now on it keeps nothing, and EXEC fails. */
    void refuse() {
        isRefused = true;
        steps.clear();
        bytes = 0;
    }
}
