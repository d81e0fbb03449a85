package dev.hopstream.server.commands;

import dev.hopstream.ringbuffer.engine.Request;
import java.io.IOException;
import java.util.Set;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * An entry in the server's table of commands.
 *
 * @param least the fewest arguments after its name, and {@code most} likewise
 * @param form how its arguments are written, with a space before each
 */
record Command(String name, int least, int most, String form, String help, Set<Trait> traits, Parser parser) {
    static final int ANY = Integer.MAX_VALUE;

    enum Trait {
        /** It changes something that a log keeps. */
        WRITES,
        /** It only asks about the graph, so it is not run for a client that has gone. */
        READS,
        /** Its reply may be far longer than itself. */
        LARGE_REPLY,
        BEFORE_AUTH,
        /** A subscriber may send it under RESP2. */
        WHILE_SUBSCRIBED,
        /** Within a transaction it runs at once. */
        NEVER_QUEUED,
        NOT_IN_TRANSACTION
    }

    /** Checks the arguments, and changes nothing. */
    @FunctionalInterface
    interface Parser {
        Action parse(Arguments arguments) throws Refusal;
    }

    /** Gives the session one reply, but for those about subscriptions. */
    @FunctionalInterface
    interface Action {
        /** The action, with how long it could take. */
        static Action taking(ToLongFunction<Session> worstNanos, Action action) {
            return new Action() {
                @Override
                public void run(Session session) throws IOException {
                    action.run(session);
                }

                @Override
                public long worstNanos(Session session) {
                    return worstNanos.applyAsLong(session);
                }
            };
        }

        void run(Session session) throws IOException;

        /** About how long it could take. */
        default long worstNanos(Session session) {
            return 0;
        }

        /** What it would change in the state, if anything. */
        default @Nullable Request update() {
            return null;
        }
    }

    static Command of(String name, int least, int most, String form, String help, Parser parser, Trait... traits) {
        return new Command(name, least, most, form, help, Set.of(traits), parser);
    }

    boolean has(Trait trait) {
        return traits.contains(trait);
    }
}
