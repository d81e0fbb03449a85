package dev.hopstream.replay.questions;

import dev.hopstream.output.reports.PathExplanation.Cut;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.journal.UpdatedEdges;
import dev.hopstream.solver.edges.IdPairs;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A workload's latest updates, and its edges as they were before those. It lets go of a graph that is too large. */
final class RecentUpdates {
    /** An add or a delete, and its number among the operations. */
    record Update(long number, Operation operation, int from, int to) {}

    private static final long HEAP_BYTES = Runtime.getRuntime().maxMemory();
    private static final long MOST_EDGES = Math.min(16_000_000, HEAP_BYTES / 256);

    private final long mostUpdates;
    private final Deque<Update> updates = new ArrayDeque<>();
    private @Nullable UpdatedEdges before = new UpdatedEdges(0);
    private long edgesAtMost;

    RecentUpdates() {
        this(Math.min(1_000_000, HEAP_BYTES / 1024));
    }

    RecentUpdates(long mostUpdates) {
        this.mostUpdates = mostUpdates;
    }

    void baseEdge(int from, int to) {
        countEdge();
        if (before != null) {
            before.baseEdge(from, to);
        }
    }

    void operation(long number, Operation operation, int from, int to) {
        if (operation == Operation.ADD) {
            countEdge();
        }
        if (before == null || operation.isQuery()) {
            return;
        }
        updates.add(new Update(number, operation, from, to));
        if (updates.size() > mostUpdates) {
            Update oldest = updates.remove();
            before.apply(oldest.operation(), oldest.from(), oldest.to());
            before.forgetDeletedIfMany();
        }
    }

    /** The delete since which there has been no path within the hops. There must be no such path now. */
    Optional<Cut> lastCut(int from, int to, int hops) {
        if (before == null || updates.stream().allMatch(update -> update.operation() == Operation.ADD)) {
            return Optional.empty();
        }
        LongArrayList edges = new LongArrayList();
        before.sendTo((source, target) -> edges.add(IdPairs.of(source, target)));
        return new CutSearch(edges, List.copyOf(updates)).find(from, to, hops);
    }

    private void countEdge() {
        if (++edgesAtMost > MOST_EDGES) {
            before = null;
            updates.clear();
        }
    }
}
