package dev.hopstream.cli.faces;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.cli.faces.History.Moment;
import dev.hopstream.cli.faces.Step.Kind;
import java.util.List;
import java.util.regex.Pattern;

/** Writes and reads the protocol's text. */
final class Protocol {
    private static final Pattern WORD = Pattern.compile("\"((?:[^\"]|\"\")*)\"|[^ ]+");
    private static final Pattern NEEDS_QUOTES = Pattern.compile("[ \"#]");

    private Protocol() {}

    static String graph(List<GivenEdge> edges) {
        return edges.stream()
                        .map(edge -> spell(Commands.words(
                                        edge.ends().from(), edge.ends().to(), edge.weightWord())) + "\n")
                        .collect(joining())
                + "S\n";
    }

    static String batches(History history) {
        return history.steps().stream()
                .map(batch -> batch.stream().map(step -> line(step) + "\n").collect(joining()) + "F\n")
                .collect(joining());
    }

    static String line(Step step) {
        return String.join(" ", Commands.words(letter(step.kind()), step.operands(Protocol::quote)));
    }

    static String spell(List<String> words) {
        return words.stream().map(Protocol::quote).collect(joining(" "));
    }

    static List<String> words(String line) {
        return WORD.matcher(line)
                .results()
                .map(word ->
                        word.group(1) == null ? word.group() : word.group(1).replace("\"\"", "\""))
                .toList();
    }

    /** Requires one right line for each query. */
    static void checkAnswers(List<Moment> queries, String text) {
        List<String> lines = text.lines().toList();
        for (int i = 0; i < Math.min(lines.size(), queries.size()); i++) {
            queries.get(i).check(words(lines.get(i)));
        }
        assertThat(lines).as("the answers").hasSize(queries.size());
    }

    private static String quote(String word) {
        return NEEDS_QUOTES.matcher(word).find() ? '"' + word.replace("\"", "\"\"") + '"' : word;
    }

    private static char letter(Kind kind) {
        return switch (kind) {
            case QUERY -> 'Q';
            case PATH -> 'P';
            case PATHS -> 'L';
            case NEIGHBOURS_OUT, NEIGHBOURS_IN -> 'N';
            case ADD, ADD_PERMANENT -> 'A';
            case DELETE -> 'D';
            case DELETE_VERTEX -> 'X';
            case MOVE_CLOCK, SET_CLOCK_BACK -> 'T';
            case WATCH -> 'W';
            case UNWATCH -> 'U';
            case CHANGES -> 'C';
        };
    }
}
