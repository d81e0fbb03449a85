package dev.hopstream.logs.payloads;

import dev.hopstream.logs.framing.Damage;
import dev.hopstream.logs.framing.RecordReader;
import dev.hopstream.solver.edges.Weights;

/**
 * The checks that keep a wrong weight from an engine. Whatever has a weight says so itself, and not only through the log's {@link Origin}. So
 * no reader takes a weight for an id, even in a log that has lost its origin.
 */
public final class LoggedWeights {
    private static final int NO_PATH = -1;

    private LoggedWeights() {}

    public static int read(RecordReader record) throws Damage {
        long weight = record.number();
        record.require(Weights.isWeight(weight), "a weight is too large");
        return (int) weight;
    }

    /** For an edge or an add. */
    public static void requireAsLog(RecordReader record, boolean hasWeight, boolean isLogWeighted) throws Damage {
        if (hasWeight != isLogWeighted) {
            throw record.damage(
                    hasWeight ? "an edge has a weight, in a log without weights" : "an edge lacks its weight");
        }
    }

    /** For an answer that cannot be a refusal. */
    public static void requireDistance(RecordReader record, int answer, boolean isLogWeighted) throws Damage {
        record.require(
                isLogWeighted ? answer >= Weights.TOO_FAR && answer <= Weights.MOST : answer >= NO_PATH,
                "an answer is too large");
    }
}
