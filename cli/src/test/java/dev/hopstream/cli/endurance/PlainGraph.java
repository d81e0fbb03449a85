package dev.hopstream.cli.endurance;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import it.unimi.dsi.fastutil.longs.LongHeapPriorityQueue;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A graph with a breadth-first search and Dijkstra's search, as plain as can be. It shares no code with the product. */
final class PlainGraph {
    static final int MOST_WEIGHT = 1_000_000_000;
    static final int NO_WEIGHT = -1;
    static final int TOO_FAR = -2;

    private static final int NO_LIMIT = Integer.MAX_VALUE;

    /** An entry of Dijkstra's queue has a vertex in this many low bits, and its total above them. */
    private static final int VERTEX_BITS = 20;

    private boolean isWeighted;
    private int[][] weights = new int[0][];
    private int[][] targets = new int[0][];
    private int[] degrees = {};
    private int[] hops = {};
    private int[] queue = {};

    /** What an engine says for this total, or for -1. */
    static int answerFor(long total) {
        return total > MOST_WEIGHT ? TOO_FAR : (int) total;
    }

    void add(int from, int to) {
        add(from, to, NO_WEIGHT);
    }

    /** Adds the edge or sets its weight. Either every edge has a weight, or none has. */
    void add(int from, int to, int weight) {
        isWeighted = weight != NO_WEIGHT;
        makeRoom(Math.max(from, to));
        int index = indexOf(from, to);
        if (index < 0) {
            if (degrees[from] == targets[from].length) {
                targets[from] = Arrays.copyOf(targets[from], 2 * degrees[from] + 2);
                weights[from] = Arrays.copyOf(weights[from], targets[from].length);
            }
            index = degrees[from]++;
            targets[from][index] = to;
        }
        weights[from][index] = weight;
    }

    /** Of parallel edges in an initial graph, the lightest counts. */
    void addInitial(int from, int to, int weight) {
        add(from, to, hasEdge(from, to) ? Math.min(weight, weight(from, to)) : weight);
    }

    /** The edge must be there. */
    int weight(int from, int to) {
        return weights[from][indexOf(from, to)];
    }

    /** What an engine must say, with weights or without. */
    int answer(int from, int to, int limit, int... avoided) {
        if (!isWeighted) {
            int distance = distance(from, to, avoided);
            return distance > limit ? -1 : distance;
        }
        return answerFor(totals(from, to, limit, avoided)[to]);
    }

    /** The least total weight to each vertex within the limit, and -1 for the others. It stops early at a target that is not -1. */
    long[] totals(int from, int to, int limit, int... avoided) {
        makeRoom(Math.max(from, to));
        long[] totals = new long[degrees.length];
        Arrays.fill(totals, -1);
        IntSet closed = new IntOpenHashSet(avoided);
        LongHeapPriorityQueue reached = new LongHeapPriorityQueue(new long[] {from});
        while (!reached.isEmpty() && (to < 0 || totals[to] < 0)) {
            long entry = reached.dequeueLong();
            int vertex = (int) (entry % (1 << VERTEX_BITS));
            long total = entry >> VERTEX_BITS;
            if (totals[vertex] < 0 && !closed.contains(vertex) && (limit == NO_LIMIT || total <= limit)) {
                totals[vertex] = total;
                for (int i = 0; i < degrees[vertex]; i++) {
                    if (totals[targets[vertex][i]] < 0) {
                        reached.enqueue(
                                Math.multiplyExact(total + weights[vertex][i], 1 << VERTEX_BITS) + targets[vertex][i]);
                    }
                }
            }
        }
        return totals;
    }

    void delete(int from, int to) {
        makeRoom(from);
        int index = indexOf(from, to);
        if (index >= 0) {
            targets[from][index] = targets[from][--degrees[from]];
            weights[from][index] = weights[from][degrees[from]];
        }
    }

    boolean hasEdge(int from, int to) {
        makeRoom(from);
        return indexOf(from, to) >= 0;
    }

    int[] targetsOf(int vertex) {
        makeRoom(vertex);
        return Arrays.copyOf(targets[vertex], degrees[vertex]);
    }

    /** In edges. */
    int distance(int from, int to, int... avoided) {
        makeRoom(IntStream.concat(IntStream.of(from, to), Arrays.stream(avoided))
                .max()
                .orElseThrow());
        setHops(avoided, -1);
        int size = hops[from] < 0 || hops[to] < 0 ? 0 : search(from, to, Integer.MAX_VALUE);
        int distance = size == 0 ? -1 : hops[to] - 1;
        forget(size);
        setHops(avoided, 0);
        return distance;
    }

    /** How many shortest paths there are, up to a limit. There must be one. */
    int countPaths(int from, int to, int[] avoided, int most) {
        setHops(avoided, -1);
        int size = search(from, to, Integer.MAX_VALUE);
        int[] paths = new int[hops.length];
        paths[from] = Math.min(1, most);
        for (int i = 0; i < size; i++) {
            for (int next : targetsOf(queue[i])) {
                paths[next] = Math.min(most, paths[next] + (hops[next] == hops[queue[i]] + 1 ? paths[queue[i]] : 0));
            }
        }
        forget(size);
        setHops(avoided, 0);
        return paths[to];
    }

    private void setHops(int[] vertices, int value) {
        Arrays.stream(vertices).forEach(vertex -> hops[vertex] = value);
    }

    /** Each other vertex within the limit, with its distance in the upper half. */
    long[] within(int from, int limit) {
        makeRoom(from);
        int size = search(from, -1, limit);
        long[] found = IntStream.range(1, size)
                .mapToLong(i -> ((hops[queue[i]] - 1L) << 32) | queue[i])
                .toArray();
        forget(size);
        return found;
    }

    /** Returns how many vertices it queued. The hops of each are its distance plus one. */
    private int search(int from, int to, int limit) {
        int size = 1;
        queue[0] = from;
        hops[from] = 1;
        for (int head = 0; head < size && (to < 0 || hops[to] == 0) && hops[queue[head]] <= limit; head++) {
            int vertex = queue[head];
            for (int i = 0; i < degrees[vertex]; i++) {
                int next = targets[vertex][i];
                if (hops[next] == 0) {
                    hops[next] = hops[vertex] + 1;
                    queue[size++] = next;
                }
            }
        }
        return size;
    }

    private void forget(int size) {
        for (int i = 0; i < size; i++) {
            hops[queue[i]] = 0;
        }
    }

    private int indexOf(int from, int to) {
        for (int i = 0; i < degrees[from]; i++) {
            if (targets[from][i] == to) {
                return i;
            }
        }
        return -1;
    }

    private void makeRoom(int vertex) {
        if (vertex >= degrees.length) {
            int before = degrees.length;
            targets = Arrays.copyOf(targets, 2 * vertex + 1);
            Arrays.fill(targets, before, targets.length, new int[0]);
            weights = Arrays.copyOf(weights, targets.length);
            Arrays.fill(weights, before, weights.length, new int[0]);
            degrees = Arrays.copyOf(degrees, targets.length);
            hops = new int[targets.length];
            queue = new int[targets.length];
        }
    }
}
