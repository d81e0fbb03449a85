package dev.hopstream.cli.faces;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.cli.Result;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** The protocol on stdin and stdout. */
final class PipeFace {
    private PipeFace() {}

    /** A new run takes all of the source's state but its watches, and says so if there are any. */
    static void checkFromGraph(Source source) {
        History future = source.scenario().future(source.end().asInitialGraph());
        Result result = play(
                "",
                future,
                source.asInitialGraph(),
                "--threads",
                source.scenario().between(1, 3));
        if (source.isLog() && !source.end().watches.isEmpty()) {
            assertThat(result.err()).as("the notice of what is left out").contains("watch");
        }
        checkRefusals(source);
    }

    /** A line that a weighted run must refuse ends it as bad input. */
    private static void checkRefusals(Source source) {
        for (Step step : source.scenario().refusedSteps()) {
            Result result = Commands.expect(3, Protocol.line(step) + "\nF\n", "run", source.asInitialGraph());
            assertThat(result.out()).as("the answer to '%s'", step).isEqualTo("R\n");
            assertThat(result.err()).as("the refusal of '%s'", step).containsPattern("line 1\\b.*weight");
        }
    }

    static void checkResumed(Source log) throws IOException {
        resume(log.spareCopy(), log.scenario().future(log.end()));
    }

    static void resume(Path log, History history, Object... options) {
        Result result = play("", history, "--log", log, "--resume", List.of(options));
        assertThat(result.err()).contains("send batch " + history.firstBatch() + " next");
    }

    /** Sends the graph, which is empty if the options give one, and then the batches. */
    static Result play(String graph, History history, Object... options) {
        Result result = check(graph + Protocol.batches(history), history, options);
        Coverage.agreed(history);
        return result;
    }

    /** Requires the input to get the history's answers. */
    static Result check(String input, History history, Object... options) {
        Result result = Commands.feed(input, "run", List.of(options));
        assertThat(result.out()).startsWith("R\n");
        Protocol.checkAnswers(history.queries(), result.out().substring("R\n".length()));
        return result;
    }
}
