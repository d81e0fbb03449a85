package dev.hopstream.logs.format;

import dev.hopstream.ringbuffer.events.Effect;
import dev.hopstream.ringbuffer.events.Operation;
import java.io.IOException;
import java.util.Arrays;

/** The payload of the record that makes a batch whole. */
public record BatchEnd(long number, long arrivalMicros, long queries, long adds, long deletes) {
    /** Room for the counts of queries, adds and deletes. A basic operation's is at its code. */
    public static long[] newCounts() {
        return new long[Operation.DELETE.code() + 1];
    }

    public static void count(long[] counts, Operation operation) {
        counts[operation.effect() == Effect.DELETE_VERTEX ? Effect.DELETE.code : operation.effect().code]++;
    }

    public static BatchEnd of(long number, long arrivalMicros, long[] counts) {
        return new BatchEnd(
                number,
                arrivalMicros,
                counts[Operation.QUERY.code()],
                counts[Operation.ADD.code()],
                counts[Operation.DELETE.code()]);
    }

    public static BatchEnd read(RecordReader record) throws Damage {
        return new BatchEnd(record.number(), record.number(), record.number(), record.number(), record.number());
    }

    public void write(RecordWriter records) throws IOException {
        records.begin(RecordType.BATCH_END);
        records.put(number);
        records.put(arrivalMicros);
        records.put(queries);
        records.put(adds);
        records.put(deletes);
    }

    public boolean hasCounts(long[] counts) {
        return Arrays.equals(counts, new long[] {queries, adds, deletes});
    }

    public long operations() {
        return queries + adds + deletes;
    }
}
