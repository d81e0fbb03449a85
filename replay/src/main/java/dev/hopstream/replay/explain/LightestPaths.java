package dev.hopstream.replay.explain;

import dev.hopstream.output.reports.WeightedPathExplanation.Lightest;
import dev.hopstream.output.reports.WeightedPathExplanation.Step;
import dev.hopstream.ringbuffer.engine.DirectQueries;
import dev.hopstream.solver.paths.Route;
import dev.hopstream.solver.weighted.WeightedTree;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Finds a route's lightest path by a search from its source alone, which is a cross-check of the search that answered the query. */
final class LightestPaths {
    private LightestPaths() {}

    /** It ignores the route's limit. The graph must have had no update since it was laid out. */
    static Lightest find(Route route, DirectQueries graph, Provenance history) {
        List<Integer> bareEnds = Stream.of(route.from(), route.to())
                .filter(end -> !graph.hasEdgeAt(end))
                .toList();
        boolean avoidsAnEnd = route.avoids(route.from()) || route.avoids(route.to());
        if (!avoidsAnEnd && route.from() == route.to()) {
            return new Lightest(0, List.of(), bareEnds);
        }
        if (avoidsAnEnd || !bareEnds.isEmpty()) {
            return Lightest.none(bareEnds);
        }
        WeightedTree tree = graph.newWeightedTree();
        tree.setRoot(route.from(), true, WeightedTree.ANY_TOTAL, route.avoided(), 0);
        int[] path = tree.pathWith(route.to());
        List<Step> steps = new ArrayList<>();
        for (int i = 1; i < path.length; i++) {
            int from = path[i - 1];
            int to = path[i];
            steps.add(new Step(
                    from, to, graph.weight(from, to), history.addedBy(from, to), history.lastReweighing(from, to)));
        }
        return new Lightest(tree.totalWith(route.to()), steps, bareEnds);
    }
}
