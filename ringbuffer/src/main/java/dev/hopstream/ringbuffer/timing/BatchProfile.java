package dev.hopstream.ringbuffer.timing;

import dev.hopstream.ringbuffer.events.Line;
import dev.hopstream.ringbuffer.events.Operation;
import java.util.List;

/**
 * Where one batch's time went. docs/profiling.md defines each figure.
 *
 * @param batch its number, from 1
 * @param startNanos when its first byte was read, since 1970
 * @param stageNanos one for each {@link Stage}
 * @param scanned list entries read by all its searches
 * @param gcNanos collector pauses that overlapped it
 */
public record BatchProfile(
        long batch,
        long startNanos,
        List<Long> stageNanos,
        long queries,
        long adds,
        long deletes,
        long scanned,
        long gcNanos,
        Query costliest,
        Delays delays,
        Technique technique) {

    /** A query, numbered from 1 across the whole workload. A batch with none has number 0. */
    public record Query(long number, Line line, int answer, long scanned) {
        public static final Query NONE = new Query(0, 0, 0, 0, 0);

        /** A basic one. */
        public Query(long number, int from, int to, int answer, long scanned) {
            this(number, new Line(Operation.QUERY, from, to), answer, scanned);
        }

        public Query numbered(long other) {
            return new Query(other, line, answer, scanned);
        }
    }

    public long nanos(Stage stage) {
        return stageNanos.get(stage.ordinal());
    }

    public long latencyNanos() {
        long sum = 0;
        for (long nanos : stageNanos) {
            sum += nanos;
        }
        return sum;
    }

    public long operations() {
        return queries + adds + deletes;
    }

    public BatchProfile withCostliest(Query query) {
        return new BatchProfile(
                batch, startNanos, stageNanos, queries, adds, deletes, scanned, gcNanos, query, delays, technique);
    }
}
