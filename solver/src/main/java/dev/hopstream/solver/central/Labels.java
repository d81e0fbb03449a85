package dev.hopstream.solver.central;

import dev.hopstream.solver.edges.Abandonable;
import dev.hopstream.solver.layout.Direction;
import dev.hopstream.solver.layout.Layout;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * A byte for each vertex and centre: on side 0 the distance from the centre, and on side 1 the distance to it. Seven bits hold
 * the distance, which stops at {@link #FAR}. The top bit says that it is <em>unproven</em>: it may be too low at some version
 * of the epoch. A vertex's bytes on one side lie together, in {@link #WORDS} words.
 *
 * <p>A <em>lane</em> is one centre's labels on one side. In a set of lanes, that of byte {@code b} in word {@code w} is bit
 * {@code 8 * b + w}, which one shift makes of a result of {@link Bytes}.
 */
final class Labels {
    static final int CENTRES = 32;
    static final int WORDS = CENTRES / Long.BYTES;
    static final int FAR = 127;
    static final long ALL_FAR = FAR * Bytes.ONES;
    static final int MOST_VERTICES = 1 << 26;

    /** By side, the lanes that hold to the invariant. The others are not read until they have been worked out again. */
    final long[] sound = new long[2];

    /**
     * By side, the lanes that have had a distance just short of {@link #FAR}. In any other lane, a label of
     * {@code FAR} means that there is no path.
     */
    final long[] saturated = new long[2];

    private final Layout layout;
    private final int[] centres;
    private long[] words = {};

    Labels(Layout layout, int[] centres) {
        this.layout = layout;
        this.centres = centres;
        makeRoom();
    }

    static long lanes(long passed, int word) {
        return passed >>> (7 - word);
    }

    /** The reverse of {@link #lanes}. */
    static long passed(long lanes, int word) {
        return (lanes << (7 - word)) & Bytes.TOPS;
    }

    /** The direction in which that side's distances grow. */
    Direction along(int side) {
        return side == 0 ? layout.out() : layout.in();
    }

    long get(int vertex, int side, int word) {
        return words[(2 * vertex + side) * WORDS + word];
    }

    void set(int vertex, int side, int word, long labels) {
        words[(2 * vertex + side) * WORDS + word] = labels;
        saturated[side] |= lanes(Bytes.equal(labels & ALL_FAR, ALL_FAR - Bytes.ONES), word);
    }

    /**
     * Appends a shortest way between the vertex and a centre, from the vertex's neighbour to the centre. Its label in that lane must
     * be proven, so it rests on a proven neighbour's.
     */
    void appendWayToCentre(int vertex, int side, int centre, IntArrayList path) {
        int word = centre / Long.BYTES;
        int shift = Byte.SIZE * (centre % Long.BYTES);
        IntArrayList neighbours = new IntArrayList();
        int here = vertex;
        for (int left = (int) (get(vertex, side, word) >>> shift) & 0xFF; left > 0; left--) {
            if (left == 1) {
                here = centres[centre];
            } else {
                neighbours.clear();
                along(1 - side).base().appendNeighbours(here, neighbours);
                int place = 0;
                while (((get(neighbours.getInt(place), side, word) >>> shift) & 0xFF) != left - 1) {
                    place++;
                }
                here = neighbours.getInt(place);
            }
            path.add(here);
        }
    }

    boolean covers(int vertex) {
        return vertex < words.length / (2 * WORDS);
    }

    /** Makes room for all the layout's vertices, and returns how many words it had to copy. */
    int makeRoom() {
        int vertices = layout.ids().size();
        int before = words.length;
        if (covers(vertices - 1)) {
            return 0;
        }
        words = Arrays.copyOf(words, 2 * WORDS * (vertices + vertices / (before == 0 ? 64 : 16)));
        Arrays.fill(words, before, words.length, ALL_FAR);
        return before;
    }

    /** Works out up to this many of that side's unsound lanes afresh, by one search with a bit for each centre. Returns its cost in entries. */
    long restore(int side, int most) {
        int vertices = layout.ids().size();
        int[] seen = new int[vertices];
        int[] arriving = new int[vertices];
        IntArrayList next = new IntArrayList();
        long lanes = 0;
        for (int centre = 0; centre < centres.length && Long.bitCount(lanes) < most; centre++) {
            long lane = 1L << (Byte.SIZE * (centre % Long.BYTES) + centre / Long.BYTES);
            if ((sound[side] & lane) == 0) {
                lanes |= lane;
                arrive(centres[centre], 1 << centre, seen, arriving, next);
            }
        }
        saturated[side] &= ~lanes;
        for (int vertex = 0; vertex < vertices; vertex++) {
            makeFar(vertex, side, lanes);
        }
        long cost = 2L * vertices;
        IntArrayList level = new IntArrayList();
        IntArrayList neighbours = new IntArrayList();
        for (int distance = 0; distance < FAR && !next.isEmpty(); distance++) {
            Abandonable.check();
            level.clear();
            for (int i = 0; i < next.size(); i++) {
                level.add(next.getInt(i));
                level.add(arriving[next.getInt(i)]);
                arriving[next.getInt(i)] = 0;
            }
            next.clear();
            for (int i = 0; i < level.size(); i += 2) {
                label(level.getInt(i), side, level.getInt(i + 1), distance);
                along(side).neighbours(level.getInt(i), 0, neighbours);
                cost += 12 + neighbours.size();
                for (int j = 0; j < neighbours.size(); j++) {
                    arrive(neighbours.getInt(j), level.getInt(i + 1), seen, arriving, next);
                }
            }
        }
        sound[side] |= lanes;
        return cost;
    }

    int unsound(int side) {
        return centres.length - Long.bitCount(sound[side]);
    }

    void makeFar(int vertex, int side, long lanes) {
        for (int word = 0; word < WORDS; word++) {
            long passed = passed(lanes, word);
            set(vertex, side, word, (get(vertex, side, word) & ~passed) | Bytes.lowBits(passed));
        }
    }

    /**
     * Sets the vertex's label to this distance for each centre that has a bit in {@code arrived}. Those labels must be
     * {@link #FAR} before.
     */
    private void label(int vertex, int side, int arrived, int distance) {
        for (int rest = arrived; rest != 0; rest &= rest - 1) {
            int centre = Integer.numberOfTrailingZeros(rest);
            int word = centre / Long.BYTES;
            set(
                    vertex,
                    side,
                    word,
                    get(vertex, side, word) ^ ((long) (FAR ^ distance) << (Byte.SIZE * (centre % Long.BYTES))));
        }
    }

    private static void arrive(int vertex, int centres, int[] seen, int[] arriving, IntArrayList next) {
        int fresh = centres & ~seen[vertex];
        if (fresh != 0) {
            if (arriving[vertex] == 0) {
                next.add(vertex);
            }
            arriving[vertex] |= fresh;
            seen[vertex] |= fresh;
        }
    }
}
