package dev.hopstream.ringbuffer.events;

import dev.hopstream.solver.edges.VertexList;
import dev.hopstream.solver.graph.Search;

/** The {@link Operation.Algorithm} of each query in the table. */
final class Algorithms {
    private Algorithms() {}

    /** Only for a line that avoids vertices. The rest are answered in groups. */
    static VertexList distance(Search search, Line line, int version, int most) {
        return new VertexList.Distance(search.distance(line.route(), version));
    }

    static VertexList path(Search search, Line line, int version, int most) {
        return search.path(line.route(), version);
    }

    static VertexList paths(Search search, Line line, int version, int most) {
        return search.paths(line.route(), version, Math.min(line.count(), most)).first(line.count(), most);
    }

    static VertexList neighboursOut(Search search, Line line, int version, int most) {
        return search.around(line.from(), false, line.hops(), version, most);
    }

    static VertexList neighboursIn(Search search, Line line, int version, int most) {
        return search.around(line.from(), true, line.hops(), version, most);
    }
}
