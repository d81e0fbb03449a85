package dev.hopstream.server.commands;

import java.io.IOException;
import java.util.Set;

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
        void run(Session session) throws IOException;
    }

    static Command of(String name, int least, int most, String form, String help, Parser parser, Trait... traits) {
        return new Command(name, least, most, form, help, Set.of(traits), parser);
    }

    boolean has(Trait trait) {
        return traits.contains(trait);
    }
}
