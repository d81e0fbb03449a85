package dev.hopstream.solver.watch;

import dev.hopstream.solver.edges.IdPairs;
import dev.hopstream.solver.edges.VertexIds;
import dev.hopstream.solver.graph.Graph;
import dev.hopstream.solver.layout.Direction;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Finds the watches that some updates may have changed, by small searches from those updates in the graph as it now is. It is used once.
 *
 * <p>If an answer has fallen, a new path has an added edge. If it has risen, the old path has a deleted edge, and is whole before the first such
 * and after the last. Either way a path of n edges has an end within (n - 1) / 2 edges of an update. So it searches back from the updates'
 * sources and on from their targets, a level at a time. Once that has cost a quarter as much as asking the watches that are still in doubt, it names them all.
 */
final class Suspects {
    /** What looking at a neighbour costs here, in the entries of a search. */
    private static final int STEP_COST = 32;

    private final Watches watches;
    private final Graph graph;
    private final int version;
    private final double queryCost;
    private final List<Watch> found = new ArrayList<>();
    private final IntArrayList neighbours = new IntArrayList();
    private long cost;

    Suspects(Watches watches, Graph graph, int version, double queryCost) {
        this.watches = watches;
        this.graph = graph;
        this.version = version;
        this.queryCost = queryCost;
    }

    /** Those that share an end come together, so that they can share a search. */
    List<Watch> all() {
        WatchIndex index =
                watches.bySource.keys().size() <= watches.byTarget.keys().size() ? watches.bySource : watches.byTarget;
        index.keys().forEach((int id) -> index.forEach(id, this::suspect));
        return found;
    }

    /** The updates are {@link IdPairs}. */
    List<Watch> near(LongList added, LongList deleted) {
        List<Ball> balls = List.of(
                new Ball(added, true, true),
                new Ball(added, true, false),
                new Ball(deleted, false, true),
                new Ball(deleted, false, false));
        long inDoubt = watches.size();
        for (int depth = 0; inDoubt > 0 && !balls.stream().allMatch(Ball::isExhausted); depth++) {
            for (Ball ball : balls) {
                if (depth > 0 && !ball.grow(inDoubt * queryCost / 4)) {
                    return inDoubt > watches.size() / 2 ? all() : withRadiusFrom(depth);
                }
                ball.suspectLastLevel(depth);
                if (found.size() > watches.size() / 2) {
                    return all();
                }
            }
            inDoubt -= watches.countsByRadius.get(depth);
        }
        return found;
    }

    private List<Watch> withRadiusFrom(int least) {
        watches.countsByRadius
                .tailMap(least)
                .keySet()
                .forEach((int radius) -> watches.byRadius.forEach(radius, this::suspect));
        return found;
    }

    private void suspect(Watch watch) {
        if (!watch.isSuspect) {
            watch.isSuspect = true;
            found.add(watch);
        }
    }

    /** The ids within some distance before the sources of some updates, or after their targets. */
    private final class Ball {
        private final boolean isOfAdds;
        private final boolean isBefore;
        private final IntSet seen = new IntOpenHashSet();
        private IntArrayList lastLevel = new IntArrayList();

        Ball(LongList updates, boolean isOfAdds, boolean isBefore) {
            this.isOfAdds = isOfAdds;
            this.isBefore = isBefore;
            updates.forEach((long edge) -> reach(isBefore ? IdPairs.from(edge) : IdPairs.to(edge)));
        }

        boolean isExhausted() {
            return lastLevel.isEmpty();
        }

        /** Returns false if it gave up, since the cost would have passed the limit. */
        boolean grow(double limit) {
            IntArrayList level = lastLevel;
            lastLevel = new IntArrayList();
            Direction direction =
                    isBefore ? graph.layout().in() : graph.layout().out();
            for (int i = 0; i < level.size(); i++) {
                int vertex = graph.vertex(level.getInt(i));
                if (vertex != VertexIds.NO_VERTEX) {
                    if (cost + STEP_COST * (1L + direction.lists().length(vertex)) > limit) {
                        return false;
                    }
                    direction.neighbours(vertex, version, neighbours);
                    cost += STEP_COST * (1L + neighbours.size());
                    neighbours.forEach((int neighbour) -> reach(graph.id(neighbour)));
                }
            }
            return true;
        }

        void suspectLastLevel(int depth) {
            Consumer<Watch> test = watch -> {
                if (2L * depth < watch.longestPathThatMatters(isOfAdds)) {
                    suspect(watch);
                }
            };
            lastLevel.forEach((int id) -> (isBefore ? watches.bySource : watches.byTarget).forEach(id, test));
        }

        private void reach(int id) {
            if (seen.add(id)) {
                lastLevel.add(id);
            }
        }
    }
}
