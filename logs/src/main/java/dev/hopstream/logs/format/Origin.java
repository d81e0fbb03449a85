package dev.hopstream.logs.format;

import dev.hopstream.ringbuffer.events.Position;
import java.io.IOException;

/**
 * The payload of the record that says how a log was begun. A log without one has {@link #USUAL}.
 *
 * @param start what came before its initial graph, in earlier files
 * @param adds how many of those operations were adds
 */
public record Origin(boolean isSymmetric, Position start, long adds) {
    public static final Origin USUAL = fresh(false);

    private static final long MOST = 1L << 60;

    public static Origin fresh(boolean isSymmetric) {
        return new Origin(isSymmetric, Position.START, 0);
    }

    public static Origin read(RecordReader record) throws Damage {
        long flags = record.number();
        record.require(flags <= 1, "a log has settings of no known kind");
        if (!record.hasMore()) {
            return fresh(flags == 1);
        }
        Position start = new Position(record.number(), record.number(), record.number());
        record.require((start.batches() | start.operations() | start.queries()) < MOST, "a count is too large");
        return new Origin(flags == 1, start, record.number());
    }

    /** Whether the log goes on from an earlier file. */
    public boolean isRolled() {
        return start.batches() > 0;
    }

    /** The origin that a log would have if it began after this batch. */
    public Origin after(BatchEnd batch) {
        return new Origin(isSymmetric, start.afterBatch(batch.operations(), batch.queries()), adds + batch.adds());
    }

    /** Writes it twice, so that a repair can do without either. */
    public void writeIfUnusual(RecordWriter records) throws IOException {
        for (int copy = 0; copy < 2 && !equals(USUAL); copy++) {
            records.begin(RecordType.ORIGIN);
            records.put(isSymmetric ? 1 : 0);
            if (isRolled()) {
                records.put(start.batches());
                records.put(start.operations());
                records.put(start.queries());
                records.put(adds);
            }
        }
    }
}
