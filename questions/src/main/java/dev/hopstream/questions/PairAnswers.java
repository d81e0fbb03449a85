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
import dev.hopstream.solver.graph.Tuning;
import dev.hopstream.solver.paths.PathTree;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/** Answers many pairs of ids in one fixed graph. It asks them in an order that brings those with a common end together, so that they share a search. */
final class PairAnswers implements Closeable {
    private static final int BATCH = 2048;

    private final int maxDepth;
    private final int threads;
    private final Progress progress;
    private final AnswerList answers = new AnswerList();
    private final Engine engine;

    PairAnswers(State state, Tuning tuning, int maxDepth, int threads, Progress progress) throws IOException {

        this.maxDepth = maxDepth;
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
    int[] distances(long[] pairs) throws IOException {
        int[] order = byCommonEnd(sharedEnds(pairs));
        int[] distances = new int[pairs.length];
        for (int first = 0; first < order.length; first += BATCH) {
            progress.update("answering pairs", first, order.length);
            int[] found = ask(Operation.QUERY, pairs, order, first);
            for (int i = 0; i < found.length; i++) {
                distances[order[first + i]] = found[i];
            }
        }
        return distances;
    }

    /** As {@link #distances}. */
    VertexList[] paths(long[] pairs) throws IOException {
        long[] shared = sharedEnds(pairs);
        int[] order = byCommonEnd(shared);
        VertexList[] paths = new VertexList[pairs.length];
        IntArrayList separate = new IntArrayList();

        DirectQueries graph = graph();
        PathTree tree = graph.newPathTree();
        for (int first = 0, end = 0; first < order.length; first = end) {
            long common = shared[order[first]];
            while (end < order.length && shared[order[end]] == common) {
                end++;
            }
            if (end - first < Math.max(2, threads * graph.queriesPerWholeSearch())) {
                separate.addElements(separate.size(), order, first, end - first);
                continue;
            }
            boolean isSource = IdPairs.from(common) == 0;
            tree.setRoot(IdPairs.to(common), isSource, maxDepth);
            for (int i = first; i < end; i++) {
                long pair = pairs[order[i]];
                paths[order[i]] = tree.pathWith(isSource ? IdPairs.to(pair) : IdPairs.from(pair));
            }
        }

        int[] rest = separate.toIntArray();
        for (int first = 0; first < rest.length; first += BATCH) {
            ask(Operation.PATH, pairs, rest, first);
            List<NamedList> found = answers.takeLists();
            for (int i = 0; i < found.size(); i++) {
                paths[rest[first + i]] = found.get(i).list();
            }
        }
        return paths;
    }

    @Override
    public void close() throws IOException {
        engine.close();
    }

    /** Asks one batch of the pairs at these places. */
    private int[] ask(Operation operation, long[] pairs, int[] places, int first) throws IOException {
        for (int i = first; i < Math.min(places.length, first + BATCH); i++) {
            engine.operation(
                    new Line(operation, IdPairs.from(pairs[places[i]]), IdPairs.to(pairs[places[i]]), maxDepth));
        }
        engine.endBatch();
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
