package dev.hopstream.server.commands;

import dev.hopstream.ringbuffer.engine.Request;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An entry in the server's table of commands.
 *
 * @param name for a subcommand, with its group's name and a space before it
 * @param least the fewest arguments after its name, and {@code most} likewise
 * @param form how its arguments are written, with a space before each
 */
record Command(
        String name,
        int least,
        int most,
        String form,
        String help,
        Set<Trait> traits,
        Parser parser,
        List<Command> subcommands) {
    static final int ANY = Integer.MAX_VALUE;

    enum Trait {
        /** It changes something that a log keeps. */
        WRITES,
        /** It only asks about the graph, so it is not run for a client that has gone. */
        READS,
        /** Its reply may be far longer than itself, or it walks through all the clients. */
        LARGE_REPLY,
        /** The user reader may send it, as it may any that {@link #READS}. So it changes nothing, and affects no other client. */
        FOR_READERS,
        /** It can go into SLOWLOG, as any that reads or writes can. It must hold no password. */
        TIMED,
        /** It is an update that goes upstream, and so cannot be part of a transaction. */
        UPSTREAM,
        /** It may go there while the session's earlier updates are still under way. */
        PIPELINED,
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
            return taking(worstNanos, session -> false, action);
        }

        static Action taking(ToLongFunction<Session> worstNanos, Predicate<Session> isTimedAlone, Action action) {
            return new Action() {
                @Override
                public boolean isTimedAlone(Session session) {
                    return isTimedAlone.test(session);
                }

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

        /** Whether it may take long in more than its searches. It then gets the engine to itself, so that it can be timed as a whole. */
        default boolean isTimedAlone(Session session) {
            return false;
        }

        /** What it would change in the state, if anything. */
        default @Nullable Request update() {
            return null;
        }
    }

    static Command of(String name, int least, int most, String form, String help, Parser parser, Trait... traits) {
        return new Command(name, least, most, form, help, Set.of(traits), parser, List.of());
    }

    /** A command whose first argument says what it does. It runs itself only to refuse an unknown one. */
    static Command group(String name, String help, Command... subcommands) {
        List<String> words = Stream.of(subcommands)
                .map(subcommand -> subcommand.name.substring(name.length() + 1))
                .toList();
        return new Command(
                name,
                1,
                ANY,
                " " + String.join("|", words) + " [argument...]",
                help,
                Set.of(Trait.FOR_READERS),
                arguments -> {
                    throw new Refusal("unknown subcommand " + arguments.quoted(0) + "; " + name + " has "
                            + String.join(", ", words));
                },
                List.of(subcommands));
    }

    /** What follows its name, of all a command's words. */
    Arguments argumentsIn(List<byte[]> words) {
        return new Arguments(words.subList(name.indexOf(' ') < 0 ? 1 : 2, words.size()));
    }

    boolean isTimed() {
        return has(Trait.READS) || has(Trait.TIMED) || (has(Trait.WRITES) && !has(Trait.UPSTREAM));
    }

    boolean has(Trait trait) {
        return traits.contains(trait);
    }
}
