package dev.hopstream.questions;

import dev.hopstream.ingest.weights.WeightUnit;
import dev.hopstream.output.reports.StatsReport.WeightRange;
import dev.hopstream.replay.source.LoadedGraph;
import dev.hopstream.solver.edges.EdgeList;
import dev.hopstream.solver.edges.IdPairs;
import dev.hopstream.solver.edges.WeightedEdgeSink;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.Optional;

/** The weights of a graph's distinct edges. Of parallel edges the lightest counts. */
public final class EdgeWeights {
    private EdgeWeights() {}

    /** Empty if the graph has no weights, or no edges. */
    public static Optional<WeightRange> range(LoadedGraph graph) {
        EdgeList edges = graph.edges();
        if (!edges.isWeighted() || edges.size() == 0) {
            return Optional.empty();
        }
        IntSummaryStatistics all = Arrays.stream(of(edges, edges.sortedPairs())).summaryStatistics();
        WeightUnit unit = graph.unit();
        return Optional.of(
                new WeightRange(unit.inFile(all.getMin()), unit.inFile(all.getMax()), unit.inFile(all.getSum())));
    }

    /** One for each of the list's {@link EdgeList#sortedPairs}. */
    static int[] of(EdgeList listed, long[] sortedPairs) {
        int[] least = new int[sortedPairs.length];
        Arrays.fill(least, Integer.MAX_VALUE);
        listed.forEach(WeightedEdgeSink.of((from, to, weight) -> {
            int place = Arrays.binarySearch(sortedPairs, IdPairs.of(from, to));
            least[place] = Math.min(least[place], weight);
        }));
        return least;
    }
}
