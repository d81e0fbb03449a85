package dev.hopstream.logs.copies;

import dev.hopstream.logs.framing.Damage;
import dev.hopstream.logs.framing.RecordReader;
import dev.hopstream.logs.framing.RecordType;
import dev.hopstream.logs.framing.RecordWriter;
import dev.hopstream.logs.payloads.Operations;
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

/** The payload of state records, which stand just before the end of a graph: its watches, its edges' times from the oldest, and then its clock. */
public final class StateRecords {
    /** No entry is longer. */
    public static final int MOST_ENTRY_BYTES = 22;

    private static final int CLOCK = 0;
    private static final int TIMED_EDGE = 1;
    private static final int WATCH = 2;

    private static final int WATCH_FIELDS = 4;

    private final @Nullable Window window;

    /** Held until their count is known. Release 0.4.0 wrote them in the order of their hashes, which is slow for a table that has to grow. */
    private final IntArrayList watches = new IntArrayList();

    private final IntPredicate hasName;
    private long entries;

    /** For reading the state of one graph. Times are passed over if there is no rule. */
    StateRecords(@Nullable WindowRule rule, IntPredicate hasName) {
        window = rule == null ? null : new Window(rule);
        this.hasName = hasName;
    }

    /** How many entries the state takes: its watches, its timed edges and its clock. */
    public static long entries(State state) {
        return state.watches().size() + (state.window() == null ? 0 : state.timedEdges() + 1L);
    }

    public static void write(RecordWriter records, State state) throws IOException {
        Window window = state.window();
        try {
            state.watches().forEach((from, to, hops, answer) -> {
                beginPair(records, WATCH, from, to);
                Operations.putHops(records, hops);
                records.put(answer + 1L);
            });
            if (window != null) {
                window.forEachTimed((from, to, time) -> {
                    beginPair(records, TIMED_EDGE, from, to);
                    records.putTime(time);
                });
                records.continueOrBegin(RecordType.STATE);
                records.put(CLOCK);
                records.putTime(window.clock());
            }
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    void take(RecordReader record) throws Damage {
        for (; record.hasMore(); entries++) {
            long kind = record.number();
            if (kind == CLOCK) {
                moveClock(record);
            } else {
                record.require(kind == TIMED_EDGE || kind == WATCH, "an entry of state is of no known kind");
                takePair(record, kind == WATCH, record.id(), record.id());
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
        return watches.size() / WATCH_FIELDS;
    }

    Watches watches() {
        Watches restored = new Watches();
        restored.makeRoomFor(watchCount());
        for (int i = 0; i < watches.size(); i += WATCH_FIELDS) {
            restored.restore(watches.getInt(i), watches.getInt(i + 1), watches.getInt(i + 2), watches.getInt(i + 3));
        }
        return restored;
    }

    private void takePair(RecordReader record, boolean isWatch, int from, int to) throws Damage {
        record.require(hasName.test(from) && hasName.test(to), "an id has no name");
        if (isWatch) {
            record.require(watchCount() < Watches.MOST, "there are too many watches");
            watches.add(from);
            watches.add(to);
            watches.add(Operations.readHops(record));
            watches.add(Operations.readCount(record) - 1);
        } else {
            moveClock(record);
            if (window != null) {
                window.update(Operation.ADD, from, to);
            }
        }
    }

    private void moveClock(RecordReader record) throws Damage {
        long time = record.time();
        if (window != null && time != window.clock()) {
            record.require(time > window.clock(), "a time is out of order");
            window.moveClockTo(time);
        }
    }

    private static void beginPair(RecordWriter records, int kind, int from, int to) {
        try {
            records.continueOrBegin(RecordType.STATE);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        records.put(kind);
        records.putId(from);
        records.putId(to);
    }
}
