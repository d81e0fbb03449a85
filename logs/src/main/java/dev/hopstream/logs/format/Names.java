package dev.hopstream.logs.format;

import dev.hopstream.ringbuffer.names.NameTable;
import java.io.IOException;

/** The payload of known and unknown names records: the number of the first name, and then names in order. */
public final class Names {
    @FunctionalInterface
    public interface Sink {
        void name(int number, byte[] name) throws Damage;
    }

    private Names() {}

    /** Writes the table's names from {@code first} up to {@code end}, in records of their own. */
    public static void write(RecordWriter records, RecordType type, NameTable table, int first, int end)
            throws IOException {
        for (int number = first; number < end; number++) {
            if (number == first) {
                records.end();
            }
            if (records.continueOrBegin(type)) {
                records.put(number);
            }
            records.putBytes(table.get(number));
        }
    }

    public static void read(RecordReader record, Sink sink) throws Damage {
        for (int number = record.id(); record.hasMore(); number++) {
            record.require(number >= 0, "a name's number is too large");
            sink.name(number, record.bytes());
        }
    }
}
