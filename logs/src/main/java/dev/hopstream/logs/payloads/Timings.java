package dev.hopstream.logs.payloads;

import dev.hopstream.logs.framing.Damage;
import dev.hopstream.logs.framing.RecordReader;
import dev.hopstream.logs.framing.RecordType;
import dev.hopstream.logs.framing.RecordWriter;
import dev.hopstream.ringbuffer.events.Line;
import dev.hopstream.ringbuffer.events.Release;
import dev.hopstream.ringbuffer.timing.BatchProfile;
import dev.hopstream.ringbuffer.timing.Delays;
import dev.hopstream.ringbuffer.timing.Stage;
import dev.hopstream.ringbuffer.timing.Technique;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/** The payload of a timings record. A later release may append figures, which this one ignores. */
public final class Timings {
    /** So that the record has a bound. The operation itself has them all. */
    private static final int MOST_AVOIDED = 1024;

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
        records.putId(costliest.line().from());
        records.putId(costliest.line().to());
        records.putId(costliest.answer() + 1);
        records.put(costliest.scanned());
        Delays delays = profile.delays();
        records.put(delays.housekeeping());
        records.put(delays.snapshot());
        records.put(delays.sync());
        records.put(delays.stall());
        records.put(delays.besideRebuild() ? 1 : 0);
        records.put(costliest.line().operation().code());
        Operations.putHops(records, costliest.line().hops());

        Technique technique = profile.technique();
        records.put(Technique.LAYOUTS.indexOf(technique.layout()));
        records.put(Technique.INDEXES.indexOf(technique.index()));
        records.put(technique.isRebuilt() ? 1 : 0);
        if (costliest.line().since().isAtLeast(Release.V0_4)) {
            records.put(costliest.line().count());
            int[] avoided = costliest.line().without();
            records.put(Math.min(avoided.length, MOST_AVOIDED));
            Arrays.stream(avoided).limit(MOST_AVOIDED).forEach(records::putId);
        }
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
        Line line = query.line();
        Delays delays = record.hasMore()
                ? new Delays(record.number(), record.number(), record.number(), record.number(), record.number() != 0)
                : Delays.NONE;
        if (record.hasMore()) {
            line = new Line(
                    Operations.kindOf(record, record.number()), line.from(), line.to(), Operations.readHops(record));
        }
        Technique technique = record.hasMore()
                ? new Technique(
                        nameAt(record.number(), Technique.LAYOUTS),
                        nameAt(record.number(), Technique.INDEXES),
                        record.number() != 0)
                : Technique.UNKNOWN;
        if (record.hasMore()) {
            line = line.counting(Operations.readCount(record));
            IntArrayList avoided = new IntArrayList();
            for (long left = record.number(); left > 0; left--) {
                avoided.add(record.id());
            }
            line = line.avoiding(avoided.toIntArray());
        }
        return new BatchProfile(
                batch,
                startNanos,
                List.of(stageNanos),
                queries,
                adds,
                deletes,
                scanned,
                gcNanos,
                new BatchProfile.Query(query.number(), line, query.answer(), query.scanned()),
                delays,
                technique);
    }

    /** A later release may know more names. */
    private static String nameAt(long place, List<String> names) {
        return place >= 0 && place < names.size() ? names.get((int) place) : "";
    }
}
