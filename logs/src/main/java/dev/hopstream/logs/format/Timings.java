package dev.hopstream.logs.format;

import dev.hopstream.ringbuffer.timing.BatchProfile;
import dev.hopstream.ringbuffer.timing.Delays;
import dev.hopstream.ringbuffer.timing.Stage;
import dev.hopstream.ringbuffer.timing.Technique;
import java.io.IOException;
import java.util.List;

/** The payload of a timings record. A later release may append figures, which this one ignores. */
public final class Timings {
    private Timings() {}

    public static void write(RecordWriter records, BatchProfile profile) throws IOException {
        records.begin(RecordType.TIMINGS);
        records.put(profile.batch());
        records.put(profile.startNanos());
        for (long nanos : profile.stageNanos()) {
            records.put(nanos);
        }
        records.put(profile.queries());
        records.put(profile.adds());
        records.put(profile.deletes());
        records.put(profile.scanned());
        records.put(profile.gcNanos());
        BatchProfile.Query costliest = profile.costliest();
        records.put(costliest.number());
        records.putId(costliest.from());
        records.putId(costliest.to());
        records.putId(costliest.answer() + 1);
        records.put(costliest.scanned());
        Delays delays = profile.delays();
        records.put(delays.housekeeping());
        records.put(delays.snapshot());
        records.put(delays.sync());
        records.put(delays.stall());
        records.put(delays.besideRebuild() ? 1 : 0);
        records.put(costliest.operation().ordinal());
        Operations.putHops(records, costliest.hops());

        Technique technique = profile.technique();
        records.put(Technique.LAYOUTS.indexOf(technique.layout()));
        records.put(Technique.INDEXES.indexOf(technique.index()));
        records.put(technique.isRebuilt() ? 1 : 0);
    }

    public static BatchProfile read(RecordReader record) throws Damage {
        long batch = record.number();
        long startNanos = record.number();
        Long[] stageNanos = new Long[Stage.values().length];
        for (int stage = 0; stage < stageNanos.length; stage++) {
            stageNanos[stage] = record.number();
        }
        long queries = record.number();
        long adds = record.number();
        long deletes = record.number();
        long scanned = record.number();
        long gcNanos = record.number();
        BatchProfile.Query query =
                new BatchProfile.Query(record.number(), record.id(), record.id(), record.id() - 1, record.number());
        Delays delays = record.hasMore()
                ? new Delays(record.number(), record.number(), record.number(), record.number(), record.number() != 0)
                : Delays.NONE;
        if (record.hasMore()) {
            query = new BatchProfile.Query(
                    query.number(),
                    query.from(),
                    query.to(),
                    query.answer(),
                    query.scanned(),
                    Operations.kindOf(record, record.number()),
                    Operations.readHops(record));
        }
        Technique technique = record.hasMore()
                ? new Technique(
                        nameAt(record.number(), Technique.LAYOUTS),
                        nameAt(record.number(), Technique.INDEXES),
                        record.number() != 0)
                : Technique.UNKNOWN;
        return new BatchProfile(
                batch,
                startNanos,
                List.of(stageNanos),
                queries,
                adds,
                deletes,
                scanned,
                gcNanos,
                query,
                delays,
                technique);
    }

    /** A later release may know more names. */
    private static String nameAt(long place, List<String> names) {
        return place >= 0 && place < names.size() ? names.get((int) place) : "";
    }
}
