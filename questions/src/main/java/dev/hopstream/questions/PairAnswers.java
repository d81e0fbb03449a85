package dev.hopstream.questions;

import dev.hopstream.ringbuffer.engine.DirectQueries;
import dev.hopstream.ringbuffer.engine.Engine;
import dev.hopstream.ringbuffer.engine.EngineSettings;
import dev.hopstream.ringbuffer.events.AnswerList;
import dev.hopstream.ringbuffer.events.Line;
import dev.hopstream.ringbuffer.events.NamedList;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.feedback.Progress;
import dev.hopstream.ringbuffer.state.State;
import dev.hopstream.solver.edges.IdPairs;
import dev.hopstream.solver.edges.VertexList;
import dev.hopstream.solver.edges.Weights;
import dev.hopstream.solver.graph.Tuning;
import dev.hopstream.solver.paths.PathTree;
import dev.hopstream.solver.weighted.WeightedTree;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Answers many pairs of ids in one fixed graph. It asks them in an order that brings those with a common end together, so that they share a search. Its totals of weights are exact however large they are. */
final class PairAnswers implements Closeable {
    @FunctionalInterface
    interface Near {
        void take(int id, long distance) throws IOException;
    }

    /** Answers the pairs at these places, which all have the root for their source, or all for their target. */
    @FunctionalInterface
    private interface Sharing {
        void answer(int root, boolean isSource, int[] places) throws IOException;
    }

    private static final int BATCH = 2048;

    private final long limit;

    /** The limit as the engine takes it. A larger total weight than it can give is found by a tree. */
    private final int maxDepth;

    private final boolean isWeighted;
    private final int threads;
    private final Progress progress;
    private final AnswerList answers = new AnswerList();
    private final Engine engine;
    private @Nullable WeightedTree weightedTree;
    private @Nullable PathTree pathTree;

    PairAnswers(State state, Tuning tuning, long limit, int threads, Progress progress) throws IOException {

        this.limit = limit;
        maxDepth = limit > Weights.MOST ? Operation.ANY_HOPS : (int) limit;
        isWeighted = state.isWeighted();
        this.threads = threads;
        this.progress = progress;
        engine = Engine.continuing(
                new EngineSettings(threads, answers).tuning(tuning).progress(progress), state);
    }

    /** It holds until the next pairs are asked. */
    DirectQueries graph() throws IOException {
        return engine.settled();
    }

    /** Each pair is as {@link IdPairs} packs it, and both its ids have vertices. */
    long[] distances(long[] pairs) throws IOException {
        long[] shared = sharedEnds(pairs);
        long[] distances = new long[pairs.length];
        IntArrayList tooFar = new IntArrayList();
        Sharing byTree = (root, isSource, places) -> {
            WeightedTree tree = weightedTree(root, isSource);
            for (int place : places) {
                distances[place] = tree.totalWith(otherEnd(pairs[place], isSource));
            }
        };
        int[] order = byCommonEnd(shared);
        int[] rest = isWeighted ? share(order, shared, worthATree(), byTree) : order;
        for (int first = 0; first < rest.length; first += BATCH) {
            progress.update("answering pairs", first, rest.length);
            int[] found = ask(Operation.QUERY, pairs, rest, first);
            for (int i = 0; i < found.length; i++) {
                distances[rest[first + i]] = found[i];
                if (found[i] == Weights.TOO_FAR) {
                    tooFar.add(rest[first + i]);
                }
            }
        }
        share(tooFar.toIntArray(), shared, 1, byTree);
        return distances;
    }

    /** As {@link #distances}. Ask {@link #length} for each path's distance. */
    VertexList[] paths(long[] pairs) throws IOException {
        long[] shared = sharedEnds(pairs);
        VertexList[] paths = new VertexList[pairs.length];
        IntArrayList tooFar = new IntArrayList();
        Sharing byTree = (root, isSource, places) -> {
            IntFunction<VertexList> tree = pathsWith(root, isSource);
            for (int place : places) {
                paths[place] = tree.apply(otherEnd(pairs[place], isSource));
            }
        };
        int[] rest = share(byCommonEnd(shared), shared, worthATree(), byTree);
        for (int first = 0; first < rest.length; first += BATCH) {
            ask(Operation.PATH, pairs, rest, first);
            List<NamedList> found = answers.takeLists();
            for (int i = 0; i < found.size(); i++) {
                paths[rest[first + i]] = found.get(i).list();
                if (found.get(i).list() instanceof VertexList.TooFar) {
                    tooFar.add(rest[first + i]);
                }
            }
        }
        share(tooFar.toIntArray(), shared, 1, byTree);
        return paths;
    }

