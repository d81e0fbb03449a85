package dev.hopstream.cli.faces;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.cli.faces.Step.Kind;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The sources that are logs. The pipe writes each, and its answers are checked as it does. */
final class Logs {
    private static final int HALF = 3;

    private Logs() {}

    static Source ofOneRun(Scenario scenario) throws IOException {
        return begin(scenario, 2 * HALF);
    }

    /** It starts from a graph file, and so perhaps with times. No later run repeats the options. */
    static Source resumed(Scenario scenario) throws IOException {
        Source table = GraphFiles.table(scenario);
        Path file = scenario.newFile("run.hoplog");
        History first = scenario.stream(table.end(), 2);
        PipeFace.play("", first, table.asInitialGraph(), "--log", file);
        return goOn(goOn(new Source(scenario, Source.Form.LOG, file, first), 2), 2);
    }

    /** The latest file of a log that has rolled. A run ends with any roll that is due, and the runs go on until there has been one. */
    static Source rolled(Scenario scenario) throws IOException {
        Source log = begin(scenario, HALF);
        long firstBatch = 1;
        while (firstBatch == 1) {
            assertThat(log.history().lastBatch()).as("batches without a roll").isLessThan(50);
            log = goOn(log, 1, "--roll", 1);
            firstBatch = info(log.file()).number("first_batch");
        }
        return goOn(
                new Source(scenario, Source.Form.LOG, log.file(), log.history().from(firstBatch)), HALF);
    }

    /** A copy of a longer log at one of its batches, which then goes another way. */
    static Source copied(Scenario scenario) throws IOException {
        Source original = begin(scenario, HALF + 1);
        Path copy = scenario.newFile("copy.hoplog");
        Commands.run("log", "copy", original.file(), copy, "--to-batch", HALF);
        History none = new History(original.history().afterBatch(HALF), List.of());
        return goOn(new Source(scenario, Source.Form.LOG, copy, none), HALF);
    }

    /** A log with a snapshot in the middle. Queries that avoid thousands of strangers make it long enough to get one. */
    static Source withSnapshot(Scenario scenario) throws IOException {
        Source log = begin(scenario, HALF);
        while (info(log.file()).number("snapshots") == 0) {
            assertThat(log.history().lastBatch())
                    .as("batches without a snapshot")
                    .isLessThan(50);
            log = resume(
                    log,
                    List.of(Stream.generate(() -> longQuery(scenario)).limit(5).toList()));
        }
        return goOn(log, HALF);
    }

    /** Resumes it with new batches. */
    static Source goOn(Source log, int batches, Object... options) {
        return resume(log, log.scenario().stream(log.end(), batches).steps(), options);
    }

    static Source resume(Source log, List<List<Step>> batches, Object... options) {
        PipeFace.resume(log.file(), new History(log.end(), batches), options);
        return new Source(
                log.scenario(), Source.Form.LOG, log.file(), log.history().then(batches));
    }

    static Source begin(Scenario scenario, int batches) throws IOException {
        List<GivenEdge> graph = scenario.graph();
        History history = scenario.stream(new Model(scenario.rules, graph), batches);
        Path file = scenario.newFile("run.hoplog");
        PipeFace.play(Protocol.graph(graph), history, scenario.rules.options(), "--log", file);
        return new Source(scenario, Source.Form.LOG, file, history);
    }

    static Json info(Path log) throws IOException {
        return Json.printedBy("log", "info", log, "--format", "json");
    }

    private static Step longQuery(Scenario scenario) {
        List<String> strangers = scenario.random
                .longs(5000, 1L << 30, 1L << 32)
                .mapToObj(Long::toString)
                .toList();
        return new Step(Kind.QUERY, scenario.pair(), Step.NO_LIMIT, 1, strangers, null, Step.NO_WEIGHT);
    }
}
