package dev.hopstream.logs.payloads;

import dev.hopstream.logs.framing.Damage;
import dev.hopstream.logs.framing.LogFormat;
import dev.hopstream.logs.framing.RecordReader;
import dev.hopstream.logs.framing.RecordType;
import dev.hopstream.logs.framing.RecordWriter;
import dev.hopstream.ringbuffer.names.NameTable;
import java.io.IOException;

/** The payload of known and unknown names records: the number of the first name, and then names in order. An empty one stands for a number that is passed over. */
public final class Names {
    @FunctionalInterface
    public interface Sink {
        void name(int number, byte[] name) throws Damage;
    }

    /** Past a longer gap, a new record is smaller. */
    private static final int LONGEST_GAP = LogFormat.FRAME_BYTES;

    private Names() {}

    /** Writes up to {@code most} of the table's names between these offsets, in records of their own. Returns the next offset. */
    public static int write(RecordWriter records, RecordType type, NameTable table, int first, int end, long most)
            throws IOException {
        int offset = first;
        long expected = Long.MAX_VALUE;
        for (long left = most; left > 0 && offset < end; left--, offset = table.offsetAfter(offset)) {
            int number = table.numberAt(offset);
            if (number < expected || number - expected > LONGEST_GAP) {
                records.end();
            }
            if (records.continueOrBegin(type)) {
                records.put(number);
                expected = number;
            }
            for (; expected < number; expected++) {
                records.put(0);
            }
            records.putBytes(table.get(number));
            expected++;
        }
        return offset;
    }

    /** Writes all of the table's names from this offset on, and returns the next. */
    public static int write(RecordWriter records, RecordType type, NameTable table, int first) throws IOException {
        return write(records, type, table, first, table.bytes(), Long.MAX_VALUE);
    }

    public static void read(RecordReader record, Sink sink) throws Damage {
        for (int number = record.id(); record.hasMore(); number++) {
            record.require(number >= 0, "a name's number is too large");
            byte[] name = record.bytes();
            if (name.length > 0) {
                sink.name(number, name);
            }
        }
    }
}
