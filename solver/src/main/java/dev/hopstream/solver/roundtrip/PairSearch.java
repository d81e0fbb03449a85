package dev.hopstream.solver.roundtrip;

import dev.hopstream.solver.edges.CapacityException;
import dev.hopstream.solver.edges.FixedGraph;
import dev.hopstream.solver.edges.Rows;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The exact search for a {@link RoundTrip}: Dijkstra's algorithm over pairs (a, b), where a walks the way there and b
 * walks the way back in reverse. A move costs 1 unless it lands on the other's vertex. Where the legs share a stretch
 * from a to b, the two swap places at the cost of the vertices between.
 *
 * <p>It is cubic, so it runs only on the vertices that could lie on a better trip than one already known.
 */
final class PairSearch {
    private static final int MOST_VERTICES = 40_000;
    private static final long MOST_STEPS = 200_000_000;

    /** A pair that is kept takes this many times the time and memory of one that is only looked at. */
    private static final int STEPS_PER_PAIR = 40;

    /** The graph's number for each vertex here. */
    private final int[] kept;

    private final Rows out;
    private final Rows in;
    private final Leg there;
    private final Leg back;
    private final int mostCost;
    private final @Nullable CheapestPaths[] sweeps;
    private final Int2IntMap costs = new Int2IntOpenHashMap();
    private final Int2IntMap parents = new Int2IntOpenHashMap();
    private final IntArrayList[] pairsByCost;
    private long steps;

    /** Each vertex's distance along one leg from its start, and to its end, in the graph's numbers. */
    private record Leg(CheapestPaths done, CheapestPaths left) {
        int through(int vertex) {
            return done.cost(vertex) + left.cost(vertex);
        }
    }

    private PairSearch(FixedGraph graph, Leg there, Leg back, int mostCost) {
        this.there = there;
        this.back = back;
        this.mostCost = mostCost;
        kept = IntStream.range(0, graph.vertices())
                .filter(vertex -> Math.min(there.through(vertex), back.through(vertex)) <= mostCost)
                .toArray();
        if (kept.length > MOST_VERTICES) {
            throw tooLarge("the limit is " + MOST_VERTICES);
        }
        out = new Rows(kept.length, sink -> {
            for (int source = 0; source < kept.length; source++) {
                for (int i = graph.out().starts[kept[source]]; i < graph.out().starts[kept[source] + 1]; i++) {
                    int target = Arrays.binarySearch(kept, graph.out().neighbours[i]);
                    if (target >= 0) {
                        sink.edge(source, target);
                    }
                }
            }
        });
        in = out.reversed();
        sweeps = new CheapestPaths[kept.length];
        pairsByCost = new IntArrayList[mostCost + 1];
        Arrays.setAll(pairsByCost, unused -> new IntArrayList(0));
        costs.defaultReturnValue(Integer.MAX_VALUE);
    }

    /** The vertices of the best trip, if it has fewer than this many. */
    static Optional<BitSet> improveOn(
            int vertices, FixedGraph graph, int home, int goal, CheapestPaths fromHome, CheapestPaths fromGoal) {
        // A trip has one vertex more than its cost, and no leg is longer than that cost.
        int mostCost = vertices - 2;
        if (Math.max(fromHome.cost(goal), fromGoal.cost(home)) > mostCost) {
            return Optional.empty();
        }
        Leg there = new Leg(fromHome, new CheapestPaths(graph.in(), goal));
        Leg back = new Leg(new CheapestPaths(graph.in(), home), fromGoal);
        PairSearch search = new PairSearch(graph, there, back, mostCost);
        return search.run(Arrays.binarySearch(search.kept, home), Arrays.binarySearch(search.kept, goal));
    }

    private Optional<BitSet> run(int home, int goal) {
        offer(pair(home, home), home, home, 0);
        for (int cost = 0; cost <= mostCost; cost++) {
            while (!pairsByCost[cost].isEmpty()) {
                int pair = pairsByCost[cost].popInt();
                if (pair == pair(goal, goal)) {
                    return Optional.of(verticesUpTo(pair));
                }
                if (costs.get(pair) == cost) {
                    expand(pair, cost);
                }
            }
        }
        return Optional.empty();
    }

    private void expand(int pair, int cost) {
        int a = pair / kept.length;
        int b = pair % kept.length;
        for (int i = out.starts[a]; i < out.starts[a + 1]; i++) {
            offer(pair, out.neighbours[i], b, cost + (out.neighbours[i] == b ? 0 : 1));
        }
        for (int i = in.starts[b]; i < in.starts[b + 1]; i++) {
            offer(pair, a, in.neighbours[i], cost + (in.neighbours[i] == a ? 0 : 1));
        }
        if (a != b && isPromising(b, a, cost)) {
            offer(pair, b, a, cost + sweepFrom(a).cost(b) - 1);
        }
        if (steps > MOST_STEPS) {
            throw tooLarge("searching them passed the limit of " + MOST_STEPS + " steps");
        }
    }

    private void offer(int parent, int a, int b, int cost) {
        steps++;
        if (isPromising(a, b, cost) && cost < costs.get(pair(a, b))) {
            costs.put(pair(a, b), cost);
            parents.put(pair(a, b), parent);
            pairsByCost[cost].add(pair(a, b));
            steps += STEPS_PER_PAIR;
        }
    }

    /**
     * Whether the pair could still lead to a better trip. Each of a and b must yet pay for the rest of its leg, except
     * for the one vertex where the other stands.
     */
    private boolean isPromising(int a, int b, int cost) {
        int left = Math.max(there.left().cost(kept[a]), back.left().cost(kept[b]));
        return cost + left - (a == b ? 0 : 1) <= mostCost
                && there.through(kept[a]) <= mostCost
                && back.through(kept[b]) <= mostCost;
    }

    private CheapestPaths sweepFrom(int vertex) {
        CheapestPaths sweep = sweeps[vertex];
        if (sweep == null) {
            sweep = new CheapestPaths(out, vertex);
            sweeps[vertex] = sweep;
            steps += 4L * kept.length + out.edges();
        }
        return sweep;
    }

    private BitSet verticesUpTo(int last) {
        BitSet vertices = new BitSet();
        int pair = last;
        while (true) {
            int a = pair / kept.length;
            int b = pair % kept.length;
            vertices.set(kept[a]);
            vertices.set(kept[b]);
            int parent = parents.get(pair);
            if (parent == pair) {
                return vertices;
            }
            if (parent == pair(b, a)) {
                sweepFrom(b).pathTo(a).forEach((int shared) -> vertices.set(kept[shared]));
            }
            pair = parent;
        }
    }

    private int pair(int a, int b) {
        return a * kept.length + b;
    }

    private CapacityException tooLarge(String limit) {
        return new CapacityException(
                "the exact search is cubic, " + kept.length + " vertices could lie on this round trip, and " + limit
                        + "; choose two vertices that are closer, or a smaller graph");
    }
}
