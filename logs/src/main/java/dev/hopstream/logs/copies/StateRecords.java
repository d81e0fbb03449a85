package dev.hopstream.logs.copies;

import dev.hopstream.logs.framing.Damage;
import dev.hopstream.logs.framing.RecordReader;
import dev.hopstream.logs.framing.RecordType;
import dev.hopstream.logs.framing.RecordWriter;
import dev.hopstream.logs.payloads.Operations;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.journal.StreamState;
import dev.hopstream.ringbuffer.window.Window;
import dev.hopstream.ringbuffer.window.WindowRule;
import dev.hopstream.solver.watch.Watches;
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

    private final StreamState state;
    private final IntPredicate hasName;
    private long entries;

    /** For reading the state of one graph. Times are passed over if there is no rule. */
    public StateRecords(@Nullable WindowRule rule, IntPredicate hasName) {
        state = new StreamState(new Watches(), rule == null ? null : new Window(rule));
        this.hasName = hasName;
    }

    public static void write(RecordWriter records, StreamState state) throws IOException {
        try {
            state.watches().forEach((from, to, hops, answer) -> writeWatch(records, from, to, hops, answer));
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
        Window window = state.window();
        if (window != null) {
            window.forEachTimed((from, to, time) -> {
                beginPair(records, TIMED_EDGE, from, to);
                records.putTime(time);
            });
            records.continueOrBegin(RecordType.STATE);
            records.put(CLOCK);
            records.putTime(window.clock());
        }
    }

    /** Takes the current record if it has state. */
    public void take(RecordReader record) throws Damage {
        for (; record.type() == RecordType.STATE && record.hasMore(); entries++) {
            long kind = record.number();
            if (kind == CLOCK) {
                moveClock(record);
            } else {
                record.require(kind == TIMED_EDGE || kind == WATCH, "an entry of state is of no known kind");
                takePair(record, kind == WATCH, record.id(), record.id());
            }
        }
    }

    public long entries() {
        return entries;
    }

    /** Its window does not yet know of the permanent edges. */
    public StreamState state() {
        return state;
    }

    private void takePair(RecordReader record, boolean isWatch, int from, int to) throws Damage {
        record.require(hasName.test(from) && hasName.test(to), "an id has no name");
        Window window = state.window();
        if (isWatch) {
            int hops = Operations.readHops(record);
            record.require(
                    state.watches().restore(from, to, hops, Operations.readCount(record) - 1),
                    "there are too many watches");
        } else {
            moveClock(record);
            if (window != null) {
                window.update(Operation.ADD, from, to);
            }
        }
    }

    private void moveClock(RecordReader record) throws Damage {
        long time = record.time();
        Window window = state.window();
        if (window != null && time != window.clock()) {
            record.require(time > window.clock(), "a time is out of order");
            window.moveClockTo(time);
        }
    }

    private static void writeWatch(RecordWriter records, int from, int to, int hops, int answer) {
        try {
            beginPair(records, WATCH, from, to);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Operations.putHops(records, hops);
        records.put(answer + 1L);
    }

    private static void beginPair(RecordWriter records, int kind, int from, int to) throws IOException {
        records.continueOrBegin(RecordType.STATE);
        records.put(kind);
        records.putId(from);
        records.putId(to);
    }
}
