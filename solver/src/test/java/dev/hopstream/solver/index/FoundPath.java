package dev.hopstream.solver.index;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.solver.layout.Layout;
import dev.hopstream.solver.search.PointSearch;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.stream.IntStream;

/** Checks the path behind a search's last answer. */
public final class FoundPath {
    private FoundPath() {}

    public static void check(PointSearch search, Layout layout, int source, int target, int version, int distance) {
        if (distance > 0) {
            IntArrayList path = new IntArrayList();
            search.appendPath(version, path);
            assertThat(new int[] {path.size() - 1, path.getInt(0), path.topInt()})
                    .containsExactly(distance, source, target);
            assertThat(IntStream.range(0, distance)
                            .allMatch(i -> layout.out().hasNeighbour(path.getInt(i), path.getInt(i + 1), version)))
                    .isTrue();
        }
    }
}
