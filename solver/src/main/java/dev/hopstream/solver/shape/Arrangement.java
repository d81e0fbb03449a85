package dev.hopstream.solver.shape;

import dev.hopstream.solver.edges.Cores;
import dev.hopstream.solver.edges.Rows;
import java.util.Arrays;

/**
 * The order in which a layout numbers the vertices, and the giant component's sets in the old numbers.
 *
 * @param order the old number of each vertex, by its new one
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Arrangement(int[] order, Regions regions) {
    public static Arrangement asRead(int vertices) {
        int[] order = new int[vertices];
        Arrays.setAll(order, vertex -> vertex);
        return new Arrangement(order, Regions.none(vertices));
    }

    /** The two parts need nothing of each other, so they are found side by side. */
    public static Arrangement of(Rows out, Rows in, Cores cores) {
        int hub = largestHub(out, in);
        int[][] order = new int[1][];
        Regions[] regions = new Regions[1];
        cores.run(2, part -> {
            if (part == 0) {
                regions[0] = Regions.of(out, in, hub, cores.count() > 2 ? cores : Cores.ONE);
            } else {
                order[0] = Numbering.forLocality(out, in, hub);
            }
        });
        return new Arrangement(regions[0].grouped(order[0]), regions[0]);
    }

    /** The new number of each vertex, by its old one. */
    public int[] rank() {
        int[] rank = new int[order.length];
        for (int i = 0; i < order.length; i++) {
            rank[order[i]] = i;
        }
        return rank;
    }

    private static int largestHub(Rows out, Rows in) {
        int hub = 0;
        long most = 0;
        for (int vertex = 0; vertex < out.vertices(); vertex++) {
            long through = (long) out.degree(vertex) * in.degree(vertex);
            hub = through > most ? vertex : hub;
            most = Math.max(most, through);
        }
        return hub;
    }
}
