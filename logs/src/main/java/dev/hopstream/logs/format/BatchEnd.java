package dev.hopstream.logs.format;

import dev.hopstream.ringbuffer.events.Operation;
import java.io.IOException;
import java.util.Arrays;

/** The payload of the record that makes a batch whole. */
public record BatchEnd(long number, long arrivalMicros, long queries, long adds, long deletes) {
    /** Room for counts, by {@link Operation#countedAs}. */
    public static long[] newCounts() {
        return new long[Operation.DELETE.ordinal() + 1];
    }

    public static BatchEnd of(long number, long arrivalMicros, long[] counts) {
        return new BatchEnd(
                number,
                arrivalMicros,
                counts[Operation.QUERY.ordinal()],
                counts[Operation.ADD.ordinal()],
                counts[Operation.DELETE.ordinal()]);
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
