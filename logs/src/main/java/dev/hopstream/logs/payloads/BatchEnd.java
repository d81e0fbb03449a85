package dev.hopstream.logs.payloads;

import dev.hopstream.logs.framing.Damage;
import dev.hopstream.logs.framing.RecordReader;
import dev.hopstream.logs.framing.RecordType;
import dev.hopstream.logs.framing.RecordWriter;
import dev.hopstream.ringbuffer.events.Effect;
import dev.hopstream.ringbuffer.events.Operation;
import java.io.IOException;

/**
 * The payload of the record that makes a batch whole.
 *
 * @param others its operations that have no answer and leave the graph as it is
 */
public record BatchEnd(long number, long arrivalMicros, long queries, long adds, long deletes, long others) {
    private static final int OTHERS = 3;

    public BatchEnd(long number, long arrivalMicros, long queries, long adds, long deletes) {
        this(number, arrivalMicros, queries, adds, deletes, 0);
    }

    /** Room for its four counts. A basic operation's is at its code. */
    public static long[] newCounts() {
        return new long[OTHERS + 1];
    }

    public static void count(long[] counts, Operation operation) {
        Effect effect = operation.effect();
        counts[
                effect.code == Effect.OTHER_UPDATE
                        ? OTHERS
                        : effect == Effect.DELETE_VERTEX ? Effect.DELETE.code : effect.code]++;
    }

    public static BatchEnd of(long number, long arrivalMicros, long[] counts) {
        return new BatchEnd(
                number,
                arrivalMicros,
                counts[Effect.QUERY.code],
                counts[Effect.ADD.code],
                counts[Effect.DELETE.code],
                counts[OTHERS]);
    }

    public static BatchEnd read(RecordReader record) throws Damage {
        return new BatchEnd(
                record.number(),
                record.number(),
                record.number(),
                record.number(),
                record.number(),
                record.hasMore() ? record.number() : 0);
    }

    public void write(RecordWriter records) throws IOException {
        records.begin(RecordType.BATCH_END);
        records.put(number);
        records.put(arrivalMicros);
        records.put(queries);
        records.put(adds);
        records.put(deletes);
        if (others > 0) {
            records.put(others);
        }
    }

    public boolean hasCounts(long[] counts) {
        return equals(of(number, arrivalMicros, counts));
    }

    public long operations() {
        return queries + adds + deletes + others;
    }
}
