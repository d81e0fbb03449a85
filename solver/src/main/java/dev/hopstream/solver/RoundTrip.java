package dev.hopstream.solver;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A way there and a way back, as ids, that together visit the fewest distinct vertices. */
public record RoundTrip(List<Integer> there, List<Integer> back) {
    /**
     * Empty if either way is missing. Empties the edge list.
     *
     * @throws CapacityException if too much of the graph could lie on the trip
     */
    public static Optional<RoundTrip> find(EdgeList edges, int from, int to) {
        if (from == to) {
            return Optional.of(new RoundTrip(List.of(from), List.of(from)));
        }
        FixedGraph graph = FixedGraph.of(edges);
        int home = graph.ids().find(from);
        int goal = graph.ids().find(to);
        if (home == Graph.NO_VERTEX || goal == Graph.NO_VERTEX) {
            return Optional.empty();
        }
        Sweep fromHome = new Sweep(graph.out(), home);
        Sweep fromGoal = new Sweep(graph.out(), goal);
        if (fromHome.cost(goal) == Sweep.FAR || fromGoal.cost(home) == Sweep.FAR) {
            return Optional.empty();
        }
        BitSet outFirst = withCheapestReturn(graph, fromHome.pathTo(goal));
        BitSet backFirst = withCheapestReturn(graph, fromGoal.pathTo(home));
        BitSet good = outFirst.cardinality() <= backFirst.cardinality() ? outFirst : backFirst;
        BitSet best = PairSearch.improveOn(good.cardinality(), graph, home, goal, fromHome, fromGoal)
                .orElse(good);
        return Optional.of(new RoundTrip(leg(graph, home, goal, best), leg(graph, goal, home, best)));
    }

    public int vertices() {
        return (int) Stream.concat(there.stream(), back.stream()).distinct().count();
    }

    /** A trip at least as good as two shortest paths: this leg, and the way back that adds the fewest vertices. */
    private static BitSet withCheapestReturn(FixedGraph graph, IntList leg) {
        BitSet trip = new BitSet();
        leg.forEach((int vertex) -> trip.set(vertex));
        new Sweep(graph.out(), leg.getInt(leg.size() - 1), trip)
                .pathTo(leg.getInt(0))
                .forEach((int vertex) -> trip.set(vertex));
        return trip;
    }

    private static List<Integer> leg(FixedGraph graph, int start, int end, BitSet trip) {
        return new Sweep(graph.out(), start, trip)
                .pathTo(end)
                .intStream()
                .mapToObj(graph.ids()::id)
                .toList();
    }
}
