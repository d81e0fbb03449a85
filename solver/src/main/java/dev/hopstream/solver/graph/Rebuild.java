package dev.hopstream.solver.graph;

import dev.hopstream.solver.edges.Abandonable;
import dev.hopstream.solver.edges.EdgeList;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Makes the next {@link LaidOutGraph} while the present one goes on serving.
 *
 * <ol>
 *   <li>The writer copies the edges in slices, and from the start notes every change in a backlog.
 *   <li>Another thread lays the copy out, and replays the backlog while that gains on the writer. It touches nothing
 *       that the writer does but the backlog's queue, and hands the layout over by a volatile write.
 *   <li>The writer replays the rest in slices, each larger than the epoch before it, so it always catches up.
 * </ol>
 */
final class Rebuild {
    private static final int LEAST_COPY_STEPS = 8192;
    private static final int COPY_STEPS_PER_UPDATE = 8;

    /** Where searches take the time, a larger slice goes unnoticed. */
    private static final int SCANS_PER_COPY_STEP = 64;

    private final EdgeCursor cursor;
    private final Function<EdgeList, LaidOutGraph> layOut;
    private final Executor background;
    private final EdgeList copy;
    private final Backlog backlog = new Backlog();
    private boolean copied;
    private long steps;

    private volatile @Nullable LaidOutGraph built;
    private volatile @Nullable Throwable failure;

    Rebuild(LaidOutGraph present, Function<EdgeList, LaidOutGraph> layOut, Executor background) {
        cursor = new EdgeCursor(present);
        copy = new EdgeList(present.isWeighted);

        this.layOut = layOut;
        this.background = background;
    }

    void note(int weight, int from, int to) {
        backlog.note(weight, from, to);
    }

    /** Whether its thread was told to give up, so that it will never have a layout. */
    boolean wasAbandoned() {
        return failure instanceof CancellationException;
    }

    /** How much the writer has done for it. */
    long steps() {
        return steps;
    }

    /** Does a slice in proportion to the last epoch. Returns the layout once it has every change, and until then null. */
    @Nullable
    LaidOutGraph advance(int updates, long scanned) {
        if (!copied) {
            long slice = LEAST_COPY_STEPS + (long) COPY_STEPS_PER_UPDATE * updates + scanned / SCANS_PER_COPY_STEP;
            steps += slice;
            copied = cursor.advance(slice, copy);
            if (copied) {
                background.execute(this::build);
            }
        }
        throwAnyFailure();
        LaidOutGraph next = built;
        if (next == null) {
            return null;
        }
        steps += LEAST_COPY_STEPS;
        for (int blocks = 1 + 2 * updates / Backlog.BLOCK; blocks > 0; blocks--) {
            if (!backlog.replayBlock(next)) {
                backlog.replayRest(next);
                return next;
            }
        }
        return null;
    }

    private void build() {
        try {
            LaidOutGraph next = layOut.apply(copy);
            for (int before = Integer.MAX_VALUE, waiting = backlog.blocks();
                    waiting > 0 && waiting < before;
                    waiting = backlog.blocks()) {
                for (before = waiting; waiting > 0; waiting--) {
                    Abandonable.check();
                    backlog.replayBlock(next);
                }
                next.index.catchUp();
            }
            built = next;
        } catch (RuntimeException | Error e) {
            failure = e;
        }
    }

    private void throwAnyFailure() {
        if (failure instanceof Error error) {
            throw error;
        }
        if (failure instanceof RuntimeException exception) {
            throw exception;
        }
    }
}
