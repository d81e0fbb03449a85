package dev.hopstream.cli.faces;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.cli.faces.Step.Kind;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The source whose clock a client moved far ahead, and a run under the machine's clock then set back. It needs a window. */
final class ClockSetBack {
    private static final Instant FAR_AHEAD = Instant.parse("2204-03-01T00:00:00Z");

    private ClockSetBack() {}

    static Source log(Scenario scenario) throws IOException {
        List<Step> jump = new ArrayList<>(List.of(Step.at(Kind.MOVE_CLOCK, FAR_AHEAD)));
        scenario.graph().stream().limit(15).forEach(edge -> jump.add(Step.adding(Kind.ADD, edge)));
        Source log = resumeByTheMachine(Logs.resume(Logs.begin(scenario, 2), List.of(jump)));
        Logs.info(log.file()).check("format_version", scenario.rules.hasNames() ? 8 : 7);
        assertThat(log.end().times)
                .as("the edges that now count as of the machine's time")
                .isNotEmpty();

        // Half the logs end with those edges in place, so that the other faces see them expire.
        if (scenario.rules.hasNames()) {
            Instant expiry = log.end().clock.plus(scenario.rules.window());
            List<List<Step>> around = List.of(lookAt(expiry.minusNanos(1000), log), lookAt(expiry, log));
            log = Logs.goOn(Logs.resume(log, around, "--clock", "stream"), 1);
        }
        Coverage.agreed(log.history());
        return log;
    }

    /** Only the log can say just when the machine's clock was read. */
    private static Source resumeByTheMachine(Source log) {
        List<Step> batch = new ArrayList<>(queriesOfTimedEdges(log));
        Instant before = Instant.now().truncatedTo(ChronoUnit.MILLIS);
        PipeFace.resume(log.file(), new History(log.end(), List.of(batch)), "--clock", "wall");
        Instant then = lastTimeIn(Commands.run("log", "dump", log.file()).out());
        assertThat(then).as("the time that the clock was set back to").isBetween(before, Instant.now());
        batch.add(0, Step.at(Kind.SET_CLOCK_BACK, then));
        return new Source(
                log.scenario(), Source.Form.LOG, log.file(), log.history().then(List.of(batch)));
    }

    private static List<Step> lookAt(Instant time, Source log) {
        return Stream.concat(Stream.of(Step.at(Kind.MOVE_CLOCK, time)), queriesOfTimedEdges(log).stream())
                .toList();
    }

    private static List<Step> queriesOfTimedEdges(Source log) {
        return log.end().times.keySet().stream()
                .map(edge -> Step.of(Kind.QUERY, edge))
                .toList();
    }

    private static Instant lastTimeIn(String dump) {
        String seconds =
                dump.substring(dump.lastIndexOf("\nT ") + 3).lines().findFirst().orElseThrow();
        return Instant.EPOCH.plus(new BigDecimal(seconds).movePointRight(6).longValueExact(), ChronoUnit.MICROS);
    }
}
