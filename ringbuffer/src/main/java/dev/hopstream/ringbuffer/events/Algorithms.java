package dev.hopstream.ringbuffer.events;

import dev.hopstream.solver.edges.VertexList;
import dev.hopstream.solver.graph.Search;
import org.jspecify.annotations.Nullable;

/** The {@link Operation.Algorithm} of each query in the table. */
final class Algorithms {
    /** Only a line that avoids vertices comes here. The rest are answered in groups. */
    static final Operation.Algorithm DISTANCE =
            (search, line, version, most) -> new VertexList.Distance(search.distance(line.route(), version));

    private Algorithms() {}

    /** A watch has no algorithm, since its answer is the distance. */
    static boolean isPlainDistance(Effect effect, Operation.@Nullable Algorithm algorithm) {
        return effect == Effect.WATCH || DISTANCE.equals(algorithm);
    }

    static VertexList path(Search search, Line line, int version, int most) {
        return search.path(line.route(), version, most);
    }

    static VertexList paths(Search search, Line line, int version, int most) {
        return search.firstPaths(line.route(), version, line.count(), most);
    }

    static VertexList neighboursOut(Search search, Line line, int version, int most) {
        return search.around(line.from(), false, line.hops(), version, most);
    }

    static VertexList neighboursIn(Search search, Line line, int version, int most) {
        return search.around(line.from(), true, line.hops(), version, most);
    }
}
