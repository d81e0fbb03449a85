package dev.hopstream.logs.copies;

import dev.hopstream.logs.framing.Damage;
import dev.hopstream.logs.framing.RecordReader;
import dev.hopstream.logs.framing.RecordWriter;
import dev.hopstream.logs.payloads.LoggedWeights;
import dev.hopstream.logs.payloads.Operations;
import dev.hopstream.logs.payloads.Origin;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.state.State;
import dev.hopstream.ringbuffer.window.Window;
import dev.hopstream.ringbuffer.window.WindowRule;
import dev.hopstream.solver.watch.Watches;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The payload of state records: a copy's watches, its edges' times from the oldest, and then its clock. They give the state at the copy's end.
 * If they were written in {@link StateSlices}, later entries correct earlier ones.
 */
public final class StateRecords {
    /** No entry is longer. */
    public static final int MOST_ENTRY_BYTES = 22;

    static final int CLOCK = 0;
    static final int TIMED_EDGE = 1;
    static final int WATCH = 2;

    // The corrections, which only slices have.
    static final int CLOCK_SET_BACK = 3;
    static final int UNTIMED = 4;
    static final int UNWATCHED = 5;
    static final int ANSWERED = 6;

    /** An entry's kind, its two ends, its limit and its answer. */
    private static final int WATCH_FIELDS = 5;

    private final @Nullable Window window;
    private final boolean isWeighted;

    /** Held until their count is known. Release 0.4.0 wrote them in the order of their hashes, which is slow for a table that has to grow. */
    private final IntArrayList watchEntries = new IntArrayList();

    private int watchCount;
    private final IntPredicate hasName;
    private long entries;

    /** For reading the state of one graph. Times are passed over if the log has no window. */
    StateRecords(Origin origin, IntPredicate hasName) {
        WindowRule rule = origin.window();
        isWeighted = origin.isWeighted();
        window = rule == null ? null : new Window(rule);
        this.hasName = hasName;
    }

    /** How many entries the state takes: its watches, its timed edges and its clock. */
    public static long entries(State state) {
        return state.watches().size() + (state.window() == null ? 0 : state.timedEdges() + 1L);
    }

    /** Writes all of them in one piece. */
    public static void write(RecordWriter records, State state) throws IOException {
        StateWriter writer = new StateWriter(records);
        Window window = state.window();
        try {
            state.watches().forEach(writer);
            if (window != null) {
                window.forEachTimed(writer);
                writer.clock(window.clock());
            }
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    void take(RecordReader record) throws Damage {
        for (; record.hasMore(); entries++) {
            long kind = record.number();
            record.require(kind <= ANSWERED, "an entry of state is of no known kind");
            switch ((int) kind) {
                case CLOCK -> moveClock(record);
                case CLOCK_SET_BACK -> setClockBack(record.time());
                case TIMED_EDGE, UNTIMED -> takeEdge(record, kind == TIMED_EDGE, namedId(record), namedId(record));
                default -> takeWatch(record, (int) kind, namedId(record), namedId(record));
            }
        }
    }

    long entries() {
        return entries;
    }

    /** It does not yet know of the permanent edges. */
    @Nullable
    Window window() {
        return window;
    }

    int watchCount() {
        return watchCount;
    }

    Watches watches() {
        Watches restored = new Watches();
        restored.makeRoomFor(watchCount);
        for (int i = 0; i < watchEntries.size(); i += WATCH_FIELDS) {
            int from = watchEntries.getInt(i + 1);
            int to = watchEntries.getInt(i + 2);
            int answer = watchEntries.getInt(i + 4);
            switch (watchEntries.getInt(i)) {
                case WATCH -> restored.restore(from, to, watchEntries.getInt(i + 3), answer);
                case ANSWERED -> restored.restoreAnswer(from, to, answer);
                default -> restored.remove(from, to);
            }
        }
        return restored;
    }

    private int namedId(RecordReader record) throws Damage {
        int id = record.id();
        record.require(hasName.test(id), "an id has no name");
        return id;
    }

    private void takeWatch(RecordReader record, int kind, int from, int to) throws Damage {
        int hops = kind == WATCH ? Operations.readHops(record) : 0;
        int answer = kind == UNWATCHED ? 0 : record.id() - 1;
        LoggedWeights.requireDistance(record, answer, isWeighted);
        if (kind == WATCH) {
            record.require(watchCount < Watches.MOST, "there are too many watches");
            watchCount++;
        } else {
            record.require(watchCount > 0, "a watch is corrected before it is given");
            watchCount -= kind == UNWATCHED ? 1 : 0;
        }
        watchEntries.addElements(watchEntries.size(), new int[] {kind, from, to, hops, answer});
    }

    private void takeEdge(RecordReader record, boolean isTimed, int from, int to) throws Damage {
        if (isTimed) {
            moveClock(record);
        }
        if (window != null) {
            window.update(isTimed ? Operation.ADD : Operation.DELETE, from, to);
        }
    }

    private void setClockBack(long time) {
        if (window != null) {
            window.setClockBackTo(time);
        }
    }

    private void moveClock(RecordReader record) throws Damage {
        long time = record.time();
        if (window != null && time != window.clock()) {
            record.require(time > window.clock(), "a time is out of order");
            window.moveClockTo(time);
        }
    }
}
