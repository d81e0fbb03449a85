package dev.hopstream.solver.paths;

import dev.hopstream.solver.edges.IdPairs;
import dev.hopstream.solver.edges.VertexIds;
import dev.hopstream.solver.edges.VertexList;
import dev.hopstream.solver.search.Deadline;
import dev.hopstream.solver.search.PointSearch;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** Shortest paths between two ids, held as the edges that they use: there may be far too many to list. */
public final class ShortestPaths {
    private final int from;
    private final int distance;
    /** As {@link IdPairs}, sorted. So those of one id lie together, in the rising order of their targets. */
    private final long[] edges;

    private final SearchExtent forward;
    private final SearchExtent backward;
    private @Nullable BigInteger count;

    ShortestPaths(int from, int distance, long[] edges, SearchExtent forward, SearchExtent backward) {
        this.from = from;
        this.distance = distance;
        this.edges = edges;
        this.forward = forward;
        this.backward = backward;
        Arrays.sort(edges);
    }

    /** No path, because an end is not there to search from. */
    public static ShortestPaths none() {
        return none(SearchExtent.ofEnd(VertexIds.NO_VERTEX), SearchExtent.ofEnd(VertexIds.NO_VERTEX));
    }

    static ShortestPaths none(SearchExtent forward, SearchExtent backward) {
        return new ShortestPaths(0, PointSearch.UNREACHABLE, LongArrays.EMPTY_ARRAY, forward, backward);
    }

    static ShortestPaths staying(int id) {
        return new ShortestPaths(
                id, 0, LongArrays.EMPTY_ARRAY, new SearchExtent(1, 0, false), new SearchExtent(0, 0, false));
    }

    /** The number of edges on each, or {@link PointSearch#UNREACHABLE}. */
    public int distance() {
        return distance;
    }

    public BigInteger count() {
        count = count != null ? count : distance == PointSearch.UNREACHABLE ? BigInteger.ZERO : countStepByStep();
        return count;
    }

    public SearchExtent forward() {
        return forward;
    }

    public SearchExtent backward() {
        return backward;
    }

    public long visited() {
        return (long) forward.vertices() + backward.vertices();
    }

    /** Each path's ids, made on demand, in the order of a dictionary. */
    public Stream<int[]> paths() {
        return StreamSupport.stream(Spliterators.spliteratorUnknownSize(new Walk(), Spliterator.ORDERED), false);
    }

    /**
     * The first few paths end to end, unless they have more than {@code mostVertices} in all. It counts them first, so that it
     * allocates once, and not at all for a list that is too large.
     */
    VertexList first(int paths, int mostVertices, Deadline deadline) {
        int length = distance + 1;
        long vertices = countUpTo(paths, deadline) * length;
        if (deadline.hasPassed()) {
            return new VertexList.TimedOut();
        }
        if (vertices > mostVertices) {
            return new VertexList.TooLarge();
        }
        int[] ids = new int[(int) vertices];
        Walk walk = new Walk();
        for (int start = 0; start < ids.length; start += length) {
            if (deadline.isPassedAfter(length)) {
                return new VertexList.TimedOut();
            }
            System.arraycopy(walk.path, 0, ids, start, length);
            walk.advance();
        }
        return new VertexList.Paths(distance, ids);
    }

    /** The lesser of {@code most} and the number of paths, unless the deadline passes. */
    private long countUpTo(int most, Deadline deadline) {
        if (distance == PointSearch.UNREACHABLE) {
            return 0;
        }
        if (most <= 1 || edges.length == distance) {
            return Math.min(most, 1);
        }
        Int2LongOpenHashMap ways = new Int2LongOpenHashMap();
        ways.put(from, 1);
        // Every edge leads one step on, so an id leaves this queue after all that have an edge to it.
        IntArrayList reached = IntArrayList.of(from);
        long waysHere = 0;
        for (int next = 0; next < reached.size() && !deadline.hasPassed(); next++) {
            int id = reached.getInt(next);
            waysHere = Math.min(most, ways.remove(id));
            for (int edge = IdPairs.firstFrom(edges, id);
                    IdPairs.isFrom(edges, edge, id) && !deadline.isPassedAfter(1);
                    edge++) {
                if (ways.addTo(IdPairs.to(edges[edge]), waysHere) == 0) {
                    reached.add(IdPairs.to(edges[edge]));
                }
            }
        }
        return waysHere;
    }

    private BigInteger countStepByStep() {
        Map<Integer, BigInteger> counts = Map.of(from, BigInteger.ONE);
        for (int step = 0; step < distance; step++) {
            Map<Integer, BigInteger> later = new HashMap<>();
            counts.forEach((id, ways) -> {
                for (int edge = IdPairs.firstFrom(edges, id); IdPairs.isFrom(edges, edge, id); edge++) {
                    later.merge(IdPairs.to(edges[edge]), ways, BigInteger::add);
                }
            });
            counts = later;
        }
        return counts.values().iterator().next();
    }

    private final class Walk implements Iterator<int[]> {
        /** The next path, and the edge that it takes at each step. */
        private final int[] path = new int[distance + 1];

        private final int[] taken = new int[distance + 1];
        private boolean hasNext = distance != PointSearch.UNREACHABLE;

        Walk() {
            if (hasNext) {
                path[0] = from;
                takeFirstEdgesFrom(0);
            }
        }

        @Override
        public boolean hasNext() {
            return hasNext;
        }

        @Override
        public int[] next() {
            if (!hasNext) {
                throw new NoSuchElementException();
            }
            int[] given = path.clone();
            advance();
            return given;
        }

        /** The path after this one differs first at the last step that has a later choice. */
        private void advance() {
            int step = distance - 1;
            while (step >= 0 && !IdPairs.isFrom(edges, taken[step] + 1, path[step])) {
                step--;
            }
            hasNext = step >= 0;
            if (hasNext) {
                path[step + 1] = IdPairs.to(edges[++taken[step]]);
                takeFirstEdgesFrom(step + 1);
            }
        }

        private void takeFirstEdgesFrom(int firstStep) {
            for (int step = firstStep; step < distance; step++) {
                taken[step] = IdPairs.firstFrom(edges, path[step]);
                path[step + 1] = IdPairs.to(edges[taken[step]]);
            }
        }
    }
}
