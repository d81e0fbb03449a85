package dev.hopstream.cli.faces;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.cli.Result;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/** The commands under {@code log}. */
final class LogFace {
    private LogFace() {}

    static void checkCounts(Source log) throws IOException {
        History history = log.history();
        Json info = Logs.info(log.file());
        info.check("first_batch", history.firstBatch());
        info.check("batches", log.end().batches);
        info.check("operations", log.end().operations);
        info.check("queries", log.end().queries);
        info.check("symmetric", log.rules().isSymmetric());
        info.check("weighted", log.rules().isWeighted());
        assertThat(Commands.run("log", "check", log.file()).out().replace(",", ""))
                .containsPattern("ok: %d batch(es)? and %d operations? are intact"
                        .formatted(history.batches.size(), log.end().operations - history.start.operations));
    }

    /** A dump spells out each expiry and each direction, so it is run with no window and no symmetry. */
    static void checkDump(Source log) {
        Result dump = Commands.run("log", "dump", log.file());
        checkNoticeOfWhatIsLeftOut(log, dump);
        PipeFace.check(
                dump.out(), log.history().withoutFirstWatches(), log.rules().spellingOptions());
    }

    /** The repair of a sound log loses nothing. */
    static void checkRepair(Source log) throws IOException {
        Path repaired = log.scenario().newFile("repaired.hoplog");
        Commands.run("log", "repair", log.file(), repaired);
        Protocol.checkAnswers(
                log.history().queries(), Commands.run("replay", repaired).out());
        PipeFace.resume(repaired, log.scenario().future(log.end()));
    }

    /** Copies it at its end or at some batch, perhaps with another window, and goes on from there. */
    static void checkCopy(Source log) throws IOException {
        Scenario scenario = log.scenario();
        boolean isWhole = scenario.random.nextBoolean();
        long batch = isWhole
                ? log.history().lastBatch()
                : scenario.between(log.history().start.batches, log.history().lastBatch());
        Model state = log.history().afterBatch(batch);
        List<String> options = Commands.when(!isWhole, "--to-batch", batch);
        if (scenario.random.nextBoolean()) {
            state = state.withWindow(Duration.ofMinutes(scenario.pick(List.of(30, 90))));
            options = Commands.words(options, state.rules.windowOption());
        }
        Path copy = scenario.newFile("copy.hoplog");
        Commands.run("log", "copy", log.file(), copy, options);

        Json info = Logs.info(copy);
        info.check("operations", state.operations);
        info.check("queries", state.queries);
        PipeFace.resume(copy, scenario.future(state));
    }

    /** Protocol text cannot hold the watches or the edges' times that a file starts with. */
    static void checkNoticeOfWhatIsLeftOut(Source source, Result result) {
        Model start = source.history().start;
        if (!start.watches.isEmpty() || !start.times.isEmpty()) {
            assertThat(result.err()).as("the notice of what is left out").contains("leaves out");
        } else if (start.clock.equals(Model.NOT_YET)) {
            assertThat(result.err()).doesNotContain("leaves out");
        }
    }
}
