package dev.hopstream.cli.endurance;

import java.util.Arrays;
import java.util.stream.IntStream;

/** A graph and a breadth-first search, as plain as can be. It shares no code with the product. */
final class PlainGraph {
    private int[][] targets = new int[0][];
    private int[] degrees = {};
    private int[] hops = {};
    private int[] queue = {};

    void add(int from, int to) {
        makeRoom(Math.max(from, to));
        if (indexOf(from, to) < 0) {
            if (degrees[from] == targets[from].length) {
                targets[from] = Arrays.copyOf(targets[from], 2 * degrees[from] + 2);
            }
            targets[from][degrees[from]++] = to;
        }
    }

    void delete(int from, int to) {
        makeRoom(from);
        int index = indexOf(from, to);
        if (index >= 0) {
            targets[from][index] = targets[from][--degrees[from]];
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
            degrees = Arrays.copyOf(degrees, targets.length);
            hops = new int[targets.length];
            queue = new int[targets.length];
        }
    }
}
