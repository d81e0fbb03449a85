package dev.hopstream.cli.faces;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertAll;

import dev.hopstream.cli.commands.AllCommands;
import dev.hopstream.ringbuffer.events.Operation;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import picocli.CommandLine;

/** What the run has exercised, so that a new operation or command fails the test until the model covers it. Any thread may add to it. */
public final class Coverage {
    /** The commands that give no answer about a live graph, each with the reason. */
    private static final Map<String, String> EXCUSED = Map.of(
            "generate", "prints a workload, and answers nothing",
            "roundtrip", "solves an exercise, whose answer is no distance",
            "dijkstra", "solves an exercise, on a file of its own format");

    private static final Set<String> OPERATIONS = ConcurrentHashMap.newKeySet();
    private static final Set<String> COMMANDS = ConcurrentHashMap.newKeySet();

    private Coverage() {}

    /** Notes steps whose answers the product has given as the model does. */
    static void agreed(History history) {
        history.moments().forEach(moment -> OPERATIONS.add(moment.step().kind().name()));
    }

    /** The command is the first word, or the first two if it is nested. */
    static void ran(List<String> words) {
        COMMANDS.add(words.get(0));
        COMMANDS.add(words.stream().limit(2).collect(joining(" ")));
    }

    public static void requireComplete() {
        List<String> commands =
                commandsUnder(new CommandLine(new AllCommands())).toList();
        assertThat(commands).as("the commands that are excused").containsAll(EXCUSED.keySet());
        assertAll(
                () -> assertThat(Stream.of(Operation.values()).map(Operation::name))
                        .filteredOn(operation -> !OPERATIONS.contains(operation))
                        .as("operations that were never compared with the model")
                        .isEmpty(),
                () -> assertThat(commands)
                        .filteredOn(command -> !COMMANDS.contains(command) && !EXCUSED.containsKey(command))
                        .as("commands that were never compared with the model")
                        .isEmpty());
    }

    private static Stream<String> commandsUnder(CommandLine parent) {
        return parent.getSubcommands().values().stream()
                .flatMap(command -> Stream.concat(
                        Stream.of(command.getCommandName()),
                        commandsUnder(command).map(nested -> command.getCommandName() + " " + nested)));
    }
}
