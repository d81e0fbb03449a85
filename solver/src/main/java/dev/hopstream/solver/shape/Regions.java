package dev.hopstream.solver.shape;

import dev.hopstream.solver.edges.Cores;
import dev.hopstream.solver.edges.Rows;
import dev.hopstream.solver.edges.VertexSet;
import java.util.Arrays;
import java.util.SplittableRandom;

/** The two sets of a {@code GiantComponent} as they are when a graph is laid out. */
public record Regions(VertexSet upstream, VertexSet downstream) {
    /** A component with fewer than one in this many vertices is not taken for the giant one. */
    private static final int LEAST_GIANT_SHARE = 100;

    private static final int VERTICES_PER_ROOT = 1024;

    private static final int REGIONS = 4;
    private static final int GIANT = 1;

    /** How many vertices' rows are fetched together, so that their cache misses overlap. */
    private static final int BLOCK = 64;

    /** A queue that holds one vertex in this many is wide enough for a sweep. */
    private static final int WIDE_SHARE = 16;

    public static Regions none(int capacity) {
        return new Regions(new VertexSet(capacity), new VertexSet(capacity));
    }

    /**
     * What reaches the largest strongly connected component, and what it reaches. With no giant component, sampled vertices stand
     * in for it. A few new edges can make one, and the sets then have little left to take in within a batch.
     */
    static Regions of(Rows out, Rows in, int hub, Cores cores) {
        if (out.vertices() == 0) {
            return none(0);
        }

        // The hub is nearly always in the largest component, and two searches from it are far quicker than finding them
        // all.
        int least = Math.max(1, out.vertices() / LEAST_GIANT_SHARE);
        Regions ofHub = around(new int[] {hub}, out, in, cores);
        int[] sizes = ofHub.verticesOnPaths(out, in);
        if (sizes[GIANT] > least
                && 2L * sizes[GIANT] >= Arrays.stream(sizes).max().orElseThrow()) {
            return ofHub;
        }

        int[] component = StrongComponents.largest(out);
        int[] roots = component.length > least
                ? new int[] {component[0]}
                : new SplittableRandom(0)
                        .ints(1 + out.vertices() / VERTICES_PER_ROOT, 0, out.vertices())
                        .toArray();
        return around(roots, out, in, cores);
    }

    /** The same order within each region, with the giant component's vertices together between those of its two sides. */
    int[] grouped(int[] order) {
        return new Rows(REGIONS, sink -> {
                    for (int vertex : order) {
                        sink.edge(region(vertex), vertex);
                    }
                })
                .neighbours;
    }

    /** The same sets once vertex {@code order[i]} has become vertex {@code i}. */
    public Regions renumbered(int[] order, int capacity) {
        Regions regions = none(capacity);
        for (int i = 0; i < order.length; i++) {
            regions.upstream.set(i, upstream.contains(order[i]));
            regions.downstream.set(i, downstream.contains(order[i]));
        }
        return regions;
    }

    private int region(int vertex) {
        if (upstream.contains(vertex)) {
            return downstream.contains(vertex) ? GIANT : 0;
        }
        return downstream.contains(vertex) ? 2 : 3;
    }

    /** By region, how many vertices have edges both in and out. No other component can be larger than its region's count. */
    private int[] verticesOnPaths(Rows out, Rows in) {
        int[] sizes = new int[REGIONS];
        for (int vertex = 0; vertex < out.vertices(); vertex++) {
            sizes[region(vertex)] += Math.min(1, Math.min(out.degree(vertex), in.degree(vertex)));
        }
        return sizes;
    }

    private static Regions around(int[] roots, Rows out, Rows in, Cores cores) {
        Regions regions = none(out.vertices());
        cores.run(
                2,
                side -> fill(
                        side == 0 ? regions.upstream : regions.downstream,
                        side == 0 ? in : out,
                        side == 0 ? out : in,
                        roots));
        return regions;
    }

    /** It takes no more roots once half the vertices are in, since a set that holds them all prunes nothing. */
    private static void fill(VertexSet set, Rows rows, Rows reversed, int[] roots) {
        // The last cell takes the result of fetching rows ahead, which keeps those loads alive.
        int[] queue = new int[rows.vertices() + 1];
        int size = 0;
        for (int i = 0, next = 0; i < roots.length && 2L * size < rows.vertices(); i++) {
            if (!set.contains(roots[i])) {
                set.set(roots[i], true);
                queue[size++] = roots[i];
            }
            while (next < size) {
                boolean isWide = size - next > BLOCK + rows.vertices() / WIDE_SHARE;
                int end = isWide ? size : Math.min(size, next + BLOCK);
                size = isWide ? sweep(reversed, set, queue, size) : expand(rows, set, queue, next, end, size);
                next = end;
            }
        }
    }

    /** Adds every vertex that a member leads to. Where most are, that is quicker than going through the members, since one neighbour settles each. */
    private static int sweep(Rows reversed, VertexSet set, int[] queue, int size) {
        int end = size;
        for (int vertex = 0; vertex < reversed.vertices(); vertex++) {
            if (!set.contains(vertex)
                    && set.containsAny(reversed.neighbours, reversed.starts[vertex], reversed.starts[vertex + 1])) {
                set.set(vertex, true);
                queue[end++] = vertex;
            }
        }
        return end;
    }

    private static int expand(Rows rows, VertexSet set, int[] queue, int from, int to, int size) {
        queue[rows.vertices()] = rows.touch(queue, from, to);
        int end = size;
        for (int i = from; i < to; i++) {
            end = rows.appendNew(queue[i], set, queue, end);
        }
        return end;
    }
}
