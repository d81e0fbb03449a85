package dev.hopstream.logs.read;

import dev.hopstream.logs.copies.InitialEnd;
import dev.hopstream.logs.copies.SlicesEnd;
import dev.hopstream.logs.framing.Damage;
import dev.hopstream.logs.framing.LogFormat;
import dev.hopstream.logs.framing.RecordReader;
import dev.hopstream.logs.framing.RecordReader.Place;
import dev.hopstream.logs.framing.RecordType;
import dev.hopstream.logs.framing.Version;
import dev.hopstream.logs.payloads.BatchEnd;
import dev.hopstream.logs.payloads.Flaw;
import dev.hopstream.logs.payloads.Origin;
import dev.hopstream.ringbuffer.events.Position;
import dev.hopstream.ringbuffer.events.Release;
import dev.hopstream.ringbuffer.feedback.Progress;
import dev.hopstream.ringbuffer.names.Dictionary;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One pass over a log, which checks every record's checksums and place, and makes a {@link LogSummary}. It sees the file as long as it was at
 * the start, so a writer may go on appending.
 */
final class LogScan {
    private final Predicate<Position> mayStartAt;
    private final CopyTally copies = new CopyTally();
    private BatchTally batches = new BatchTally(Origin.USUAL);
    private Version version = Version.FIRST;
    private Origin origin = Origin.USUAL;
    private @Nullable LoggedNames names;

    /** The end of the last whole graph, batch or record between them. */
    private Place wholeEnd = Place.FIRST;

    /** The kind of the records that have begun something and not ended it. */
    private @Nullable RecordType unfinished = RecordType.INITIAL_EDGES;

    /** The open batch's. */
    private @Nullable Flaw flaw;

    /** The last batch that is a placeholder, or may be one, if no snapshot has come since. */
    private long unrepaired = -1;

    private long slicesAfter = -1;
    private Place firstSlice = Place.FIRST;

    LogScan(Predicate<Position> mayStartAt) {
        this.mayStartAt = mayStartAt;
    }

    LogSummary run(FileChannel file, String name, Predicate<Position> mayStopAt, Progress progress) throws IOException {
        long fileBytes = file.size();
        long contentEnd = LogFormat.withoutTailOfZeros(file, fileBytes);
        boolean stoppedEarly = false;
        Damage damage = null;
        try {
            version = LogFormat.checkFileHeader(file, name, contentEnd);
            names = version.hasNames() ? new LoggedNames(version) : null;
            RecordReader record = new RecordReader(file, Place.FIRST, contentEnd);
            while (!stoppedEarly && record.next()) {
                take(record);
                if (unfinished == null) {
                    wholeEnd = record.nextPlace();
                    if (names != null) {
                        names.commit();
                    }
                    // The state after a placeholder is in the snapshot that follows it.
                    stoppedEarly = mayStopAt.test(end()) && unrepaired != end().batches();
                    progress.update("checking the log", wholeEnd.offset(), fileBytes);
                }
            }
        } catch (Damage found) {
            damage = found;
        }
        if (unfinished == RecordType.INITIAL_EDGES) {
            throw damage != null ? LogSummary.beforeGraph(name, damage) : new NoGraphException(name);
        }
        Dictionary dictionary = names == null ? null : names.dictionary;
        return new LogSummary(
                name, fileBytes, version, origin, dictionary, batches, copies, wholeEnd, stoppedEarly, damage);
    }

    private void take(RecordReader record) throws Damage {
        switch (record.type()) {
            case INITIAL_EDGES, INITIAL_CHANGES -> requireInInitialGraph(record);
            case ORIGIN -> {
                requireInInitialGraph(record);
                origin = Origin.read(record);
                record.require(
                        !origin.isWeighted() || version.since().isAtLeast(origin.since()),
                        "a log has settings of no known kind");
            }
            case OPERATIONS, SNAPSHOT_EDGES -> enter(record, record.type());
            case INITIAL_END -> endInitialGraph(record);
            case BATCH_END -> endBatch(record);
            case SNAPSHOT_END -> {
                enter(record, RecordType.SNAPSHOT_EDGES);
                copies.snapshotBytes += record.nextPlace().offset() - wholeEnd.offset();
                endSnapshot(record, wholeEnd);
            }
            case SLICE -> slice(record, record.number());
            case SLICES_END -> {
                slice(record, SlicesEnd.read(record).after());
                endSnapshot(record, firstSlice);
            }
            case NAMES, UNKNOWN_NAMES -> takeNames(record);
            case NOT_WHOLE -> {
                enter(record, RecordType.OPERATIONS);
                flaw = Flaw.read(record);
            }
            case STATE -> {
                record.require(
                        version.since().isAtLeast(Release.V0_4)
                                && (unfinished == null || unfinished == RecordType.INITIAL_EDGES),
                        "a record is out of place");
                copies.snapshotBytes += unfinished == null ? size(record) : 0;
            }
            case TIMINGS, UNKNOWN_OPTIONAL -> {}
        }
    }

    private void takeNames(RecordReader record) throws Damage {
        if (names == null) {
            throw record.damage("a record has a required type that this format version lacks");
        }
        if (record.type() == RecordType.NAMES && !names.read(record)) {
            copies.snapshotBytes += size(record);
        } else if (unfinished != RecordType.INITIAL_EDGES) {
            enter(record, RecordType.OPERATIONS);
        }
    }

    private void slice(RecordReader record, long after) throws Damage {
        record.require(
                unfinished == null && (after == slicesAfter || after == end().batches()), "a record is out of place");
        if (after != slicesAfter) {
            slicesAfter = after;
            firstSlice = record.place();
        }
        copies.snapshotBytes += size(record);
    }

    private void endInitialGraph(RecordReader record) throws Damage {
        requireInInitialGraph(record);
        batches = new BatchTally(origin);
        copies.initialEdges = InitialEnd.read(record).edges();
        copies.initialBytes = record.nextPlace().offset();
        copies.start = batches.end();
        endCopy(record);
    }

    private void endSnapshot(RecordReader record, Place first) {
        if (mayStartAt.test(end())) {
            copies.startPlace = first;
            copies.start = batches.end();
        }
        if (unrepaired >= 0) {
            copies.noteRepair(end().batches());
            unrepaired = -1;
        }
        copies.snapshots++;
        endCopy(record);
    }

    private void endCopy(RecordReader record) {
        copies.lastEnd = record.nextPlace().offset();
        unfinished = null;
    }

    private void endBatch(RecordReader record) throws Damage {
        enter(record, RecordType.OPERATIONS);
        BatchEnd batch = BatchEnd.read(record);
        record.require(batch.number() == end().batches() + 1, "a batch is missing or repeated");
        batches.add(batch, flaw);
        if (flaw != null && flaw.mayBePlaceholder() && version.since().isAtLeast(Release.V0_4)) {
            unrepaired = batch.number();
        }
        flaw = null;
        unfinished = null;
    }

    private void requireInInitialGraph(RecordReader record) throws Damage {
        record.require(unfinished == RecordType.INITIAL_EDGES, "a record is out of place");
    }

    private void enter(RecordReader record, RecordType run) throws Damage {
        record.require(unfinished == null || unfinished == run, "a record is out of place");
        unfinished = run;
    }

    private Position end() {
        return batches.end().start();
    }

    private static long size(RecordReader record) {
        return record.nextPlace().offset() - record.place().offset();
    }
}
