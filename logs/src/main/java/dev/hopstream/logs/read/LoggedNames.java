package dev.hopstream.logs.read;

import dev.hopstream.logs.framing.Damage;
import dev.hopstream.logs.framing.RecordReader;
import dev.hopstream.logs.framing.Version;
import dev.hopstream.logs.payloads.Names;
import dev.hopstream.ringbuffer.names.Dictionary;
import dev.hopstream.ringbuffer.names.NameTable;

/** Gathers a log's known names. Those of a batch count only once that batch is whole, since a torn tail is cut off. */
final class LoggedNames {
    final Dictionary dictionary = new Dictionary();
    private final NameTable pending = new NameTable();

    /** Whether the numbers may have gaps, as they do once names have been forgotten. */
    private final boolean mayHaveGaps;

    LoggedNames(Version version) {
        mayHaveGaps = version.isExtended();
    }

    /** Returns whether the record has any new name. One that only repeats names belongs to a snapshot. */
    boolean read(RecordReader record) throws Damage {
        int before = pending.size();
        NameTable knownNames = dictionary.knownNames();
        Names.read(record, (number, name) -> {
            int known = Math.max(knownNames.find(name), pending.find(name));
            boolean isFree = !knownNames.has(number)
                    && !pending.has(number)
                    && (mayHaveGaps || number == knownNames.size() + pending.size());
            record.require(known == NameTable.ABSENT ? isFree : known == number, "a name is out of place");
            if (known == NameTable.ABSENT) {
                pending.put(number, name);
            }
        });
        return pending.size() > before;
    }

    void commit() {
        dictionary.knownNames().putAll(pending);
        pending.clear();
    }
}
