package dev.hopstream.replay.explain;

import dev.hopstream.output.reports.PathExplanation.Cut;
import dev.hopstream.replay.recording.EdgeWeights;
import dev.hopstream.ringbuffer.events.Line;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.events.Position;
import dev.hopstream.ringbuffer.state.FastForward;
import dev.hopstream.ringbuffer.window.Window;
import dev.hopstream.solver.edges.EdgeList;
import dev.hopstream.solver.edges.IdPairs;
import dev.hopstream.solver.edges.Weights;
import dev.hopstream.solver.paths.Route;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The latest operations that changed a graph, each with the edges that really came, went or got another weight. */
final class RecentChanges implements FastForward.Observer {
    /**
     * An operation and the edges, as {@link IdPairs}, that it changed.
     *
     * @param before each one's earlier weight, which is 1 in a graph without weights, or {@link Weights#NONE} if it was not there
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Change(Cut cause, long[] edges, int[] before) {
        boolean onlyAdds() {
            return Arrays.stream(before).allMatch(weight -> weight == Weights.NONE);
        }
    }

    private static final long HEAP_BYTES = Runtime.getRuntime().maxMemory();

    /** In a larger graph it looks for no cut. */
    private static final long MOST_EDGES = Math.min(16_000_000, HEAP_BYTES / 256);

    private final long mostKept;
    private final Deque<Change> changes = new ArrayDeque<>();
    private final LongArrayList pending = new LongArrayList();
    private final IntArrayList pendingBefore = new IntArrayList();
    private final @Nullable EdgeWeights weights;
    private long edgesKept;

    RecentChanges(@Nullable EdgeWeights weights) {
        this(Math.min(1_000_000, HEAP_BYTES / 1024), weights);
    }

    /** The weights are null if the graph has none. Their owner applies each line to them once its changes have been heard of. */
    RecentChanges(long mostKept, @Nullable EdgeWeights weights) {
        this.weights = weights;
        this.mostKept = mostKept;
    }

    @Override
    public void changed(boolean isAdd, int from, int to) {
        pendingBefore.add(weights != null ? weights.between(from, to) : isAdd ? Weights.NONE : 1);
        pending.add(IdPairs.of(from, to));
    }

    @Override
    public void applied(Line line, Position position) {
        if (line.operation() == Operation.MOVE_CLOCK) {
            markExpiries(line, position.operations() - line.count());
        }
        if (!pending.isEmpty()) {
            boolean isOfVertex = line.operation() == Operation.DELETE_VERTEX;
            Cut cause = new Cut(position.operations(), isOfVertex, line.from(), line.to(), null, line.weight());
            changes.add(new Change(cause, pending.toLongArray(), pendingBefore.toIntArray()));
            edgesKept += pending.size();
            pending.clear();
            pendingBefore.clear();
        }
        while (changes.size() > mostKept || edgesKept > MOST_EDGES) {
            edgesKept -= changes.remove().edges().length;
        }
    }

    /** The delete, or the rise of a weight, since which there has been no path for the route, given the edges as they now are. They must have no such path. */
    Optional<Cut> lastCut(Route route, EdgeList edges) {
        return route.from() == route.to()
                        || edges.size() > MOST_EDGES
                        || changes.stream().allMatch(Change::onlyAdds)
                ? Optional.empty()
                : new CutSearch(route, edges, changes).find();
    }

    private void markExpiries(Line clockMove, long firstExpiry) {
        Deque<Change> expiries = new ArrayDeque<>();
        while (!changes.isEmpty() && changes.getLast().cause().operation() >= firstExpiry) {
            Change delete = changes.removeLast();
            Cut cause = delete.cause();
            Cut expiry = new Cut(
                    cause.operation(), false, cause.from(), cause.to(), Window.instant(clockMove.time()), Weights.NONE);
            expiries.addFirst(new Change(expiry, delete.edges(), delete.before()));
        }
        changes.addAll(expiries);
    }
}
