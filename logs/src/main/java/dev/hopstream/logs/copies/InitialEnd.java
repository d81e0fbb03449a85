package dev.hopstream.logs.copies;

import dev.hopstream.logs.framing.Damage;
import dev.hopstream.logs.framing.RecordReader;
import dev.hopstream.logs.framing.RecordType;
import dev.hopstream.logs.framing.RecordWriter;
import java.io.IOException;

/**
 * The payload of the record that makes the initial graph whole.
 *
 * @param listed how many edges its runs hold
 * @param changes how many changes follow or lie among them
 * @param edges how many edges that leaves
 * @param stateEntries how many entries its state records hold
 */
public record InitialEnd(long listed, long changes, long edges, long stateEntries) {
    public static InitialEnd read(RecordReader record) throws Damage {
        long listed = record.number();
        return record.hasMore()
                ? new InitialEnd(listed, record.number(), record.number(), record.hasMore() ? record.number() : 0)
                : new InitialEnd(listed, 0, listed, 0);
    }

    public void write(RecordWriter records) throws IOException {
        records.begin(RecordType.INITIAL_END);
        records.put(listed);
        if (changes > 0 || stateEntries > 0) {
            records.put(changes);
            records.put(edges);
        }
        if (stateEntries > 0) {
            records.put(stateEntries);
        }
    }
}
