package dev.hopstream.ringbuffer.state;

import dev.hopstream.ringbuffer.events.Position;
import dev.hopstream.ringbuffer.names.Dictionary;
import dev.hopstream.ringbuffer.names.VertexNames;
import dev.hopstream.ringbuffer.window.EdgeTimes;
import dev.hopstream.ringbuffer.window.Window;
import dev.hopstream.ringbuffer.window.WindowRule;
import dev.hopstream.ringbuffer.window.WindowSettings;
import dev.hopstream.solver.edges.Cores;
import dev.hopstream.solver.edges.EdgeList;
import dev.hopstream.solver.edges.IdPairs;
import dev.hopstream.solver.edges.WeightedEdgeSink;
import dev.hopstream.solver.edges.Weights;
import dev.hopstream.solver.graph.Graph;
import dev.hopstream.solver.graph.Tuning;
import dev.hopstream.solver.watch.Watches;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2LongMap;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongIterator;
import it.unimi.dsi.fastutil.longs.LongIterators;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/**
 * What a file gives a new engine to start from.
 *
 * @param dictionary null if its vertices are plain ids
 * @param times null if its edges are permanent
 * @param window that of the log that it came from, if any. Likewise {@code isSymmetric}
 */
public record InitialGraph(
        EdgeList edges,
        @Nullable Dictionary dictionary,
        @Nullable EdgeTimes times,
        @Nullable WindowRule window,
        boolean isSymmetric) {

    /** Is asked only if no log supplies the graph. */
    @FunctionalInterface
    public interface Source {
        InitialGraph load() throws IOException;
    }

    public InitialGraph(EdgeList edges, @Nullable Dictionary dictionary) {
        this(edges, dictionary, null);
    }

    public InitialGraph(EdgeList edges, @Nullable Dictionary dictionary, @Nullable EdgeTimes times) {
        this(edges, dictionary, times, null, false);
    }

    /** All of the state but its watches and its position. It uses the state's edges up. */
    public static InitialGraph of(State state) {
        Window window = state.window();
        if (window == null) {
            return new InitialGraph(state.edges().list(), state.dictionary(), null, null, state.isSymmetric());
        }
        TimedList timed = new TimedList(state.isWeighted());
        Graph weights = state.isWeighted() ? state.edges().graph(Tuning.PLAIN, Cores.ONE) : null;
        window.forEachTimed((from, to, time) ->
                timed.add(from, to, weights == null ? Weights.NONE : weights.weightBetween(from, to), time));
        state.edges().forEach(WeightedEdgeSink.of((from, to, weight) -> {
            if (!window.isTimed(from, to)) {
                timed.add(from, to, weight, EdgeTimes.PERMANENT);
            }
        }));
        return new InitialGraph(
                timed.edges, state.dictionary(), timed.times(window.clock()), window.rule(), state.isSymmetric());
    }

    /** The same graph with names. An id becomes the name that spells it. It uses these edges up. */
    public InitialGraph withNames() {
        return dictionary != null ? this : withFreshNames(VertexNames.NUMBERS);
    }

    /** The same graph with a dictionary of just its own vertices, which a run can go on adding to. It uses these edges up. */
    public InitialGraph withFreshNames(VertexNames names) {
        Dictionary fresh = new Dictionary();
        Int2IntOpenHashMap ids = new Int2IntOpenHashMap();
        IntUnaryOperator admit = id -> fresh.admit(names.name(id));
        edges.replaceEnds(id -> ids.computeIfAbsent(id, admit));
        return new InitialGraph(edges, fresh, times, window, isSymmetric);
    }

    /** With each edge's reverse, which has the same time and weight. If the two ways differ in weight, the later counts, or at equal times the lighter. It uses these edges up. */
    public InitialGraph bothWays() {
        if (times == null) {
            edges.addReverses();
            return this;
        }
        LongIterator ofEdge = LongIterators.wrap(times.times());
        TimedList both = new TimedList(edges.isWeighted());
        Long2IntMap latest = latestWeights(times.times());
        edges.forEach((from, to) -> {
            long time = ofEdge.nextLong();
            int weight = latest.get(eitherWay(from, to));
            both.add(from, to, weight, time);
            both.add(to, from, weight, time);
        });
        return new InitialGraph(both.edges, dictionary, both.times(times.clock()), window, isSymmetric);
    }

    /** The state that an engine starts from, given what its client asks for. It uses these edges up. */
    public State start(boolean asksSymmetric, WindowSettings settings) {
        WindowRule rule = settings.ruleOver(window);
        InitialGraph kept =
                rule == null ? this : (rule.isWallClock() ? noLaterThanNow(settings) : this).within(rule.length());
        kept = asksSymmetric && !isSymmetric ? kept.bothWays() : kept;
        Window timed = rule == null ? null : Window.of(rule, kept.edges, kept.times);
        if (timed != null
                && timed.rule().isWallClock()
                && timed.nextExpiry() <= settings.wallClock().getAsLong()) {
            settings.warnings()
                    .accept("warning: the clock is the machine's, so the file's edges that are over "
                            + WindowRule.spell(timed.rule().length())
                            + " old expire at once; --clock stream keeps to the file's own time");
        }
        return new State(
                new Edges(kept.edges), dictionary, new Watches(), timed, asksSymmetric || isSymmetric, Position.START);
    }

    /** Without the edges that a window of this length would have let go by the time on its clock. */
    InitialGraph within(long length) {
        if (times == null || times.clock() == Window.NO_TIME) {
            return this;
        }
        long expired = times.clock() - length;
        LongIterator ofEdge = LongIterators.wrap(times.times());
        TimedList kept = new TimedList(edges.isWeighted());
        edges.forEach(WeightedEdgeSink.of((from, to, weight) -> {
            long time = ofEdge.nextLong();
            if (time > expired) {
                kept.add(from, to, weight, time);
            }
        }));
        return new InitialGraph(kept.edges, dictionary, kept.times(times.clock()), window, isSymmetric);
    }

    /** Under the machine's clock, a time that has not yet come counts as now. */
    private InitialGraph noLaterThanNow(WindowSettings settings) {
        long now = settings.wallClock().getAsLong();
        if (times == null || times.clock() <= now) {
            return this;
        }
        LongPredicate isFuture = time -> time > now && time != EdgeTimes.PERMANENT;
        long future = Arrays.stream(times.times()).filter(isFuture).count();
        if (future > 0) {
            settings.warnings()
                    .accept("warning: " + future + " of the file's edges " + (future == 1 ? "has a time" : "have times")
                            + " after the machine's, which counts as now; --clock stream keeps to the file's own time");
        }
        long[] capped = Arrays.stream(times.times())
                .map(time -> isFuture.test(time) ? now : time)
                .toArray();
        return new InitialGraph(edges, dictionary, new EdgeTimes(capped, now), window, isSymmetric);
    }

    /** By {@link #eitherWay}. It gives {@link Weights#NONE} if the edges have no weights. */
    private Long2IntMap latestWeights(long[] edgeTimes) {
        Long2IntMap weights = new Long2IntOpenHashMap();
        weights.defaultReturnValue(Weights.NONE);
        if (edges.isWeighted()) {
            Long2LongMap latestTimes = new Long2LongOpenHashMap();
            LongIterator ofEdge = LongIterators.wrap(edgeTimes);
            edges.forEach(WeightedEdgeSink.of((from, to, weight) -> {
                long pair = eitherWay(from, to);
                long time = ofEdge.nextLong();
                boolean isTie = latestTimes.put(pair, time) == time && weights.containsKey(pair);
                weights.put(pair, isTie ? Math.min(weight, weights.get(pair)) : weight);
            }));
        }
        return weights;
    }

    private static long eitherWay(int from, int to) {
        return IdPairs.of(Math.min(from, to), Math.max(from, to));
    }

    private static final class TimedList {
        final EdgeList edges;
        private final LongArrayList times = new LongArrayList();

        TimedList(boolean isWeighted) {
            edges = new EdgeList(isWeighted);
        }

        void add(int from, int to, int weight, long time) {
            edges.edge(from, to, weight);
            times.add(time);
        }

        EdgeTimes times(long clock) {
            return new EdgeTimes(times.toLongArray(), clock);
        }
    }
}
