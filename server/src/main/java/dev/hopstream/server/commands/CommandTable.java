package dev.hopstream.server.commands;

import dev.hopstream.server.commands.Command.Trait;
import dev.hopstream.server.resp.Words;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The commands that one side can run, by name. */
final class CommandTable {
    final Map<String, Command> byName = new LinkedHashMap<>();

    void addAll(Stream<Command> commands) {
        commands.forEach(command -> byName.put(command.name(), command));
    }

    /** The command that the first word names, if the table has it, or else its subcommand that the second names. */
    @Nullable
    Command named(Words words) {
        Command command = byName.get(word(words, 0));
        if (command == null || command.subcommands().isEmpty() || words.size() < 2) {
            return command;
        }
        String name = command.name() + " " + word(words, 1);
        return command.subcommands().stream()
                .filter(subcommand -> subcommand.name().equals(name))
                .findFirst()
                .orElse(command);
    }

    /** The command, if the session may send it now with that many arguments. */
    Command require(@Nullable Command command, Session session, List<byte[]> words) throws Refusal {
        if (!session.isAuthenticated && (command == null || !command.has(Trait.BEFORE_AUTH))) {
            throw new Refusal("NOAUTH", "Authentication required.");
        }
        if (command == null) {
            throw new Refusal("unknown command " + new Arguments(words).quoted(0)
                    + "; this is hopstream, a graph server, which has "
                    + byName.keySet().stream()
                            .filter(name -> name.startsWith("HOP."))
                            .collect(Collectors.joining(", ")));
        }
        int arguments = command.argumentsIn(words).size();
        if (arguments < command.least() || arguments > command.most()) {
            throw new Refusal("wrong number of arguments for " + quoted(command) + " command; write " + command.name()
                    + command.form());
        }
        if (session.user == User.READER && !command.has(Trait.READS) && !command.has(Trait.FOR_READERS)) {
            throw new Refusal("NOPERM", "User reader has no permissions to run the " + quoted(command) + " command");
        }
        if (session.isSubscribed() && !session.isResp3 && !command.has(Trait.WHILE_SUBSCRIBED)) {
            throw new Refusal(
                    "a subscriber may send only (P)SUBSCRIBE, (P)UNSUBSCRIBE, PING, RESET and QUIT; use another connection, or RESP3");
        }
        if (session.transaction != null && command.has(Trait.UPSTREAM)) {
            throw new Refusal(
                    "under --kafka a transaction cannot have an update, since others' updates could come between its commands; send a plain pipeline");
        }
        if (session.transaction != null && command.has(Trait.NOT_IN_TRANSACTION)) {
            throw new Refusal(command.name() + " is not allowed inside a transaction");
        }
        return command;
    }

    private static String word(Words words, int place) {
        return Arguments.word(Arrays.copyOfRange(words.bytes(), words.start(place), words.end(place)));
    }

    /** As Redis names it in an error. */
    private static String quoted(Command command) {
        return "'" + command.name().toLowerCase(Locale.ROOT).replace(' ', '|') + "'";
    }
}
