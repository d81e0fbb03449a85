package dev.hopstream.solver.graph;

import dev.hopstream.solver.hierarchy.Hierarchy;
import dev.hopstream.solver.landmarks.Landmarks;
import dev.hopstream.solver.layout.Layout;
import dev.hopstream.solver.search.BidirectionalSearch;
import dev.hopstream.solver.search.DistanceIndex;
import dev.hopstream.solver.search.PointSearch;
import org.jspecify.annotations.Nullable;

/**
 * The index that suits a layout, found by trial.
 *
 * @param kind never {@link IndexKind#AUTO}
 * @param meanScanned what a search is expected to read with this choice
 * @param unindexedScanned the same without an index
 */
record IndexChoice(IndexKind kind, @Nullable DistanceIndex index, double meanScanned, double unindexedScanned) {
    /** Searches that read fewer entries than this are too quick to be worth an index. */
    private static final int LARGE_SEARCH = 1000;

    private static final int LONG_DISTANCE = 32;
    private static final int MOST_EDGES_PER_VERTEX = 8;

    /** A change costs a hierarchy about what this many entries, for each root of a vertex, cost the plain search. */
    private static final int CHANGE_COST = 60;

    /** An entry costs a search by landmarks several times what it costs the plain one. */
    private static final double STEERED_SHARE = 0.15;

    private static final int REPAIRS_PER_VERTEX = 4;

    /** The ratio is that which the graph has seen so far, or 0. */
    static IndexChoice of(Layout layout, IndexKind wanted, double updatesPerQuery) {
        return switch (wanted) {
            case AUTO -> byTrial(layout, updatesPerQuery);
            case NONE -> forced(wanted, null);
            case LANDMARKS -> forced(wanted, new Landmarks(layout, Long.MAX_VALUE, Integer.MAX_VALUE));
            case HIERARCHY -> forced(wanted, Hierarchy.of(layout, Graph.EPOCH).orElse(null));
        };
    }

    /** It expects little, so that an index gets another trial if searches stay as long as they were without one. */
    IndexChoice withoutIndex() {
        return new IndexChoice(IndexKind.NONE, null, unindexedScanned / 4, unindexedScanned);
    }

    private static IndexChoice forced(IndexKind kind, @Nullable DistanceIndex index) {
        return new IndexChoice(
                index == null ? IndexKind.NONE : kind, index, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    private static IndexChoice byTrial(Layout layout, double updatesPerQuery) {
        PointSearch plainSearch = new BidirectionalSearch(layout);
        Trial plain = Trial.of(layout, plainSearch);
        IndexChoice none = new IndexChoice(IndexKind.NONE, null, plain.meanScanned(), plain.meanScanned());
        if (plain.meanScanned() < LARGE_SEARCH || plain.meanDistance() < LONG_DISTANCE) {
            return none;
        }
        int vertices = layout.ids().size();
        int changesPerQuery = (int) Math.ceil(plain.meanScanned() / (CHANGE_COST * Math.sqrt(vertices)));
        boolean tooBusy = updatesPerQuery >= changesPerQuery;
        if (!tooBusy && layout.initialEdges() <= (long) MOST_EDGES_PER_VERTEX * vertices) {
            DistanceIndex hierarchy = Hierarchy.of(layout, changesPerQuery).orElse(null);
            if (hierarchy != null) {
                Trial climbed = plain.repeatedBy(layout, hierarchy.newSearch(plainSearch));
                if (hierarchy.endEpoch() && climbed.scanned() < plain.scanned()) {
                    return new IndexChoice(IndexKind.HIERARCHY, hierarchy, climbed.meanScanned(), plain.meanScanned());
                }
            }
        }
        DistanceIndex landmarks =
                new Landmarks(layout, (long) REPAIRS_PER_VERTEX * vertices, (int) plain.meanDistance() / 2);
        Trial steered = plain.repeatedBy(layout, landmarks.newSearch(plainSearch));
        if (steered.scanned() >= STEERED_SHARE * plain.scanned()) {
            return tooBusy ? none.withoutIndex() : none;
        }
        // If only the updates ruled a hierarchy out, it expects little, so that the mix is looked at again.
        return new IndexChoice(
                IndexKind.LANDMARKS, landmarks, tooBusy ? 0 : steered.meanScanned(), plain.meanScanned());
    }
}
