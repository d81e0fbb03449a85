package dev.hopstream.solver.search;

import dev.hopstream.solver.edges.VertexList;
import dev.hopstream.solver.edges.VertexSet;
import dev.hopstream.solver.layout.Direction;
import dev.hopstream.solver.layout.Layout;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/** A breadth-first search from one vertex that lists all that it reaches. An instance belongs to one thread and one layout. */
public final class NeighbourhoodSearch {
    private final Layout layout;
    private final VertexSet seen;
    private final IntArrayList neighbours = new IntArrayList();
    private final Deadline deadline;
    private long scanned;

    public NeighbourhoodSearch(Layout layout, Deadline deadline) {
        this.deadline = deadline;
        this.layout = layout;
        seen = new VertexSet(layout.vertexCapacity());
    }

    /** Goes against the edges if {@code inward}. It stops, and refuses, once it finds more than {@code most} vertices. */
    public VertexList around(int root, boolean inward, int hops, int version, int most) {
        Direction direction = inward ? layout.in() : layout.out();
        IntArrayList reached = IntArrayList.of(root);
        IntArrayList levelEnds = new IntArrayList();
        seen.set(root, true);
        scanned = 0;
        boolean goesOn = true;
        for (int next = 0; goesOn && levelEnds.size() < hops && next < reached.size(); ) {
            for (int end = reached.size(); goesOn && next < end; next++) {
                goesOn = visit(direction, reached.getInt(next), version, reached, most);
            }
            levelEnds.add(reached.size() - 1);
        }
        reached.forEach((int vertex) -> seen.set(vertex, false));
        if (!goesOn) {
            return deadline.hasPassed() ? new VertexList.TimedOut() : new VertexList.TooLarge();
        }
        return sorted(reached, levelEnds.toIntArray());
    }

    /** What the last search cost, in entries. */
    public long scanned() {
        return scanned;
    }

    /** Returns false if it has run out of room or time. */
    private boolean visit(Direction direction, int vertex, int version, IntArrayList reached, int most) {
        direction.neighbours(vertex, version, neighbours);
        scanned += 1 + neighbours.size();
        for (int i = 0; i < neighbours.size(); i++) {
            if (!seen.contains(neighbours.getInt(i))) {
                if (reached.size() > most) {
                    return false;
                }
                seen.set(neighbours.getInt(i), true);
                reached.add(neighbours.getInt(i));
            }
        }
        return !deadline.isPassedAfter(1L + neighbours.size());
    }

    /** Sorted, the answer does not depend on the layout, so a replay gives the same. Flipping the sign sorts ids as unsigned. */
    private VertexList sorted(IntArrayList reached, int[] levelEnds) {
        int[] ids = new int[reached.size() - 1];
        Arrays.setAll(ids, i -> layout.ids().id(reached.getInt(i + 1)) ^ Integer.MIN_VALUE);
        for (int level = 0; level < levelEnds.length; level++) {
            int start = level == 0 ? 0 : levelEnds[level - 1];
            if (deadline.isPassedAfter(levelEnds[level] - start)) {
                return new VertexList.TimedOut();
            }
            Arrays.sort(ids, start, levelEnds[level]);
        }
        Arrays.setAll(ids, i -> ids[i] ^ Integer.MIN_VALUE);
        return new VertexList.Neighbourhood(ids, levelEnds);
    }
}
