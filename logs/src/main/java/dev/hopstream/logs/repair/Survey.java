package dev.hopstream.logs.repair;

import dev.hopstream.logs.copies.EdgeRuns;
import dev.hopstream.logs.framing.Damage;
import dev.hopstream.logs.framing.RecordReader;
import dev.hopstream.logs.framing.RecordType;
import dev.hopstream.logs.framing.Version;
import dev.hopstream.logs.payloads.Names;
import dev.hopstream.logs.payloads.Operations;
import dev.hopstream.logs.payloads.Origin;
import dev.hopstream.ringbuffer.events.Release;
import dev.hopstream.ringbuffer.names.NameTable;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** What a repair must know before it writes anything, gathered from wherever in the damaged log it stands. */
final class Survey {
    /** In the order of their ids, with a gap for any that is lost. */
    final NameTable knownNames = new NameTable();

    Origin origin = Origin.USUAL;

    /** Whether the log could have had an origin, and has one that cannot be read, or lacks enough records at its start to have lost both copies. */
    boolean mayLackOrigin;

    private final Int2ObjectMap<byte[]> found = new Int2ObjectOpenHashMap<>();
    private final Operations operations = new Operations();
    private int recordsRead;
    private boolean isPastGraph;
    private boolean hasNames;
    private boolean showsWeights;
    private Release release;

    /** The version is the header's, or null if that is damaged. */
    Survey(RecordReader record, @Nullable Version declared) throws IOException {
        hasNames = declared != null && declared.hasNames();
        release = declared == null ? Release.V0_1 : declared.since();
        for (boolean more = true; more; ) {
            try {
                more = record.next();
            } catch (Damage damage) {
                more = record.nextSound();
            }
            if (more) {
                take(record);
            }
        }
        mayLackOrigin &= origin.equals(Origin.USUAL) && (declared == null || declared.isExtended());
        if (mayLackOrigin && showsWeights) {
            origin = origin.withWeights();
        }
        found.keySet().intStream().sorted().forEach(number -> {
            release = number == knownNames.size() ? release : release.max(Release.V0_3);
            if (knownNames.find(found.get(number)) == NameTable.ABSENT) {
                knownNames.put(number, found.get(number));
            }
        });
        found.clear();
    }

    Version version() {
        return new Version(hasNames, release.max(origin.since()));
    }

    private void take(RecordReader record) throws IOException {
        mayLackOrigin |= !isPastGraph && record.place().number() - recordsRead++ >= 2;
        isPastGraph |= record.type() == RecordType.INITIAL_END || record.type() == RecordType.BATCH_END;
        hasNames |= record.type() == RecordType.NAMES || record.type() == RecordType.UNKNOWN_NAMES;
        try {
            if (record.type() == RecordType.NAMES) {
                Names.read(record, found::putIfAbsent);
            } else if (record.type() == RecordType.STATE) {
                release = release.max(Release.V0_4);
            } else if (record.type() == RecordType.ORIGIN) {
                origin = Origin.read(record);
            } else if (record.type() == RecordType.OPERATIONS) {
                operations.skim(record, logged -> {
                    release = release.max(logged.since());
                    showsWeights |= logged.line().hasWeight();
                });
            } else if (record.type() == RecordType.INITIAL_EDGES || record.type() == RecordType.SLICE) {
                showsWeights |= EdgeRuns.beginsWithWeights(record);
            }
        } catch (Damage inThePayload) {
            // The repair's own pass counts it.
            operations.forgetPath();
            mayLackOrigin |= record.type() == RecordType.ORIGIN;
        }
    }
}
