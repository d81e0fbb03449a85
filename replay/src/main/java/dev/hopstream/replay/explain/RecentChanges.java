package dev.hopstream.replay.explain;

import dev.hopstream.output.reports.PathExplanation.Cut;
import dev.hopstream.ringbuffer.events.Line;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.events.Position;
import dev.hopstream.ringbuffer.state.FastForward;
import dev.hopstream.ringbuffer.window.Window;
import dev.hopstream.solver.edges.EdgeList;
import dev.hopstream.solver.edges.IdPairs;
import dev.hopstream.solver.paths.Route;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;

/** The latest operations that changed a graph, each with the edges that really came or went. */
final class RecentChanges implements FastForward.Observer {
    /** An operation and the edges, as {@link IdPairs}, that it added or else deleted. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Change(Cut cause, boolean isAdd, long[] edges) {}

    private static final long HEAP_BYTES = Runtime.getRuntime().maxMemory();

    /** In a larger graph it looks for no cut. */
    private static final long MOST_EDGES = Math.min(16_000_000, HEAP_BYTES / 256);

    private final long mostKept;
    private final Deque<Change> changes = new ArrayDeque<>();
    private final LongArrayList pending = new LongArrayList();
    private boolean arePendingAdds;
    private long edgesKept;

    RecentChanges() {
        this(Math.min(1_000_000, HEAP_BYTES / 1024));
    }

    RecentChanges(long mostKept) {
        this.mostKept = mostKept;
    }

    @Override
    public void changed(boolean isAdd, int from, int to) {
        arePendingAdds = isAdd;
        pending.add(IdPairs.of(from, to));
    }

    @Override
    public void applied(Line line, Position position) {
        if (line.operation() == Operation.MOVE_CLOCK) {
            markExpiries(line, position.operations() - line.count());
        }
        if (!pending.isEmpty()) {
            boolean isOfVertex = line.operation() == Operation.DELETE_VERTEX;
            Cut cause = new Cut(position.operations(), isOfVertex, line.from(), line.to(), null);
            changes.add(new Change(cause, arePendingAdds, pending.toLongArray()));
            edgesKept += pending.size();
            pending.clear();
        }
        while (changes.size() > mostKept || edgesKept > MOST_EDGES) {
            edgesKept -= changes.remove().edges().length;
        }
    }

    /** The delete since which there has been no path for the route, given the edges as they now are. They must have no such path. */
    Optional<Cut> lastCut(Route route, EdgeList edges) {
        return route.from() == route.to()
                        || edges.size() > MOST_EDGES
                        || changes.stream().allMatch(Change::isAdd)
                ? Optional.empty()
                : new CutSearch(route, edges, changes).find();
    }

    private void markExpiries(Line clockMove, long firstExpiry) {
        Deque<Change> expiries = new ArrayDeque<>();
        while (!changes.isEmpty() && changes.getLast().cause().operation() >= firstExpiry) {
            Change delete = changes.removeLast();
            Cut cause = delete.cause();
            Cut expiry = new Cut(cause.operation(), false, cause.from(), cause.to(), Window.instant(clockMove.time()));
            expiries.addFirst(new Change(expiry, delete.isAdd(), delete.edges()));
        }
        changes.addAll(expiries);
    }
}
