package dev.hopstream.logs.copies;

import dev.hopstream.logs.framing.LogFormat;
import dev.hopstream.logs.framing.RecordType;
import dev.hopstream.logs.framing.RecordWriter;
import dev.hopstream.logs.framing.Version;
import dev.hopstream.logs.payloads.Names;
import dev.hopstream.logs.payloads.Origin;
import dev.hopstream.ringbuffer.events.Release;
import dev.hopstream.ringbuffer.names.Dictionary;
import dev.hopstream.ringbuffer.names.NameTable;
import dev.hopstream.ringbuffer.state.State;
import dev.hopstream.solver.edges.EdgeSink;
import java.io.IOException;
import java.nio.channels.WritableByteChannel;
import java.util.BitSet;

/** A log that has a state and no batches. It is like a file that a roll has just begun. */
public final class CompactLog {
    private CompactLog() {}

    /** The origin has the counts of all that led to the state. */
    public static void write(State state, Origin counts, WritableByteChannel file) throws IOException {
        Origin origin = Origin.fresh(state).at(counts.start(), counts.adds(), counts.others());
        Dictionary dictionary = state.dictionary();
        NameTable names = dictionary == null ? null : neededNames(state, dictionary.knownNames());
        // Dropping names leaves gaps among the ids.
        Release since = StateRecords.entries(state) > 0 ? Release.V0_4 : names != null ? Release.V0_3 : Release.V0_1;

        RecordWriter.writeFully(file, LogFormat.fileHeader(new Version(names != null, since.max(origin.since()))));
        RecordWriter records = new RecordWriter(file, 0);
        origin.writeIfUnusual(records);
        if (names != null) {
            Names.write(records, RecordType.NAMES, names, 0);
        }
        EdgeRuns.writeInitial(records, state);
        records.flush();
    }

    /** Those on an edge or a watch. They keep their ids, so lists come in the same order as before. */
    private static NameTable neededNames(State state, NameTable known) {
        BitSet ids = new BitSet();
        EdgeSink need = (from, to) -> {
            ids.set(from);
            ids.set(to);
        };
        state.edges().forEach(need);
        state.watches().forEach((from, to, hops, answer) -> need.edge(from, to));
        NameTable needed = new NameTable();
        ids.stream().forEach(id -> needed.put(id, known.get(id)));
        return needed;
    }
}
