package dev.hopstream.replay.questions;

import dev.hopstream.output.reports.PathExplanation.Cut;
import dev.hopstream.ringbuffer.events.Effect;
import dev.hopstream.ringbuffer.events.Line;
import dev.hopstream.ringbuffer.journal.UpdatedEdges;
import dev.hopstream.solver.edges.IdPairs;
import dev.hopstream.solver.paths.Route;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A workload's latest updates, and its edges as they were before those. It lets go of a graph that is too large. */
final class RecentUpdates {
    /** An add or a delete, and its number among the operations. */
    record Update(
            long number,
            Effect effect,
            int from,
            int to,
            @Nullable Instant expiredAt) {}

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

    void operation(long number, Line line) {
        Effect effect = line.operation().effect();
        if (effect == Effect.ADD) {
            countEdge();
        }
        if (before != null && effect == Effect.CLOCK) {
            markExpiries(line);
        }
        if (before == null || !effect.changesGraph()) {
            return;
        }
        updates.add(new Update(number, effect, line.from(), line.to(), null));
        if (updates.size() > mostUpdates) {
            Update oldest = updates.remove();
            before.apply(oldest.effect(), oldest.from(), oldest.to());
            before.forgetDeletedIfMany();
        }
    }

    /** The delete since which there has been no path for the route. There must be no such path now. */
    Optional<Cut> lastCut(Route route) {
        if (before == null || updates.stream().allMatch(update -> update.effect() == Effect.ADD)) {
            return Optional.empty();
        }
        LongArrayList edges = new LongArrayList();
        IntSet avoided = new IntOpenHashSet(route.avoided());
        before.sendTo((source, target) -> {
            if (!avoided.contains(source) && !avoided.contains(target)) {
                edges.add(IdPairs.of(source, target));
            }
        });
        List<Update> relevant = updates.stream()
                .filter(update -> !avoided.contains(update.from()) && !avoided.contains(update.to()))
                .toList();
        return route.from() == route.to()
                ? Optional.empty()
                : new CutSearch(edges, relevant).find(route.from(), route.to(), route.maxHops());
    }

    private void markExpiries(Line clockMove) {
        Instant time = Instant.EPOCH.plus(clockMove.time(), ChronoUnit.MICROS);
        Deque<Update> expiries = new ArrayDeque<>();
        while (expiries.size() < clockMove.count() && !updates.isEmpty()) {
            Update delete = updates.removeLast();
            expiries.addFirst(new Update(delete.number(), delete.effect(), delete.from(), delete.to(), time));
        }
        updates.addAll(expiries);
    }

    private void countEdge() {
        if (++edgesAtMost > MOST_EDGES) {
            before = null;
            updates.clear();
        }
    }
}
