package dev.hopstream.logs.write;

import dev.hopstream.logs.framing.RecordType;
import dev.hopstream.logs.framing.RecordWriter;
import dev.hopstream.logs.payloads.Names;
import dev.hopstream.ringbuffer.names.NameTable;
import java.io.IOException;

/** Puts each name into one file of the log before the first record that uses its id. */
final class NameRecords {
    private final RecordWriter records;
    private final NameTable knownNames;
    private final NameTable unknownNames;

    // Offsets in those tables: how far each has been logged, and how far the snapshot in progress has repeated the
    // known names.
    private int knownLogged;
    private int unknownLogged;
    private int repeated;

    NameRecords(RecordWriter records, NameTable knownNames, NameTable unknownNames) {
        this.records = records;
        this.knownNames = knownNames;
        this.unknownNames = unknownNames;
    }

    /** For a resumed log, which holds every known name already. */
    NameRecords allLogged() {
        knownLogged = knownNames.bytes();
        return this;
    }

    void catchUp() throws IOException {
        catchUpKnown();
        unknownLogged = Names.write(records, RecordType.UNKNOWN_NAMES, unknownNames, unknownLogged);
    }

    void catchUpKnown() throws IOException {
        knownLogged = Names.write(records, RecordType.NAMES, knownNames, knownLogged);
    }

    void endBatch() {
        unknownLogged = 0;
    }

    long bytes() {
        return knownNames.bytes();
    }

    void beginRepeat() {
        repeated = 0;
    }

    /** Repeats some known names for a snapshot, so that a repair can do without the first copy. Returns whether it has caught up. */
    boolean repeat(long count) throws IOException {
        repeated = Names.write(records, RecordType.NAMES, knownNames, repeated, knownLogged, count);
        return repeated == knownLogged;
    }
}
