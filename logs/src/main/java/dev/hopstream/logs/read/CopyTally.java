package dev.hopstream.logs.read;

import dev.hopstream.logs.framing.RecordReader.Place;
import dev.hopstream.logs.payloads.Origin;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import it.unimi.dsi.fastutil.longs.LongLists;

/** The copies of the state in one file of a log: their sizes, and the one that a reader is to start from. */
public final class CopyTally {
    private final LongArrayList repairs = new LongArrayList();

    Place startPlace = Place.FIRST;
    Origin start = Origin.USUAL;
    long initialEdges;
    long initialBytes;
    long snapshots;
    long snapshotBytes;
    long lastEnd;

    CopyTally() {}

    public long initialEdges() {
        return initialEdges;
    }

    /** Where the initial graph ends. */
    public long initialBytes() {
        return initialBytes;
    }

    public long snapshots() {
        return snapshots;
    }

    public long snapshotBytes() {
        return snapshotBytes;
    }

    /** The batches whose snapshot is the first after a placeholder. Only it shows what the lost batches did to the times and the watches. */
    public LongList repairs() {
        return LongLists.unmodifiable(repairs);
    }

    void noteRepair(long batch) {
        repairs.add(batch);
    }
}
