package dev.hopstream.logs.write;

import dev.hopstream.logs.format.Names;
import dev.hopstream.logs.format.RecordType;
import dev.hopstream.logs.format.RecordWriter;
import dev.hopstream.ringbuffer.names.Dictionary;
import java.io.IOException;

/** Puts each name into the log before the first record that uses its id. */
final class NameRecords {
    private final RecordWriter records;
    private final Dictionary dictionary;
    private int knownNames;
    private int unknownNames;

    /** How many known names the snapshot in progress has repeated. */
    private int repeated;

    /** The log holds this many known names already. */
    NameRecords(RecordWriter records, Dictionary dictionary, int knownNames) {
        this.records = records;
        this.dictionary = dictionary;
        this.knownNames = knownNames;
    }

    void catchUp() throws IOException {
        Names.write(
                records,
                RecordType.NAMES,
                dictionary.knownNames(),
                knownNames,
                dictionary.knownNames().size());
        knownNames = dictionary.knownNames().size();
        Names.write(
                records,
                RecordType.UNKNOWN_NAMES,
                dictionary.unknownNames(),
                unknownNames,
                dictionary.unknownNames().size());
        unknownNames = dictionary.unknownNames().size();
    }

    void endBatch() {
        unknownNames = 0;
    }

    long bytes() {
        return dictionary.knownNames().bytes();
    }

    /** Repeats some known names for a snapshot, so that a repair can do without the first copy. Returns true after the last. */
    boolean repeat(long count) throws IOException {
        int end = (int) Math.min(knownNames, repeated + count);
        Names.write(records, RecordType.NAMES, dictionary.knownNames(), repeated, end);
        repeated = end == knownNames ? 0 : end;
        return end == knownNames;
    }
}
