package dev.hopstream.kafka.topics;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hopstream.ingest.text.Ids;
import dev.hopstream.solver.edges.Weights;

/** The value of a record that adds an edge. It is the edge's weight, which a worker without weights ignores. */
public final class EdgeValue {
    public static final String RULE = "a whole number from 0 to " + Weights.MOST + ", in decimal digits";

    private static final byte[] PRESENT = {'1'};

    private EdgeValue() {}

    /** {@link Weights#NONE} if the value is no weight. Blanks around it do not count. */
    public static int weight(byte[] value) {
        long number = Ids.parseDigits(new String(value, UTF_8).strip());
        return Weights.isWeight(number) ? (int) number : Weights.NONE;
    }

    public static byte[] of(int weight) {
        return weight == Weights.NONE ? PRESENT : Integer.toString(weight).getBytes(UTF_8);
    }
}
