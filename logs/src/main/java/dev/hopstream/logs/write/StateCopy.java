package dev.hopstream.logs.write;

import dev.hopstream.logs.copies.StateRecords;
import dev.hopstream.logs.copies.StateSlices;
import dev.hopstream.logs.framing.RecordWriter;
import dev.hopstream.ringbuffer.state.State;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * The watches and times of one snapshot or roll. If they are too many for one batch to write, they go in slices. Otherwise they go in one
 * piece at the copy's end, which older releases can read.
 */
final class StateCopy {
    /** Any batch can afford to write this many entries. */
    static final int SMALL_ENTRIES = 4096;

    private final RecordWriter records;
    private final LogJournal.Header header;
    private final State state;
    private @Nullable StateSlices slices;

    StateCopy(RecordWriter records, LogJournal.Header header, State state) {
        this.records = records;
        this.header = header;
        this.state = state;
    }

    /** About the most that a copy of this state takes. Slices may have one more entry for each, since the state changes among them. */
    static long mostBytes(State state) {
        long entries = StateRecords.entries(state);
        return StateRecords.MOST_ENTRY_BYTES * (entries > SMALL_ENTRIES ? 2 * entries : entries);
    }

    /**
     * Call it after each batch. Returns whether the copy can end now.
     *
     * @param hasTheRest whether the copy has all its edges and names. Slices wait for that, since each change after the first slice adds to them
     */
    boolean advance(long steps, boolean hasTheRest) throws IOException {
        if (slices == null && hasTheRest && StateRecords.entries(state) > Math.max(SMALL_ENTRIES, steps)) {
            header.require(StateSlices.SINCE);
            slices = new StateSlices(records, state);
        }
        return (slices == null || slices.advance(steps)) && hasTheRest;
    }

    boolean isSliced() {
        return slices != null;
    }

    /** Writes what is left, and returns how many entries there are in all. */
    long end() throws IOException {
        if (slices != null) {
            return slices.end();
        }
        StateRecords.write(records, state);
        return StateRecords.entries(state);
    }

    void abandon() {
        if (slices != null) {
            slices.abandon();
        }
    }
}
