package dev.hopstream.replay.questions;

import dev.hopstream.output.reports.PathExplanation.Cut;
import dev.hopstream.replay.questions.RecentUpdates.Update;
import dev.hopstream.ringbuffer.events.Effect;
import dev.hopstream.solver.edges.IdPairs;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayFIFOQueue;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;

/**
 * Undoes updates, latest first, until a path appears. It can be used once.
 *
 * <p>It keeps a lower bound on each vertex's distance from the source. An edge that comes back lowers the bounds beyond it,
 * and one that goes away leaves them true. So it searches afresh only when the target's bound allows a path.
 */
final class CutSearch {
    /** It gives up after looking at this many edges. */
    private static final long MOST_STEPS = 50_000_000;

    private final List<Update> updates;

    /** Every edge that is ever there, sorted, so that a vertex's edges lie together. */
    private final long[] edges;

    private final BitSet present = new BitSet();

    /** The edges that the updates really added or deleted, in order, and where each update's share starts. */
    private final IntArrayList flipped = new IntArrayList();

    private final int[] firstFlipped;
    private final Int2IntOpenHashMap bounds = new Int2IntOpenHashMap();
    private long steps;

    CutSearch(LongList before, List<Update> updates) {
        this.updates = updates;
        LongStream added = updates.stream()
                .filter(update -> update.effect() == Effect.ADD)
                .mapToLong(update -> IdPairs.of(update.from(), update.to()));
        edges = withoutRepeats(
                LongStream.concat(before.longStream(), added).sorted().toArray());
        before.forEach((long edge) -> present.set(Arrays.binarySearch(edges, edge)));
        firstFlipped = new int[updates.size() + 1];
        bounds.defaultReturnValue(Integer.MAX_VALUE);
        play();
    }

    Optional<Cut> find(int from, int to, int hops) {
        lower(from, 0, hops);
        for (int i = updates.size() - 1; i >= 0 && steps < MOST_STEPS; i--) {
            undo(i, hops);
            if (bounds.containsKey(to)) {
                bounds.clear();
                lower(from, 0, hops);
            }
            if (bounds.containsKey(to)) {
                Update cut = updates.get(i);
                return Optional.of(new Cut(
                        cut.number(), cut.effect() == Effect.DELETE_VERTEX, cut.from(), cut.to(), cut.expiredAt()));
            }
        }
        return Optional.empty();
    }

    private void play() {
        long[] reversed = updates.stream().anyMatch(update -> update.effect() == Effect.DELETE_VERTEX)
                ? Arrays.stream(edges).map(CutSearch::reverse).sorted().toArray()
                : new long[0];
        for (int i = 0; i < updates.size() && steps < MOST_STEPS; i++) {
            Update update = updates.get(i);
            int vertex = update.from();
            if (update.effect() == Effect.DELETE_VERTEX) {
                for (int at = IdPairs.firstFrom(edges, vertex); IdPairs.isFrom(edges, at, vertex); at++) {
                    set(edges[at], false);
                }
                for (int at = IdPairs.firstFrom(reversed, vertex); IdPairs.isFrom(reversed, at, vertex); at++) {
                    set(reverse(reversed[at]), false);
                }
            } else {
                set(IdPairs.of(vertex, update.to()), update.effect() == Effect.ADD);
            }
            firstFlipped[i + 1] = flipped.size();
        }
    }

    private void set(long edge, boolean isThere) {
        steps++;
        int at = Arrays.binarySearch(edges, edge);
        if (at >= 0 && present.get(at) != isThere) {
            present.flip(at);
            flipped.add(at);
        }
    }

    private void undo(int update, int hops) {
        for (int i = firstFlipped[update]; i < firstFlipped[update + 1]; i++) {
            int at = flipped.getInt(i);
            present.flip(at);
            int bound = bounds.get(IdPairs.from(edges[at]));
            if (present.get(at) && bound < hops) {
                lower(IdPairs.to(edges[at]), bound + 1, hops);
            }
        }
    }

    /** A breadth-first search through the vertices whose bounds it can lower. */
    private void lower(int root, int bound, int hops) {
        if (bound >= bounds.get(root)) {
            return;
        }
        IntArrayFIFOQueue queue = new IntArrayFIFOQueue();
        bounds.put(root, bound);
        queue.enqueue(root);
        while (!queue.isEmpty()) {
            int vertex = queue.dequeueInt();
            int next = bounds.get(vertex) + 1;
            for (int at = IdPairs.firstFrom(edges, vertex); next <= hops && IdPairs.isFrom(edges, at, vertex); at++) {
                steps++;
                int neighbour = IdPairs.to(edges[at]);
                if (present.get(at) && next < bounds.get(neighbour)) {
                    bounds.put(neighbour, next);
                    queue.enqueue(neighbour);
                }
            }
        }
    }

    private static long reverse(long edge) {
        return IdPairs.of(IdPairs.to(edge), IdPairs.from(edge));
    }

    private static long[] withoutRepeats(long[] sorted) {
        int kept = 0;
        for (long edge : sorted) {
            if (kept == 0 || sorted[kept - 1] != edge) {
                sorted[kept++] = edge;
            }
        }
        return Arrays.copyOf(sorted, kept);
    }
}
