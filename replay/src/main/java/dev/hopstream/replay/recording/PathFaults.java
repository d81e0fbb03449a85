package dev.hopstream.replay.recording;

import dev.hopstream.ringbuffer.events.Line;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** What can be seen to be wrong with a query's paths without the graph. */
public final class PathFaults {
    private PathFaults() {}

    /** The words that would follow "the path". */
    public static Optional<String> first(Line query, List<int[]> paths) {
        IntSet avoided = new IntOpenHashSet(query.without());
        Set<IntList> seen = new HashSet<>();
        for (int[] path : paths) {
            if (path[0] != query.from() || path[path.length - 1] != query.to()) {
                return Optional.of("has other ends");
            }
            if (Arrays.stream(path).anyMatch(avoided::contains)) {
                return Optional.of("has a vertex that is to be avoided");
            }
            if (!seen.add(IntArrayList.wrap(path))) {
                return Optional.of("is listed twice");
            }
        }
        return Optional.empty();
    }
}
