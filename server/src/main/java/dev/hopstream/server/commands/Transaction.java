package dev.hopstream.server.commands;

import java.util.ArrayList;
import java.util.List;

/** The commands that a client has queued since MULTI. */
final class Transaction {
    static final int MOST_COMMANDS = 100_000;
    static final int MOST_BYTES = 32 << 20;
    /** About what the heap takes for a queued argument, beside its bytes. */
    private static final int ARGUMENT_OVERHEAD = 64;

    final List<Command.Action> actions = new ArrayList<>();
    private long bytes;
    private boolean isRefused;

    long bytes() {
        return bytes;
    }

    boolean isRefused() {
        return isRefused;
    }

    void add(Command.Action action, List<byte[]> command) throws Refusal {
        if (!isRefused) {
            actions.add(action);
            command.forEach(argument -> bytes += ARGUMENT_OVERHEAD + argument.length);
        }
        if (actions.size() > MOST_COMMANDS || bytes > MOST_BYTES) {
            throw new Refusal("a transaction holds at most " + MOST_COMMANDS + " commands and " + (MOST_BYTES >> 20)
                    + " MiB; send smaller ones");
        }
    }

    /** From now on it keeps nothing, and EXEC fails. */
    void refuse() {
        isRefused = true;
        actions.clear();
        bytes = 0;
    }
}
