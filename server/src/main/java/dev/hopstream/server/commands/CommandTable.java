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

    /** The command that the first word names, if the table has it. */
    @Nullable
    Command named(Words words) {
        return byName.get(Arguments.word(Arrays.copyOfRange(words.bytes(), words.start(0), words.end(0))));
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
        if (words.size() - 1 < command.least() || words.size() - 1 > command.most()) {
            throw new Refusal("wrong number of arguments for '" + command.name().toLowerCase(Locale.ROOT)
                    + "' command; write " + command.name() + command.form());
        }
        if (session.isSubscribed && !session.isResp3 && !command.has(Trait.WHILE_SUBSCRIBED)) {
            throw new Refusal(
                    "a subscriber may send only SUBSCRIBE, UNSUBSCRIBE, PING and QUIT; use another connection, or RESP3");
        }
        if (session.transaction != null && command.has(Trait.NOT_IN_TRANSACTION)) {
            throw new Refusal(command.name() + " is not allowed inside a transaction");
        }
        return command;
    }
}
