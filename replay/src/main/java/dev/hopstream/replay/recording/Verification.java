package dev.hopstream.replay.recording;

import dev.hopstream.output.text.QueryText;
import dev.hopstream.output.text.Quoting;
import dev.hopstream.output.text.Units;
import dev.hopstream.ringbuffer.events.AnswerSink;
import dev.hopstream.ringbuffer.events.Line;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.events.OperationSink;
import dev.hopstream.ringbuffer.events.Position;
import dev.hopstream.ringbuffer.journal.LoggedOperation;
import dev.hopstream.ringbuffer.names.VertexNames;
import dev.hopstream.ringbuffer.state.State;
import dev.hopstream.solver.edges.VertexList;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * Compares replayed answers with recorded ones. A recorded path is right if it has the replayed length and each of its edges
 * is there, which a query of one hop asks the same engine. It holds only the queries that are on the ring. With weights, the path's
 * edges must add up to the replayed distance, and it holds every edge's weight too.
 */
public final class Verification implements AnswerSink {
    /**
     * The answer that is next from the engine: to the query itself, or else to whether this edge of its paths is there.
     *
     * @param faultOfWeights what was wrong with the recorded path's weights, at the query's version
     */
    private record Awaited(
            LoggedOperation query, long version, @Nullable Line edge, Optional<String> faultOfWeights) {}

    private final Queue<Awaited> awaited = new ArrayDeque<>();
    private @Nullable LoggedOperation recorded;
    private @Nullable EdgeWeights weights;
    private Position start = Position.START;
    private VertexNames names = VertexNames.NUMBERS;
    private long batches;
    private long operations;
    private long queries;
    private long differences;
    private long lastDifferent;
    private @Nullable String firstDifference;

    Verification() {}

    /** A replay may go on with another engine, from where the last one stopped. */
    void goOnFrom(State state) {
        start = batches == 0 ? state.position() : start;
        weights = state.isWeighted() ? EdgeWeights.of(state) : null;
    }

    @Override
    public void begin(VertexNames vertexNames, long batchesBefore) {
        names = vertexNames;
    }

    void recorded(LoggedOperation query) {
        recorded = query;
    }

    /** Notes each query on its way to the engine. */
    OperationSink noting(OperationSink engine) {
        return engine.behind(line -> {
            long version = start.operations() + ++operations;
            if (!line.operation().isQuery()) {
                if (weights != null) {
                    weights.apply(line);
                }
                engine.operation(line);
                return;
            }
            LoggedOperation query = Objects.requireNonNull(recorded);
            awaited.add(new Awaited(query, version, null, faultOfWeights(query)));
            engine.operation(query.isTimedOut() ? StandIns.standInFor(line) : line);
            for (int[] path : weights == null ? paths(query) : List.<int[]>of()) {
                for (int step = 1; step < path.length; step++) {
                    Line edge = new Line(Operation.QUERY, path[step - 1], path[step], 1);
                    awaited.add(new Awaited(query, version, edge, Optional.empty()));
                    engine.operation(edge);
                }
            }
        });
    }

    @Override
    public void answer(int replayed) {
        Awaited next = awaited.remove();
        Line edge = next.edge();
        if (next.query().isTimedOut()) {
            queries++;
        } else if (edge == null) {
            compare(next, replayed);
        } else if (replayed != 1) {
            differ(next, "the recorded path has no edge from " + name(edge.from()) + " to " + name(edge.to()));
        }
    }

    @Override
    public void answer(VertexList replayed) {
        Awaited next = awaited.remove();
        LoggedOperation query = next.query();
        int[] details = query.details();
        if (Refusals.mayExplain(query, replayed, weights != null)) {
            queries++;
            return;
        }
        compare(next, replayed.number());
        if (query.operation().shape().hasPaths()) {
            PathFaults.first(query.line(), paths(query))
                    .or(next::faultOfWeights)
                    .ifPresent(fault -> differ(next, "the recorded path " + fault));
            if (paths(query).size() != replayed.paths().size()) {
                differ(next, "another number of paths is recorded");
            }
        } else if (!Arrays.equals(
                details, LoggedOperation.of(query.line(), replayed).details())) {
            differ(next, "the recorded vertices are not the replayed ones");
        }
    }

    @Override
    public boolean limitsBatches() {
        return false;
    }

    @Override
    public void endBatch() {
        batches++;
    }

    public boolean agrees() {
        return differences == 0;
    }

    public String summary() {
        String replayed = "replayed " + Units.of(batches, "batches") + " and " + Units.of(queries, "queries") + ": ";
        return replayed
                + (agrees()
                        ? "every answer matches the log\n"
                        : Units.of(differences, "differences") + "\n" + firstDifference);
    }

    private static List<int[]> paths(LoggedOperation query) {
        return query.operation().shape().hasPaths() && query.answer() >= 0
                ? query.paths().paths()
                : List.of();
    }

    private Optional<String> faultOfWeights(LoggedOperation query) {
        return weights == null || paths(query).isEmpty()
                ? Optional.empty()
                : weights.faultOf(query.details(), query.answer(), this::name);
    }

    private void compare(Awaited next, int replayed) {
        queries++;
        if (next.query().answer() != replayed) {
            differ(next, "recorded " + next.query().answer() + ", replayed " + replayed);
        }
    }

    /** A query counts once, however much is wrong with it. */
    private void differ(Awaited next, String how) {
        LoggedOperation query = next.query();
        if (lastDifferent != queries && differences++ == 0) {
            firstDifference = "first difference: batch " + (start.batches() + batches + 1) + ", query "
                    + (start.queries() + queries) + " ("
                    + QueryText.lasting(query.line(), names)
                    + "), version "
                    + next.version() + ": " + how + "\n";
        }
        lastDifferent = queries;
    }

    private String name(int id) {
        return Quoting.forTerminal(names.lastingName(id));
    }
}
