package dev.hopstream.ringbuffer;

import dev.hopstream.ringbuffer.events.AnswerLimits;
import dev.hopstream.ringbuffer.events.NamedList;
import dev.hopstream.solver.edges.VertexList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * The vertices that a query found. A path runs from its source to its target, and is empty if there is none. Several paths lie end to end. A neighbourhood
 * has the nearest first, and leaves out its own vertex.
 *
 * <p>One answer lists at most 10 million vertices, and the answers of one batch of a {@link Hopstream} 50 million together.
 * A {@link SharedHopstream} has only the first limit. An answer past a limit
 * {@link #isTooLarge}, and then every method that would give its vertices throws {@link IllegalStateException}. So do those
 * of a path that {@link #isTooFar}, which must not pass for no path.
 */
public final class Vertices {
    private final long sequence;
    private final NamedList found;

    Vertices(long sequence, NamedList found) {
        this.sequence = sequence;
        this.found = found;
    }

    /** The version of the graph for which it is exact, as in {@link Answer#sequence}. */
    public long sequence() {
        return sequence;
    }

    /** Whether it was refused for its size. */
    public boolean isTooLarge() {
        return found.list() instanceof VertexList.TooLarge;
    }

    /** Whether it stands for a path whose distance is {@link Hopstream#TOO_FAR}. */
    public boolean isTooFar() {
        return found.list() instanceof VertexList.TooFar;
    }

    /** How many vertices it has. For a path without weights that is one more than the distance. */
    public int size() {
        return list().ids().length;
    }

    /** Each vertex's name, or in an engine with plain ids its id in decimal. */
    public List<String> names() {
        int[] ids = list().ids();
        List<String> names = found.names();
        return names != null
                ? names
                : Arrays.stream(ids).mapToObj(Integer::toUnsignedString).toList();
    }

    /**
     * Each vertex's id.
     *
     * @throws NumberFormatException if one is a name that is not a number
     */
    public long[] ids() {
        return found.names() != null
                ? names().stream().mapToLong(Long::parseLong).toArray()
                : Arrays.stream(list().ids()).mapToLong(Integer::toUnsignedLong).toArray();
    }

    /** For each vertex, its distance from the query's first vertex, or to it for {@link Reach#IN}. So a path's last is the whole path's. In a neighbourhood it may be {@link Hopstream#TOO_FAR}. */
    public int[] distances() {
        return list().distances().clone();
    }

    /** Each of its paths by itself. There are none if there is no path, or if it is a neighbourhood. */
    public List<Vertices> paths() {
        if (list() instanceof VertexList.WeightedPath) {
            return List.of(this);
        }
        List<Vertices> paths = new ArrayList<>();
        List<String> names = found.names();
        for (int[] ids : list().paths()) {
            int start = paths.size() * ids.length;
            paths.add(new Vertices(
                    sequence,
                    new NamedList(
                            new VertexList.ShortestPath(ids),
                            names == null ? null : names.subList(start, start + ids.length))));
        }
        return Collections.unmodifiableList(paths);
    }

    @Override
    public String toString() {
        return isTooLarge() ? "(too large)" : isTooFar() ? "(too far)" : names().toString();
    }

    private VertexList list() {
        if (isTooLarge()) {
            throw new IllegalStateException(AnswerLimits.STATED.explain());
        }
        if (isTooFar()) {
            throw new IllegalStateException("the lightest path weighs more than " + Hopstream.MAX_WEIGHT
                    + ", so it is not listed; give the weights in a larger unit");
        }
        return found.list();
    }
}
