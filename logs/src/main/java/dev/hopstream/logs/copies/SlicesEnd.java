package dev.hopstream.logs.copies;

import dev.hopstream.logs.framing.Damage;
import dev.hopstream.logs.framing.RecordReader;
import dev.hopstream.logs.framing.RecordType;
import dev.hopstream.logs.framing.RecordWriter;
import java.io.IOException;

/**
 * The payload of the record that makes a sliced snapshot whole. The graph at that record is the slices' edges, changed
 * by every update since the snapshot began.
 *
 * @param after the batch after which it began, with which each of its slices starts too
 * @param stateEntries how many entries its state records hold, if those are in slices. Otherwise they stand just before it, and this is {@link #UNCOUNTED}
 */
public record SlicesEnd(long after, long edges, long stateEntries) {
    public static final long UNCOUNTED = -1;

    public static SlicesEnd read(RecordReader record) throws Damage {
        return new SlicesEnd(record.number(), record.number(), record.hasMore() ? record.number() : UNCOUNTED);
    }

    public void write(RecordWriter records) throws IOException {
        records.begin(RecordType.SLICES_END);
        records.put(after);
        records.put(edges);
        if (stateEntries != UNCOUNTED) {
            records.put(stateEntries);
        }
    }
}
