package dev.hopstream.solver.shape;

import dev.hopstream.solver.edges.Rows;
import dev.hopstream.solver.edges.VertexSet;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.SplittableRandom;

/** The two sets of a {@code GiantComponent} as they are when a graph is laid out. */
public record Regions(VertexSet upstream, VertexSet downstream) {
    /** A component with fewer than one in this many vertices is not taken for the giant one. */
    private static final int LEAST_GIANT_SHARE = 100;

    private static final int VERTICES_PER_ROOT = 1024;

    private static final int REGIONS = 4;

    public static Regions none(int capacity) {
        return new Regions(new VertexSet(capacity), new VertexSet(capacity));
    }

    /**
     * What reaches the largest strongly connected component, and what it reaches. With no giant component, sampled vertices stand
     * in for it. A few new edges can make one, and the sets then have little left to take in within a batch.
     */
    public static Regions of(Rows out, Rows in, int capacity) {
        Regions regions = none(capacity);
        if (out.vertices() > 0) {
            int[] component = StrongComponents.largest(out);
            boolean isGiant = component.length > Math.max(1, out.vertices() / LEAST_GIANT_SHARE);
            int[] roots = isGiant
                    ? new int[] {component[0]}
                    : new SplittableRandom(0)
                            .ints(1 + out.vertices() / VERTICES_PER_ROOT, 0, out.vertices())
                            .toArray();
            fill(regions.upstream, in, roots);
            fill(regions.downstream, out, roots);
        }
        return regions;
    }

    /** The same order within each region, with the giant component's vertices together between those of its two sides. */
    public int[] grouped(int[] order) {
        return new Rows(REGIONS, sink -> Arrays.stream(order).forEach(vertex -> sink.edge(region(vertex), vertex)))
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
            return downstream.contains(vertex) ? 1 : 0;
        }
        return downstream.contains(vertex) ? 2 : 3;
    }

    /** It takes no more roots once half the vertices are in, since a set that holds them all prunes nothing. */
    private static void fill(VertexSet set, Rows rows, int[] roots) {
        int[] hops = new int[rows.vertices()];
        Arrays.fill(hops, -1);
        int members = 0;
        for (int i = 0; i < roots.length && 2L * members < rows.vertices(); i++) {
            if (!set.contains(roots[i])) {
                IntArrayList reached = rows.walk(roots[i], hops);
                reached.forEach((int vertex) -> set.set(vertex, true));
                members += reached.size();
            }
        }
    }
}
