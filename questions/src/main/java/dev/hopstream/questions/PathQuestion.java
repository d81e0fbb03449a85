package dev.hopstream.questions;

import dev.hopstream.output.reports.PathReport;
import dev.hopstream.output.reports.Report;
import dev.hopstream.output.reports.WeightedPathReport;
import dev.hopstream.replay.source.LoadedGraph;
import dev.hopstream.ringbuffer.engine.DirectQueries;
import dev.hopstream.ringbuffer.engine.Engine;
import dev.hopstream.ringbuffer.feedback.Feedback;
import dev.hopstream.ringbuffer.feedback.RequestException;
import dev.hopstream.solver.paths.Route;
import dev.hopstream.solver.paths.ShortestPaths;
import dev.hopstream.solver.weighted.WeightedTree;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A question about shortest paths, in the user's names for the vertices.
 *
 * @param maxDepth a count of edges, a total weight in the file's unit, or null for no limit
 */
public record PathQuestion(
        String from,
        String to,
        List<String> without,
        @Nullable BigDecimal maxDepth,
        boolean oneSided) {
    /** Lists up to {@code most} paths if {@code all} is set, and otherwise one. It uses the graph's edges up. */
    public Report report(LoadedGraph source, boolean all, long most, Feedback feedback) throws IOException {
        if (!source.edges().isWeighted()) {
            return new PathReport(ask(source, feedback), source.names(), all, most, Limits.in(source, maxDepth));
        }
        if (all) {
            throw new RequestException(
                    "--all does not go with weights, since a cycle that weighs nothing makes the lightest paths endless; leave it out to get one of them");
        }
        return lightest(source, feedback);
    }

    /** The graph must have no weights. */
    ShortestPaths ask(LoadedGraph source, Feedback feedback) throws IOException {
        Optional<Route> route = route(source, feedback);
        if (route.isEmpty()) {
            return ShortestPaths.none();
        }
        try (Engine engine = Engine.forQuestions(source.state())) {
            return engine.settled().allPaths(route.get(), oneSided);
        }
    }

    private Report lightest(LoadedGraph source, Feedback feedback) throws IOException {
        Route route = route(source, feedback).orElse(null);
        if (route == null || route.from() == route.to()) {
            int[] path = route == null ? IntArrays.EMPTY_ARRAY : new int[] {route.from()};
            return new WeightedPathReport(path, List.of(), source.names(), maxDepth);
        }
        try (Engine engine = Engine.forQuestions(source.state())) {
            DirectQueries graph = engine.settled();
            int[] path = lightest(graph, route, Limits.in(source, maxDepth));
            List<BigDecimal> weights = IntStream.range(1, path.length)
                    .mapToObj(i -> source.unit().inFile(graph.weight(path[i - 1], path[i])))
                    .toList();
            return new WeightedPathReport(path, weights, source.names(), maxDepth);
        }
    }

    private static int[] lightest(DirectQueries graph, Route route, long limit) {
        if (!graph.hasEdgeAt(route.from()) || route.avoids(route.from())) {
            return IntArrays.EMPTY_ARRAY;
        }
        WeightedTree tree = graph.newWeightedTree();
        tree.setRoot(route.from(), true, limit, route.avoided(), 0);
        return tree.pathWith(route.to());
    }

    /** Empty if an end is unknown. */
    private Optional<Route> route(LoadedGraph source, Feedback feedback) throws RequestException {
        int hops = (int) Math.min(Limits.in(source, maxDepth), Integer.MAX_VALUE);
        OptionalInt fromId = source.find(from, 0, feedback);
        OptionalInt toId = source.isSame(from, to) ? fromId : source.find(to, 1, feedback);
        IntSet removed = new IntOpenHashSet();
        without.forEach(name -> source.find(name, 0, feedback).ifPresent(removed::add));
        if (fromId.isEmpty() || toId.isEmpty()) {
            return Optional.empty();
        }
        feedback.progress().update("laying out the graph");
        return Optional.of(new Route(fromId.getAsInt(), toId.getAsInt(), hops, removed.toIntArray()));
    }
}
