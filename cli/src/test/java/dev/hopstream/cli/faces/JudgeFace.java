package dev.hopstream.cli.faces;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.cli.Result;
import dev.hopstream.cli.faces.History.Moment;
import dev.hopstream.cli.faces.Step.Kind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;

/** {@code judge}, of a program that plays back the model's answers. The protocol cannot tell a program of watches that a file starts with. */
final class JudgeFace {
    /** Prints the lines of a file up to its next F, for each F that it is sent. */
    private static final String PLAYER = """
            grep -a --line-buffered -x '[SF]' | while read -r prompt; do
                if [ "$prompt" = S ]; then echo R; continue; fi
                while read -r answer <&3 && [ "$answer" != F ]; do printf '%s\\n' "$answer"; done
            done 3< "$1"
            """;

    private static final Pattern EXPLAINED = Pattern.compile("(?m)^query: +\\d+ \\((.*)\\)$");
    private static final String STRANGER = "1000000007";

    private JudgeFace() {}

    static void check(Source source) throws IOException {
        History history = source.history().withoutFirstWatches();
        Result passed = judge(0, source, history, query -> query.answer().words());
        LogFace.checkNoticeOfWhatIsLeftOut(source, passed);

        Moment spoiled = source.scenario().pick(history.queries());
        Result failed = judge(
                1,
                source,
                history,
                query -> query.equals(spoiled)
                        ? wrong(query.answer())
                        : query.answer().words());
        checkVerdict(failed.out(), spoiled, history.start);
    }

    /** It names the query, by its number in the log or among those that were sent, and explains any but a {@code C}. */
    private static void checkVerdict(String verdict, Moment spoiled, Model start) {
        long number = spoiled.state().queries;
        assertThat(verdict)
                .as("the verdict on %s for '%s'", wrong(spoiled.answer()), spoiled.step())
                .containsPattern("^wrong .*: query (%d|%d):".formatted(number, number - start.queries));
        if (spoiled.step().kind() != Kind.CHANGES) {
            assertThat(EXPLAINED.matcher(verdict).results().map(line -> Protocol.words(line.group(1))))
                    .as("the query that is explained in %s", verdict)
                    .containsExactly(Protocol.words(Protocol.line(spoiled.step())));
        }
    }

    private static Result judge(int status, Source source, History history, Function<Moment, List<String>> answers)
            throws IOException {
        List<String> lines = new ArrayList<>();
        for (List<Moment> batch : history.batches) {
            batch.stream()
                    .filter(moment -> moment.answer() != null)
                    .forEach(query -> lines.add(Protocol.spell(answers.apply(query))));
            lines.add("F");
        }
        Path file = Files.write(source.scenario().newFile("answers.txt"), lines);
        return Commands.expect(
                status, "", "judge", source.asRecording(), "--timeout", 60, "--", "sh", "-c", PLAYER, "player", file);
    }

    /** Changes the last word, which is a vertex or a number. */
    private static List<String> wrong(Answer answer) {
        List<String> words = new ArrayList<>(answer.words());
        String last = words.remove(words.size() - 1);
        boolean isNumber = words.isEmpty() || answer instanceof Answer.Changes;
        return Commands.words(words, isNumber ? Integer.parseInt(last) + 1 : STRANGER);
    }
}
