package dev.hopstream.logs.repair;

import dev.hopstream.logs.format.Damage;
import dev.hopstream.logs.format.Names;
import dev.hopstream.logs.format.RecordReader;
import dev.hopstream.logs.format.RecordType;
import dev.hopstream.ringbuffer.names.NameTable;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.io.IOException;
import java.util.Optional;

/** The known names that a damaged log still names, wherever in it they stand. */
final class SalvagedNames {
    private SalvagedNames() {}

    /** All up to the first that is lost, or empty if the log has no record of names at all. */
    static Optional<NameTable> of(RecordReader record) throws IOException {
        NameTable knownNames = new NameTable();
        Int2ObjectMap<byte[]> early = new Int2ObjectOpenHashMap<>();
        boolean isNamed = false;
        for (boolean more = true; more; ) {
            try {
                more = record.next();
            } catch (Damage damage) {
                more = record.nextSound();
            }
            isNamed |= more && (record.type() == RecordType.NAMES || record.type() == RecordType.UNKNOWN_NAMES);
            if (more && record.type() == RecordType.NAMES) {
                take(record, knownNames, early);
            }
        }
        return isNamed ? Optional.of(knownNames) : Optional.empty();
    }

    private static void take(RecordReader record, NameTable knownNames, Int2ObjectMap<byte[]> early) {
        try {
            Names.read(record, (number, name) -> {
                if (number >= knownNames.size()) {
                    early.put(number, name);
                }
                for (byte[] next = early.remove(knownNames.size());
                        next != null;
                        next = early.remove(knownNames.size())) {
                    knownNames.findOrAdd(next);
                }
            });
        } catch (Damage inThePayload) {
            // The repair's own pass counts it.
        }
    }
}
