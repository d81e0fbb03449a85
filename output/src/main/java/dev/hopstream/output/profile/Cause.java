package dev.hopstream.output.profile;

import dev.hopstream.output.text.QueryText;
import dev.hopstream.output.text.Units;
import dev.hopstream.ringbuffer.names.VertexNames;
import dev.hopstream.ringbuffer.timing.BatchProfile;
import dev.hopstream.ringbuffer.timing.Delays;
import dev.hopstream.ringbuffer.timing.Stage;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * Why a batch took as long as it did. docs/profiling.md has the rules.
 *
 * @param isQuery whether it is the batch's costliest query, which is then worth explaining
 */
record Cause(String text, boolean isQuery) {
    /** A delay is the cause if it took at least this share of the batch. */
    private static final double DELAY_SHARE = 0.4;

    /** A query is the cause if it scanned at least this share of the batch's edges. */
    private static final double DOMINANT_SHARE = 0.3;

    /** A stage that took this many times what its work explains was held up. */
    private static final double UNEXPLAINED = 2;

    private record Delay(long nanos, String text) {}

    static Cause of(BatchProfile batch, Usual usual, VertexNames names) {
        Stage stage = Arrays.stream(Stage.values())
                .max(Comparator.comparingLong(batch::nanos))
                .orElseThrow();
        Delay delay = longestDelay(batch, stage);
        if (delay.nanos() > DELAY_SHARE * batch.latencyNanos()) {
            return new Cause(delay.text().replace("%", Units.time(delay.nanos())), false);
        }
        double time = usual.timeFactor(batch, stage);
        if (stage != Stage.WAIT && time > UNEXPLAINED * Math.max(1, usual.workFactor(batch, stage))) {
            return new Cause(
                    String.format(
                            Locale.ROOT,
                            "a likely stall: %.1f times the usual in %s, and no work to explain it",
                            time,
                            stage.label()),
                    false);
        }
        BatchProfile.Query query = batch.costliest();
        boolean isQuery =
                stage == Stage.SEARCH && query.scanned() > 0 && query.scanned() >= DOMINANT_SHARE * batch.scanned();
        return new Cause(
                stage.label() + " " + Units.share(batch.nanos(stage), batch.latencyNanos()) + ", "
                        + (isQuery ? describe(query, names) : work(batch, stage)),
                isQuery);
    }

    private static Delay longestDelay(BatchProfile batch, Stage stage) {
        Delays delays = batch.delays();
        String stall =
                switch (stage) {
                    case OUTPUT -> "a stall of % in output, as when the client is slow to read";
                    case LOG -> "a stall of % in writing the log, as when the disk is busy";
                    default ->
                        "a stall: off the processor for %" + (delays.besideRebuild() ? ", beside housekeeping" : "");
                };
        // A pause or a stall may lie within one of the others, and then it is the truer cause.
        long held = Math.max(batch.gcNanos(), delays.stall());
        return Stream.of(
                        new Delay(batch.gcNanos(), "a collector pause of %"),
                        new Delay(delays.stall(), stall),
                        new Delay(delays.housekeeping() - held, "housekeeping: % of rearranging the graph"),
                        new Delay(delays.snapshot() - held, "housekeeping: % for a slice of a snapshot"),
                        new Delay(delays.sync(), "--sync: % of waiting for the disk"))
                .max(Comparator.comparingLong(Delay::nanos))
                .orElseThrow();
    }

    private static String work(BatchProfile batch, Stage stage) {
        return switch (stage) {
            case PARSE -> Units.count(batch.operations(), "operations");
            case WRITE -> Units.count(batch.adds() + batch.deletes(), "updates");
            case SEARCH -> "spread over " + Units.count(batch.queries(), "queries");
            case LOG -> "writing the log";
            case OUTPUT -> "flushing " + Units.count(batch.queries(), "answers");
            case WAIT -> "for the caller to send the rest of the batch";
        };
    }

    static String spell(BatchProfile.Query query, VertexNames names) {
        return QueryText.lasting(query.line(), names);
    }

    private static String describe(BatchProfile.Query query, VertexNames names) {
        return "query " + query.number() + " (" + spell(query, names) + ") scanned "
                + Units.count(query.scanned(), "edges");
    }
}