    /** The distance of one of {@link #paths}. */
    long length(VertexList path) throws IOException {
        if (!(path instanceof VertexList.ShortestPath) || path.number() <= 0 || !isWeighted) {
            return path.number();
        }
        DirectQueries graph = graph();
        int[] ids = path.ids();
        return IntStream.range(1, ids.length)
                .mapToLong(i -> graph.weight(ids[i - 1], ids[i]))
                .sum();
    }

    /** Gives each vertex that this one reaches within the limit, nearest first, but not itself. */
    void forEachNear(int id, Near near) throws IOException {
        WeightedTree tree = isWeighted ? weightedTree(id, true) : null;
        VertexList found = tree != null
                ? tree.neighbourhood(Integer.MAX_VALUE)
                : graph().answer(new Line(Operation.NEIGHBOURS_OUT, id, id, maxDepth));
        int[] distances = found.distances();
        for (int i = 0; i < distances.length; i++) {
            near.take(found.ids()[i], tree != null ? tree.totalWith(found.ids()[i]) : distances[i]);
        }
    }

    @Override
    public void close() throws IOException {
        engine.close();
    }

    /** How many pairs must have a common end to repay one search of the whole graph. */
    private double worthATree() throws IOException {
        return Math.max(2, threads * graph().queriesPerWholeSearch());
    }

    /** Answers each run of at least so many places that have a common end, and returns the other places. */
    private int[] share(int[] order, long[] shared, double fewest, Sharing sharing) throws IOException {
        IntArrayList separate = new IntArrayList();
        for (int first = 0, end = 0; first < order.length; first = end) {
            long common = shared[order[first]];
            while (end < order.length && shared[order[end]] == common) {
                end++;
            }
            if (end - first < fewest) {
                separate.addElements(separate.size(), order, first, end - first);
            } else {
                sharing.answer(IdPairs.to(common), IdPairs.from(common) == 0, Arrays.copyOfRange(order, first, end));
            }
        }
        return separate.toIntArray();
    }

    private IntFunction<VertexList> pathsWith(int root, boolean isSource) throws IOException {
        if (isWeighted) {
            WeightedTree tree = weightedTree(root, isSource);
            return id -> new VertexList.ShortestPath(tree.pathWith(id));
        }
        PathTree tree = pathTree != null ? pathTree : graph().newPathTree();
        pathTree = tree;
        tree.setRoot(root, isSource, maxDepth);
        return tree::pathWith;
    }

    private WeightedTree weightedTree(int root, boolean isSource) throws IOException {
        WeightedTree tree = weightedTree != null ? weightedTree : graph().newWeightedTree();
        weightedTree = tree;
        tree.setRoot(root, isSource, limit, IntArrays.EMPTY_ARRAY, 0);
        return tree;
    }

    private static int otherEnd(long pair, boolean isRootSource) {
        return isRootSource ? IdPairs.to(pair) : IdPairs.from(pair);
    }

    /** Asks one batch of the pairs at these places. */
    private int[] ask(Operation operation, long[] pairs, int[] places, int first) throws IOException {
        for (int i = first; i < Math.min(places.length, first + BATCH); i++) {
            engine.operation(
                    new Line(operation, IdPairs.from(pairs[places[i]]), IdPairs.to(pairs[places[i]]), maxDepth));
        }
        engine.endBatch();
        // The engine may have laid the graph out afresh.
        weightedTree = null;
        pathTree = null;
        return answers.take();
    }

    /** For each pair, the end that more pairs have: 0 for its source or 1 for its target, packed with that id. */
    private static long[] sharedEnds(long[] pairs) {
        Int2IntOpenHashMap sources = new Int2IntOpenHashMap();
        Int2IntOpenHashMap targets = new Int2IntOpenHashMap();
        for (long pair : pairs) {
            sources.addTo(IdPairs.from(pair), 1);
            targets.addTo(IdPairs.to(pair), 1);
        }
        long[] shared = new long[pairs.length];
        Arrays.setAll(
                shared,
                i -> sources.get(IdPairs.from(pairs[i])) >= targets.get(IdPairs.to(pairs[i]))
                        ? IdPairs.of(0, IdPairs.from(pairs[i]))
                        : IdPairs.of(1, IdPairs.to(pairs[i])));
        return shared;
    }

    private static int[] byCommonEnd(long[] shared) {
        int[] order = new int[shared.length];
        Arrays.setAll(order, i -> i);
        LongArrays.radixSortIndirect(order, shared, true);
        return order;
    }
}
