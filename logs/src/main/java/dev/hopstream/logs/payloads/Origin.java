package dev.hopstream.logs.payloads;

import dev.hopstream.logs.framing.Damage;
import dev.hopstream.logs.framing.RecordReader;
import dev.hopstream.logs.framing.RecordType;
import dev.hopstream.logs.framing.RecordWriter;
import dev.hopstream.ringbuffer.events.Position;
import dev.hopstream.ringbuffer.events.Release;
import dev.hopstream.ringbuffer.state.State;
import dev.hopstream.ringbuffer.window.WindowRule;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * The payload of the record that says how a log was begun. A log without one has {@link #USUAL}.
 *
 * @param start what came before its initial graph, in earlier files
 * @param adds how many of those operations were adds
 * @param others how many were neither queries, adds nor deletes
 */
public record Origin(
        boolean isSymmetric, boolean isWeighted, @Nullable WindowRule window, Position start, long adds, long others) {
    public static final Origin USUAL = new Origin(false, false, null, Position.START, 0, 0);

    private static final long MOST = 1L << 60;
    private static final int SYMMETRIC = 1;
    private static final int HAS_WINDOW = 2;
    private static final int WALL_CLOCK = 4;
    private static final int WEIGHTED = 8;

    /** That of a log which has no earlier file, and begins with this state. */
    public static Origin fresh(State state) {
        return new Origin(state.isSymmetric(), state.isWeighted(), state.windowRule(), Position.START, 0, 0);
    }

    public static Origin read(RecordReader record) throws Damage {
        long flags = record.number();
        record.require(
                flags <= (SYMMETRIC | HAS_WINDOW | WALL_CLOCK | WEIGHTED), "a log has settings of no known kind");
        WindowRule window =
                (flags & HAS_WINDOW) == 0 ? null : new WindowRule(record.number(), (flags & WALL_CLOCK) != 0);
        record.require(
                window == null || (window.length() > 0 && window.length() <= WindowRule.LONGEST),
                "a window is out of range");
        Origin fresh = new Origin((flags & SYMMETRIC) != 0, (flags & WEIGHTED) != 0, window, Position.START, 0, 0);
        if (!record.hasMore()) {
            return fresh;
        }
        Position start = new Position(record.number(), record.number(), record.number());
        long adds = record.number();
        long others = record.hasMore() ? record.number() : 0;
        record.require(
                (start.batches() | start.operations() | start.queries() | adds | others) < MOST,
                "a count is too large");
        record.require(start.batches() > 0, "a log goes on from an earlier file that had no batch");
        return fresh.at(start, adds, others);
    }

    /** Whether the log goes on from an earlier file. */
    public boolean isRolled() {
        return start.batches() > 0;
    }

    /** The first release whose logs can have it. */
    public Release since() {
        if (isWeighted) {
            return Release.V0_5;
        }
        return window != null || others > 0 ? Release.V0_4 : equals(USUAL) ? Release.V0_1 : Release.V0_3;
    }

    /** The origin that a log would have if it began at another place. */
    public Origin at(Position place, long addsBefore, long othersBefore) {
        return new Origin(isSymmetric, isWeighted, window, place, addsBefore, othersBefore);
    }

    public Origin withWeights() {
        return new Origin(isSymmetric, true, window, start, adds, others);
    }

    public Origin after(BatchEnd batch) {
        return at(start.afterBatch(batch.operations(), batch.queries()), adds + batch.adds(), others + batch.others());
    }

    /** Writes it twice, so that a repair can do without either. */
    public void writeIfUnusual(RecordWriter records) throws IOException {
        for (int copy = 0; copy < 2 && !equals(USUAL); copy++) {
            records.begin(RecordType.ORIGIN);
            records.put((isSymmetric ? SYMMETRIC : 0)
                    | (isWeighted ? WEIGHTED : 0)
                    | (window == null ? 0 : HAS_WINDOW | (window.isWallClock() ? WALL_CLOCK : 0)));
            if (window != null) {
                records.put(window.length());
            }
            if (isRolled()) {
                records.put(start.batches());
                records.put(start.operations());
                records.put(start.queries());
                records.put(adds);
            }
            if (others > 0) {
                records.put(others);
            }
        }
    }
}
