package dev.hopstream.cli.faces;

import static java.util.stream.Collectors.toSet;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** What the model allows as the answer to a query. Every face turns its reply into the words of the protocol's line. */
sealed interface Answer {
    /** The heaviest edge, and the largest distance that a running engine gives as a number. */
    int MOST_WEIGHT = 1_000_000_000;

    int TOO_FAR = -2;

    /** What a running engine says for an exact distance, or for -1. */
    static int numberFor(long distance) {
        return distance > MOST_WEIGHT ? TOO_FAR : (int) distance;
    }

    /** One right answer, of the several that there may be. */
    List<String> words();

    boolean allows(List<String> words);

    /** A distance, or the count of what is listed. */
    default int number() {
        return Integer.parseInt(words().get(0));
    }

    record Distance(int distance) implements Answer {
        @Override
        public List<String> words() {
            return Commands.words(distance);
        }

        @Override
        public boolean allows(List<String> words) {
            return words.equals(words());
        }
    }

    /** Any one of the shortest paths. None is listed if they are too heavy. */
    record OnePath(int distance, List<List<String>> shortest) implements Answer {
        @Override
        public List<String> words() {
            return Commands.words(distance, shortest.stream().limit(1).toList());
        }

        @Override
        public boolean allows(List<String> words) {
            return words.equals(words())
                    || shortest.stream().anyMatch(path -> words.equals(Commands.words(distance, path)));
        }
    }

    /** As many different shortest paths as are wanted, or else all that there are. */
    record SomePaths(int distance, List<List<String>> shortest, int wanted) implements Answer {
        @Override
        public List<String> words() {
            return Commands.words(distance, Commands.when(distance >= 0, count(), shortest.subList(0, count())));
        }

        @Override
        public boolean allows(List<String> words) {
            if (distance < 0 || words.size() != words().size()) {
                return words.equals(words());
            }
            Set<List<String>> given =
                    groups(words.subList(2, words.size()), shortest.get(0).size());
            return words.subList(0, 2).equals(words().subList(0, 2))
                    && given.size() == count()
                    && shortest.containsAll(given);
        }

        private int count() {
            return Math.min(wanted, shortest.size());
        }
    }

    /** These vertices, nearest first and then by id. Only an engine knows the ids of names, so their ties may come in any order. */
    record Neighbours(Map<String, Long> distances, boolean areNames) implements Answer {
        @Override
        public List<String> words() {
            return Commands.words(distances.size(), nearestFirst(distances.keySet()));
        }

        @Override
        public boolean allows(List<String> words) {
            List<String> given = words.subList(1, words.size());
            return given.size() == distances.size()
                    && Set.copyOf(given).equals(distances.keySet())
                    && words.equals(Commands.words(given.size(), nearestFirst(given)));
        }

        private List<String> nearestFirst(Collection<String> vertices) {
            return vertices.stream()
                    .sorted(Comparator.<String, Long>comparing(distances::get)
                            .thenComparing(vertex -> areNames ? 0 : Long.parseLong(vertex)))
                    .toList();
        }
    }

    /** The two ends and the new distance of each of these watches, in any order. */
    record Changes(List<List<String>> changes) implements Answer {
        @Override
        public List<String> words() {
            return Commands.words(changes.size(), changes);
        }

        @Override
        public boolean allows(List<String> words) {
            return words.size() == words().size()
                    && words.get(0).equals(words().get(0))
                    && groups(words.subList(1, words.size()), 3).equals(Set.copyOf(changes));
        }
    }

    private static Set<List<String>> groups(List<String> words, int size) {
        return IntStream.range(0, words.size() / size)
                .mapToObj(i -> words.subList(i * size, (i + 1) * size))
                .collect(toSet());
    }
}
