package dev.hopstream.solver.edges;

import java.util.Arrays;
import java.util.stream.IntStream;

/** An answer that lists vertices, by the user's ids. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public sealed interface VertexList {
    /** What its line starts with: a distance, a count, or a negative number for none. */
    int number();

    int[] ids();

    /** For each vertex, how many edges lie between it and the query's first vertex. */
    int[] distances();

    /** From the source to the target. It is empty if there is no path. */
    record ShortestPath(int[] ids) implements VertexList {
        public static final ShortestPath NONE = new ShortestPath(new int[0]);

        @Override
        public int number() {
            return ids.length - 1;
        }

        @Override
        public int[] distances() {
            return IntStream.range(0, ids.length).toArray();
        }
    }

    /**
     * The vertices near one, without that one: nearest first, and then by id.
     *
     * @param levelEnds where those at distance 1, 2 and so on end
     */
    record Neighbourhood(int[] ids, int[] levelEnds) implements VertexList {
        public static final Neighbourhood NONE = new Neighbourhood(new int[0], new int[0]);

        @Override
        public int number() {
            return ids.length;
        }

        @Override
        public int[] distances() {
            int[] distances = new int[ids.length];
            for (int level = 0; level < levelEnds.length; level++) {
                Arrays.fill(distances, level == 0 ? 0 : levelEnds[level - 1], levelEnds[level], level + 1);
            }
            return distances;
        }
    }

    /** It would have passed a limit on the size of answers. */
    record TooLarge() implements VertexList {
        public static final int NUMBER = -2;

        @Override
        public int number() {
            return NUMBER;
        }

        @Override
        public int[] ids() {
            return new int[0];
        }

        @Override
        public int[] distances() {
            return new int[0];
        }
    }
}
