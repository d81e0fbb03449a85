package dev.hopstream.solver.paths;

import dev.hopstream.solver.edges.IdPairs;
import dev.hopstream.solver.edges.VertexIds;
import dev.hopstream.solver.edges.VertexSet;
import dev.hopstream.solver.layout.Direction;
import dev.hopstream.solver.layout.Layout;
import dev.hopstream.solver.search.Deadline;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;

/**
 * Collects the edges of shortest paths from two halves that have met: first those between the halves, and then level by level out to
 * each end. It reads no list that the search would not have, had it finished its last level.
 *
 * <p>Each vertex that it takes gets one edge towards its half's end, so there is no dead end. Every further edge adds at least one
 * path. So for n paths it takes n - 1 further edges, or all that there are.
 */
final class PathEdges {
    private final VertexIds ids;
    private final VertexSet wanted;
    private final VertexSet joined;
    private final IntArrayList neighbours = new IntArrayList();
    private final LongArrayList edges = new LongArrayList();
    private final Deadline deadline;
    private int version;
    private long furtherEdges;
    long scanned;

    PathEdges(Layout layout, Deadline deadline) {
        this.deadline = deadline;
        ids = layout.ids();
        wanted = new VertexSet(layout.vertexCapacity());
        joined = new VertexSet(layout.vertexCapacity());
    }

    /** Returns them as {@link IdPairs}. The first half is the one whose next level met the other. Some are missing if the deadline has passed. */
    long[] collect(Levels grown, Levels other, int atVersion, long paths) {
        version = atVersion;
        furtherEdges = paths - 1;
        scanned = 0;
        edges.clear();
        int firstMet = other.startOf(other.depth());
        IntArrayList lastLevel = new IntArrayList(other.half.queue, firstMet, other.endOf(other.depth()) - firstMet);
        IntArrayList met = new IntArrayList();
        joinToEnd(grown, join(grown, grown.depth(), lastLevel, 1, met));
        joinToEnd(other, met);
        return edges.toLongArray();
    }

    private void joinToEnd(Levels levels, IntArrayList ofLastLevel) {
        IntArrayList later = ofLastLevel;
        for (int level = levels.depth() - 1; level > 0; level--) {
            later = join(levels, level, later, later.size(), new IntArrayList(later.size()));
        }
        for (int i = 0; levels.depth() > 0 && i < later.size(); i++) {
            take(levels.direction, levels.half.queue[0], later.getInt(i));
        }
    }

    /** Takes edges from this level to at least {@code needed} of the later vertices, which it adds to {@code reached}. Returns the level's vertices that it used. */
    private IntArrayList join(Levels levels, int level, IntArrayList later, int needed, IntArrayList reached) {
        IntArrayList used = new IntArrayList();
        setAll(wanted, later, true);
        for (int i = levels.startOf(level); i < levels.endOf(level) && wantsMore(needed, reached); i++) {
            int before = edges.size();
            joinVertex(levels.direction, levels.half.queue[i], needed, reached);
            if (edges.size() > before) {
                used.add(levels.half.queue[i]);
            }
            if (deadline.isPassedAfter(1L + neighbours.size())) {
                break;
            }
        }
        setAll(wanted, later, false);
        setAll(joined, reached, false);
        return used;
    }

    private void joinVertex(Direction direction, int vertex, int needed, IntArrayList reached) {
        direction.neighbours(vertex, version, neighbours);
        scanned += neighbours.size();
        int[] list = neighbours.elements();
        for (int i = 0, size = neighbours.size(); i < size; i++) {
            if (wanted.contains(list[i])) {
                offer(direction, vertex, list[i], needed, reached);
                if (!wantsMore(needed, reached)) {
                    return;
                }
            }
        }
    }

    private void offer(Direction direction, int vertex, int neighbour, int needed, IntArrayList reached) {
        boolean isNew = !joined.contains(neighbour);
        boolean isFurther = !isNew || reached.size() >= needed;
        if (isFurther && furtherEdges <= 0) {
            return;
        }
        furtherEdges -= isFurther ? 1 : 0;
        if (isNew) {
            joined.set(neighbour, true);
            reached.add(neighbour);
        }
        take(direction, vertex, neighbour);
    }

    private void take(Direction direction, int vertex, int neighbour) {
        int near = ids.id(vertex);
        int far = ids.id(neighbour);
        edges.add(direction.side() == 0 ? IdPairs.of(near, far) : IdPairs.of(far, near));
    }

    private boolean wantsMore(int needed, IntArrayList reached) {
        return reached.size() < needed || furtherEdges > 0;
    }

    private static void setAll(VertexSet set, IntArrayList vertices, boolean member) {
        for (int i = 0; i < vertices.size(); i++) {
            set.set(vertices.getInt(i), member);
        }
    }
}
