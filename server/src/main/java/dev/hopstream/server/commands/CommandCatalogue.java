package dev.hopstream.server.commands;

import dev.hopstream.server.commands.Command.Trait;
import dev.hopstream.server.resp.ReplyWriter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** COMMAND, by which a client learns what the server has. */
final class CommandCatalogue {
    private final Map<String, Command> commands;
    private final Replies replies;

    /** The commands are by name, and it reads them only when it is asked. */
    CommandCatalogue(Map<String, Command> commands, Replies replies) {
        this.commands = commands;
        this.replies = replies;
    }

    Command command() {
        return Command.of(
                "COMMAND",
                0,
                Command.ANY,
                " [COUNT|LIST|INFO name...|DOCS name...]",
                "describe the commands",
                this::parse,
                Trait.LARGE_REPLY,
                Trait.FOR_READERS);
    }

    private Command.Action parse(Arguments arguments) throws Refusal {
        List<String> names = arguments.size() < 2
                ? List.copyOf(commands.keySet())
                : IntStream.range(1, arguments.size()).mapToObj(arguments::word).toList();
        Reply reply =
                switch (arguments.size() == 0 ? "INFO" : arguments.word(0)) {
                    case "COUNT" -> writer -> writer.integer(commands.size());
                    case "LIST" ->
                        writer -> {
                            writer.array(commands.size());
                            commands.values().forEach(command -> writer.bulk(nameOf(command)));
                        };
                    case "INFO" ->
                        writer -> {
                            writer.array(names.size());
                            names.forEach(name -> writeInfo(writer, commands.get(name)));
                        };
                    case "DOCS" ->
                        writer -> writeDocs(
                                writer,
                                names.stream()
                                        .distinct()
                                        .map(commands::get)
                                        .filter(Objects::nonNull)
                                        .toList());
                    default ->
                        throw new Refusal("unknown subcommand " + arguments.quoted(0)
                                + "; COMMAND has COUNT, LIST, INFO and DOCS");
                };
        return session -> replies.addLarge(session, reply);
    }

    /** Its name, arity and flags, and then that it has no keys, categories, tips, key specifications or subcommands. */
    private static void writeInfo(ReplyWriter writer, @Nullable Command command) {
        if (command == null) {
            writer.nothing();
            return;
        }
        writer.array(10)
                .bulk(nameOf(command))
                .integer((command.least() + 1L) * (command.least() == command.most() ? 1 : -1));
        writer.array(1).simple(command.has(Trait.WRITES) ? "write" : "readonly");
        writer.integer(0).integer(0).integer(0).array(0).array(0).array(0).array(0);
    }

    private static void writeDocs(ReplyWriter writer, List<Command> described) {
        writer.map(described.size());
        for (Command command : described) {
            writer.bulk(nameOf(command))
                    .map(2)
                    .bulk("summary")
                    .bulk(command.name() + command.form() + ": " + command.help())
                    .bulk("group")
                    .bulk(command.name().startsWith("HOP.") ? "module" : "connection");
        }
    }

    private static String nameOf(Command command) {
        return command.name().toLowerCase(Locale.ROOT);
    }
}
