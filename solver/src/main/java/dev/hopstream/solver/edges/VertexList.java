package dev.hopstream.solver.edges;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** An answer with the vertices that it lists, by the user's ids. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public sealed interface VertexList {
    /** What its line starts with: a distance, a count, or a negative number for none. */
    int number();

    int[] ids();

    /** For each vertex, its distance from the query's first vertex. */
    default int[] distances() {
        return new int[0];
    }

    /** Its ids cut into paths, if they are paths. */
    default List<int[]> paths() {
        return List.of();
    }

    /** Gives the fields of its line, in order. */
    default void spell(IntConsumer numbers, IntConsumer vertices) {
        numbers.accept(number());
        for (int id : ids()) {
            vertices.accept(id);
        }
    }

    /** A hash of all that it lists, for a log. */
    default int checksum() {
        return Arrays.hashCode(ids());
    }

    /**
     * The watches whose answers have changed.
     *
     * @param ids the two ends of each
     */
    record Changes(int[] ids, int[] answers) implements VertexList {
        @Override
        public int number() {
            return answers.length;
        }

        @Override
        public void spell(IntConsumer numbers, IntConsumer vertices) {
            numbers.accept(answers.length);
            for (int i = 0; i < answers.length; i++) {
                vertices.accept(ids[2 * i]);
                vertices.accept(ids[2 * i + 1]);
                numbers.accept(answers[i]);
            }
        }

        @Override
        public int checksum() {
            return 31 * Arrays.hashCode(ids) + Arrays.hashCode(answers);
        }
    }

    /** A distance alone. */
    record Distance(int number) implements VertexList {
        @Override
        public int[] ids() {
            return IntArrays.EMPTY_ARRAY;
        }
    }

    /** Several paths of one length, end to end. Its number is that length. */
    record Paths(int number, int[] ids) implements VertexList {
        @Override
        public int[] distances() {
            return IntStream.range(0, ids.length)
                    .map(place -> place % (number + 1))
                    .toArray();
        }

        @Override
        public List<int[]> paths() {
            return IntStream.range(0, count())
                    .mapToObj(path -> Arrays.copyOfRange(ids, path * (number + 1), (path + 1) * (number + 1)))
                    .toList();
        }

        @Override
        public void spell(IntConsumer numbers, IntConsumer vertices) {
            numbers.accept(number);
            if (number >= 0) {
                numbers.accept(count());
            }
            for (int id : ids) {
                vertices.accept(id);
            }
        }

        private int count() {
            return number < 0 ? 0 : ids.length / (number + 1);
        }
    }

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

        @Override
        public List<int[]> paths() {
            return ids.length == 0 ? List.of() : List.of(ids);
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

    /**
     * A lightest path, from the source to the target. Its number is its total weight.
     *
     * @param distances empty if it came from a log, which does not keep them
     */
    record WeightedPath(int number, int[] ids, int[] distances) implements VertexList {
        @Override
        public List<int[]> paths() {
            return List.of(ids);
        }
    }

    /** The vertices within a total weight of one, without that one: nearest first, and then by id. A distance may be {@link Weights#TOO_FAR}. */
    record WeightedNeighbourhood(int[] ids, int[] distances) implements VertexList {
        @Override
        public int number() {
            return ids.length;
        }
    }

    /** There is a path, but it weighs more than {@link Weights#MOST}. */
    record TooFar() implements VertexList {
        @Override
        public int number() {
            return Weights.TOO_FAR;
        }

        @Override
        public int[] ids() {
            return IntArrays.EMPTY_ARRAY;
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
            return IntArrays.EMPTY_ARRAY;
        }
    }

    /** Its search was stopped, or never begun, for lack of time. */
    record TimedOut() implements VertexList {
        public static final int NUMBER = -3;

        @Override
        public int number() {
            return NUMBER;
        }

        @Override
        public int[] ids() {
            return IntArrays.EMPTY_ARRAY;
        }
    }
}
