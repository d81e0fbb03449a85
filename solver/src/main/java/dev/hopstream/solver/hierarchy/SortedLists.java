package dev.hopstream.solver.hierarchy;

import dev.hopstream.solver.edges.Rows;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/** For each rank, the other ends of its arcs in rising order, each with the arc's number. */
final class SortedLists {
    /** A rank's list runs from {@code bounds[2 * rank]} up to {@code bounds[2 * rank + 1]}. */
    private final int[] bounds;

    private final int[] limits;
    int[] ranks;
    int[] arcs;
    private int used;

    /** Makes empty lists, each with room for its row. */
    SortedLists(Rows rows) {
        bounds = new int[2 * rows.vertices()];
        limits = Arrays.copyOfRange(rows.starts, 1, rows.vertices() + 1);
        Arrays.setAll(bounds, i -> rows.starts[i / 2]);
        used = rows.edges();
        ranks = new int[used + used / 8 + 1];
        arcs = new int[ranks.length];
    }

    /** Always a place within the arrays, even for an empty list. */
    int start(int rank) {
        return bounds[2 * rank];
    }

    int end(int rank) {
        return bounds[2 * rank + 1];
    }

    int length(int rank) {
        return end(rank) - start(rank);
    }

    /** The first place from {@code from} up to {@code to} that holds this rank or a higher one. */
    int seek(int from, int to, int rank) {
        // Most of the time goes on the dense lists of the highest ranks, and there the wanted place is usually the
        // first.
        if (from == to || ranks[from] >= rank) {
            return from;
        }
        int place = Arrays.binarySearch(ranks, from + 1, to, rank);
        return place >= 0 ? place : -place - 1;
    }

    /** The arc between the two, or -1. */
    int arc(int rank, int other) {
        int place = seek(start(rank), end(rank), other);
        return place < end(rank) && ranks[place] == other ? arcs[place] : -1;
    }

    /** Returns the number of the arc, which must be there. */
    int remove(int rank, int other) {
        int place = seek(start(rank), end(rank), other);
        int arc = arcs[place];
        int later = --bounds[2 * rank + 1] - place;
        System.arraycopy(ranks, place + 1, ranks, place, later);
        System.arraycopy(arcs, place + 1, arcs, place, later);
        return arc;
    }

    /** Returns how many entries it moved. */
    int insert(int rank, int other, int arc) {
        if (end(rank) == limits[rank]) {
            moveToLargerRoom(rank);
        }
        int place = bounds[2 * rank + 1]++;
        for (; place > start(rank) && ranks[place - 1] > other; place--) {
            ranks[place] = ranks[place - 1];
            arcs[place] = arcs[place - 1];
        }
        ranks[place] = other;
        arcs[place] = arc;
        return end(rank) - place;
    }

    private void moveToLargerRoom(int rank) {
        int length = length(rank);
        limits[rank] = used + length + length / 2 + 2;
        ranks = IntArrays.grow(ranks, limits[rank] + 1);
        arcs = IntArrays.grow(arcs, limits[rank] + 1);
        System.arraycopy(ranks, start(rank), ranks, used, length);
        System.arraycopy(arcs, start(rank), arcs, used, length);
        bounds[2 * rank] = used;
        bounds[2 * rank + 1] = used + length;
        used = limits[rank];
    }
}
