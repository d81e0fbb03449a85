package dev.hopstream.server.commands;

import dev.hopstream.ringbuffer.engine.Engine;
import dev.hopstream.ringbuffer.events.Effect;
import dev.hopstream.ringbuffer.events.Line;
import dev.hopstream.server.figures.Figures;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Keeps batches short, and finds out whose commands are costly. It belongs to the engine's side.
 *
 * <p>The engine takes commands long before it answers them, and one search may cost a million times the next. So commands go in
 * <em>strides</em>: once those that are unanswered could take 0.3 seconds at worst, they are answered, and the clock is
 * read. The time is charged to their sessions. A batch takes no more commands once it has lasted its slice.
 */
final class Pacing {
    static final long UPDATE_NANOS = 2_000;

    private static final long STRIDE_NANOS = 300_000_000;
    private static final long SLICE_NANOS = 10_000_000;

    /** The stride of sessions that are costly, or have not yet proved quick. A batch that could take less than this is not measured. */
    private static final long SHORT_STRIDE_NANOS = 20_000_000;

    /** A session's replies are then counted often enough to keep within its limits. */
    static final long LONG_REPLY_NANOS = STRIDE_NANOS / 32;

    /** A session is costly if its part of a stride took longer than this, and stays so for some times as long. */
    private static final long QUICK_NANOS = 2_000_000;

    private static final int COSTLY_TIMES = 10;
    private static final long LONGEST_COSTLY_NANOS = 10_000_000_000L;

    // Rough costs of a search that reads the whole graph, and of listing a vertex or a path.
    private static final long EDGE_NANOS = 1;
    private static final long VERTEX_NANOS = 15;
    private static final long LISTED_NANOS = 150;
    private static final long PATH_NANOS = 20_000;
    private static final long WEIGHTED_TIMES = 8;

    private final Engine engine;
    private final Replies replies;
    private final List<Cost> stride = new ArrayList<>();
    private Figures graph = Figures.WHILE_LOADING;
    private long searchNanos;
    private long strideNanos;
    private long strideStart;
    private long batchStart;
    private boolean isCostlyBatch;
    private boolean isSliceOver;
    private boolean wasLastBatchSlow;

    Pacing(Engine engine, Replies replies) {
        this.engine = engine;
        this.replies = replies;
    }

    void follow(Figures figures) {
        graph = figures;
        searchNanos = UPDATE_NANOS
                + (EDGE_NANOS * figures.edges() + VERTEX_NANOS * figures.vertices())
                        * (engine.isWeighted() ? WEIGHTED_TIMES : 1)
                        / engine.threads();
    }

    /** The worst case of a distance. */
    long searchNanos() {
        return searchNanos;
    }

    long worstNanos(Line line) {
        return switch (line.operation().shape()) {
            case NONE -> line.operation().effect() == Effect.DELETE_VERTEX ? searchNanos : UPDATE_NANOS;
            case NEIGHBOURHOOD -> searchNanos + LISTED_NANOS * graph.vertices();
            case PATHS -> searchNanos + PATH_NANOS * line.count();
            default -> searchNanos;
        };
    }

    long listingWatchesNanos() {
        return 2 * LISTED_NANOS * graph.watches();
    }

    void beginBatch(long nowNanos, boolean isCostly) {
        batchStart = nowNanos;
        strideStart = nowNanos;
        isCostlyBatch = isCostly;
        isSliceOver = false;
    }

    /** Whether the batch should take no more commands. */
    boolean isSliceOver() {
        return isSliceOver;
    }

    /** Whether a command with this worst case may run now. If not, its session has become costly, and waits for such a batch. */
    boolean admits(Session session, long worstNanos) throws IOException {
        if (worstNanos < (session.cost.hasProvedQuick ? STRIDE_NANOS : SHORT_STRIDE_NANOS)) {
            return true;
        }
        if (!isCostlyBatch && !session.cost.hasProvedQuick) {
            session.cost.costlyUntilNanos = System.nanoTime() + STRIDE_NANOS;
            return false;
        }
        // It gets a stride to itself, so that nobody else is charged for it.
        if (strideNanos > session.cost.strideNanos) {
            endStride();
        }
        return true;
    }

    /** Call it after each command, and after each part of a long one. */
    void count(Session session, long worstNanos) throws IOException {
        if (session.cost.strideNanos == 0) {
            stride.add(session.cost);
        }
        session.cost.strideNanos += worstNanos;
        strideNanos += worstNanos;
        if (strideNanos >= (isCostlyBatch ? SHORT_STRIDE_NANOS : STRIDE_NANOS)
                || (!session.cost.hasProvedQuick && session.cost.strideNanos >= SHORT_STRIDE_NANOS)) {
            endStride();
            session.outbox.fixOpening();
        }
    }

    void endTurn() {
        isSliceOver |= System.nanoTime() - batchStart > SLICE_NANOS;
    }

    /**
     * Comes before the batch's end, whose log and reports are no one session's doing. Answering the last stride apart from that costs a
     * little, so it does that only if the last batch was slow.
     */
    void endCommands() throws IOException {
        if (strideNanos >= SHORT_STRIDE_NANOS && (wasLastBatchSlow || isCostlyBatch)) {
            endStride();
        }
        clearStride();
    }

    void endBatch(long nowNanos) {
        wasLastBatchSlow = nowNanos - batchStart > QUICK_NANOS;
    }

    private void endStride() throws IOException {
        engine.answerAll();
        replies.handOver();
        long now = System.nanoTime();
        for (Cost cost : stride) {
            long nanos = (long) ((double) (now - strideStart) * cost.strideNanos / strideNanos);
            if (nanos > QUICK_NANOS) {
                long owed = Math.max(0, cost.costlyUntilNanos - now) + COSTLY_TIMES * nanos;
                cost.costlyUntilNanos = now + Math.min(LONGEST_COSTLY_NANOS, owed);
            }
            cost.hasProvedQuick =
                    nanos <= QUICK_NANOS && (cost.hasProvedQuick || cost.strideNanos >= SHORT_STRIDE_NANOS);
        }
        clearStride();
        strideStart = now;
        isSliceOver = now - batchStart > SLICE_NANOS;
    }

    private void clearStride() {
        for (int i = 0; i < stride.size(); i++) {
            stride.get(i).strideNanos = 0;
        }
        stride.clear();
        strideNanos = 0;
    }
}
