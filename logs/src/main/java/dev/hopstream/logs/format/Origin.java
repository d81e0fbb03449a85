package dev.hopstream.logs.format;

import java.io.IOException;

/** The payload of the record that says how a log was begun. A log without one has {@link #USUAL}. */
public record Origin(boolean isSymmetric) {
    public static final Origin USUAL = new Origin(false);

    public static Origin read(RecordReader record) throws Damage {
        long flags = record.number();
        record.require(flags <= 1, "a log has settings of no known kind");
        return new Origin(flags == 1);
    }

    /** Writes it twice, so that a repair can do without either. */
    public void writeIfUnusual(RecordWriter records) throws IOException {
        for (int copy = 0; copy < 2 && !equals(USUAL); copy++) {
            records.begin(RecordType.ORIGIN);
            records.put(isSymmetric ? 1 : 0);
        }
    }
}
