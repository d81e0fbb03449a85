package dev.hopstream.cli.faces;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertAll;

import dev.hopstream.cli.commands.AllCommands;
import dev.hopstream.cli.faces.History.Moment;
import dev.hopstream.cli.faces.Step.Kind;
import dev.hopstream.ringbuffer.events.Operation;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import picocli.CommandLine;

/** What the run has exercised, so that a new operation or command fails the test until the model covers it, and so does a face
 * or a source that was not tried both with weights and without. Any thread may add to it. */
public final class Coverage {
    /** The commands that give no answer about a live graph, each with the reason. */
    private static final Map<String, String> EXCUSED = Map.of(
            "generate", "prints a workload, and answers nothing",
            "roundtrip", "solves an exercise, whose answer is no distance",
            "dijkstra", "solves an exercise, on a file of its own format");

    private static final Set<String> OPERATIONS = ConcurrentHashMap.newKeySet();
    private static final Set<String> COMMANDS = ConcurrentHashMap.newKeySet();

    /** Faces and sources, each with or without weights. */
    private static final Set<String> REACHED = ConcurrentHashMap.newKeySet();

    /** The kinds of step that had a distance that is too heavy in their answers. */
    private static final Set<Kind> TOO_FAR = ConcurrentHashMap.newKeySet();

    private Coverage() {}

    static void reached(String faceOrSource, Rules rules) {
        REACHED.add(withWeights(faceOrSource, rules.isWeighted()));
    }

    /** Notes steps whose answers the product has given as the model does. */
    static void agreed(History history) {
        for (Moment moment : history.moments()) {
            OPERATIONS.add(withWeights(moment.step().kind().name(), history.start.rules.isWeighted()));
            if (isTooFar(moment.answer())) {
                TOO_FAR.add(moment.step().kind());
            }
        }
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
                () -> assertThat(Faces.names().stream().flatMap(Coverage::bothWays))
                        .filteredOn(name -> !REACHED.contains(name))
                        .as("faces and sources that no scenario reached")
                        .isEmpty(),
                () -> assertThat(TOO_FAR)
                        .as("operations that met a distance that is too heavy")
                        .contains(Kind.QUERY, Kind.PATH, Kind.WATCH, Kind.CHANGES),
                () -> assertThat(Stream.of(Operation.values())
                                .flatMap(operation -> operation.takesWeights()
                                        ? bothWays(operation.name())
                                        : Stream.of(withWeights(operation.name(), false))))
                        .filteredOn(operation -> !OPERATIONS.contains(operation))
                        .as("operations that were never compared with the model")
                        .isEmpty(),
                () -> assertThat(commands)
                        .filteredOn(command -> !COMMANDS.contains(command) && !EXCUSED.containsKey(command))
                        .as("commands that were never compared with the model")
                        .isEmpty());
    }

    private static boolean isTooFar(Answer answer) {
        return answer instanceof Answer.Changes report
                ? report.changes().stream().anyMatch(change -> Integer.parseInt(change.get(2)) == Answer.TOO_FAR)
                : answer != null && answer.number() == Answer.TOO_FAR;
    }

    private static Stream<String> bothWays(String name) {
        return Stream.of(withWeights(name, false), withWeights(name, true));
    }

    private static String withWeights(String name, boolean isWeighted) {
        return name + (isWeighted ? ", with weights" : ", without weights");
    }

    private static Stream<String> commandsUnder(CommandLine parent) {
        return parent.getSubcommands().values().stream()
                .flatMap(command -> Stream.concat(
                        Stream.of(command.getCommandName()),
                        commandsUnder(command).map(nested -> command.getCommandName() + " " + nested)));
    }
}
