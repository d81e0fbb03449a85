package dev.hopstream.ringbuffer.state;

import dev.hopstream.ringbuffer.events.Effect;
import dev.hopstream.ringbuffer.events.Line;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.events.OperationSink;
import dev.hopstream.ringbuffer.events.Position;
import dev.hopstream.ringbuffer.window.Window;
import dev.hopstream.solver.edges.Cores;
import dev.hopstream.solver.edges.IdPairs;
import dev.hopstream.solver.edges.Weights;
import dev.hopstream.solver.graph.Graph;
import dev.hopstream.solver.graph.Search;
import dev.hopstream.solver.graph.Tuning;
import dev.hopstream.solver.graph.Updater;
import dev.hopstream.solver.search.PointSearch;
import dev.hopstream.solver.watch.WatchSearch;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.IOException;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Brings a workload's state to any place in it, by applying the updates and passing over the queries. It is the only code that applies an
 * operation to a state outside the ring. A recording holds its expiries and its reverses as operations, so none is added here.
 */
public final class FastForward {
    /** Follows the operations, for a reader that wants to know how the state came about. */
    public interface Observer {
        Observer NONE = new Observer() {};

        /** An edge has really come or gone, or got another weight, by the operation that it will hear of next. */
        default void changed(boolean isAdd, int from, int to) {}

        /** The position is that just after the operation. */
        default void applied(Line line, Position position) {}
    }

    private final Workload workload;
    private final State state;
    private final Tuning tuning;
    private final Cores cores;
    private final boolean answersWatches;
    private Observer observer = Observer.NONE;
    private boolean isObserved;
    private @Nullable Updater updater;
    private @Nullable Search search;
    private @Nullable WatchSearch watchSearch;
    private Position position;
    private boolean hasArrived;

    /** Each report leaves every watch with its answer at that version, so only the last need be made. */
    private long reportsToSkip;

    private FastForward(Workload workload, State start, Tuning tuning, Cores cores, boolean answersWatches) {
        this.workload = workload;
        this.tuning = tuning;
        this.cores = cores;
        this.answersWatches = answersWatches;
        state = start;
        position = start.position();
    }

    /** For a state that an engine or a log is to go on from. */
    public static FastForward forEngine(Workload workload, Cores cores) throws IOException {
        return new FastForward(workload, workload.readState(), Tuning.forEngine(), cores, true);
    }

    /** For a reader of the graph. It makes no search, so the watches' answers mean nothing. */
    public static FastForward forReading(Workload workload, Cores cores) throws IOException {
        return new FastForward(workload, workload.readState(), Tuning.PLAIN, cores, false);
    }

    public FastForward observedBy(Observer follower) {
        observer = follower;
        isObserved = true;
        return this;
    }

    public Position position() {
        return position;
    }

    public State toEnd() throws IOException {
        reportsToSkip = answersWatches ? workload.reportsAhead() - 1 : 0;
        return until(never -> false);
    }

    /** Reads until the position is the goal, or else to the end. The rest of a batch in which the goal lies is passed over. */
    public State until(Predicate<Position> isGoal) throws IOException {
        hasArrived = isGoal.test(position);
        OperationSink sink = OperationSink.of(
                line -> {
                    if (!hasArrived) {
                        apply(line);
                        hasArrived = isGoal.test(position);
                    }
                },
                () -> {
                    if (!hasArrived) {
                        position = position.afterBatch(0, 0);
                        hasArrived = isGoal.test(position);
                    }
                });
        boolean more = true;
        while (more && !hasArrived) {
            more = workload.readBatch(sink);
        }
        if (updater != null) {
            updater.flush();
        }
        return state.at(position);
    }

    private void apply(Line line) {
        Window window = state.window();
        switch (line.operation().effect()) {
            case QUERY -> {}
            case ADD, DELETE -> update(line.operation(), line.from(), line.to(), line.weight());
            case DELETE_VERTEX -> deleteVertex(line.from());
            case CLOCK -> {
                if (window != null) {
                    window.moveClockTo(line.time());
                }
            }
            case CLOCK_BACK -> {
                if (window != null) {
                    window.setClockBackTo(line.time());
                }
            }
            case WATCH -> watch(line);
            case UNWATCH -> state.watches().remove(line.from(), line.to());
            case REPORT -> report();
        }
        position = position.after(line.operation());
        if (isObserved) {
            updater().flush();
            observer.applied(line, position);
        }
    }

    private void update(Operation operation, int from, int to, int weight) {
        boolean isAdd = operation.effect() == Effect.ADD;
        updater().update(isAdd, from, to, weight);
        if (isAdd) {
            state.watches().noteAdd(from, to);
        } else {
            state.watches().noteDelete(from, to);
        }
        Window window = state.window();
        if (window != null) {
            window.update(operation, from, to);
        }
    }

    private void deleteVertex(int id) {
        LongArrayList edges = new LongArrayList();
        updater().flush().edgesAt(id, (from, to) -> edges.add(IdPairs.of(from, to)));
        edges.forEach((long edge) -> update(Operation.DELETE, IdPairs.from(edge), IdPairs.to(edge), Weights.NONE));
    }

    private void watch(Line line) {
        int answer = answersWatches ? settledSearch().distance(line.route(), 0) : PointSearch.UNREACHABLE;
        state.watches().put(line.from(), line.to(), line.hops(), answer);
    }

    private void report() {
        if (answersWatches && reportsToSkip-- <= 0) {
            Search own = settledSearch();
            watchSearch = watchSearch != null
                    ? watchSearch
                    : new WatchSearch(updater().flush(), own, cores);
            state.watches().report(watchSearch, 0);
        }
    }

    /** The graph is then at version 0 of an epoch. */
    private Search settledSearch() {
        Graph graph = updater().flush();
        graph.openEpoch();
        search = search != null ? search : new Search(graph);
        return search;
    }

    private Updater updater() {
        updater = updater != null ? updater : new Updater(state.edges().graph(tuning, cores), observer::changed);
        return updater;
    }
}
