package dev.hopstream.replay.explain;

import dev.hopstream.logs.payloads.Operations;
import dev.hopstream.output.reports.Explanation;
import dev.hopstream.output.reports.NeighbourhoodExplanation;
import dev.hopstream.output.reports.PathExplanation;
import dev.hopstream.output.reports.WeightedPathExplanation;
import dev.hopstream.replay.recording.Recording;
import dev.hopstream.replay.recording.RecordingSource;
import dev.hopstream.ringbuffer.engine.DirectQueries;
import dev.hopstream.ringbuffer.engine.Engine;
import dev.hopstream.ringbuffer.events.Line;
import dev.hopstream.ringbuffer.events.Position;
import dev.hopstream.ringbuffer.events.Shape;
import dev.hopstream.ringbuffer.feedback.Feedback;
import dev.hopstream.ringbuffer.feedback.RequestException;
import dev.hopstream.ringbuffer.journal.LoggedOperation;
import dev.hopstream.ringbuffer.names.VertexNames;
import dev.hopstream.ringbuffer.state.FastForward;
import dev.hopstream.ringbuffer.state.State;
import dev.hopstream.ringbuffer.state.Workload;
import dev.hopstream.ringbuffer.threads.ThreadedCores;
import dev.hopstream.solver.edges.VertexList;
import dev.hopstream.solver.paths.Route;
import dev.hopstream.solver.paths.ShortestPaths;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.Supplier;

/** Explains one query of a workload. It reads from the very start, since a snapshot does not say who added an edge. */
public final class Explainer {
    private Explainer() {}

    public static Explanation explain(RecordingSource source, long query, Feedback feedback) throws IOException {
        try (Recording recording = Recording.open(source, at -> false, at -> at.queries() >= query, feedback)) {
            recording.requireHeld(source, "query " + query, start -> start.queries() < query);
            NthAnswer recorded = new NthAnswer(query - recording.start().queries());
            if (recording.log() != null) {
                recording.log().onQuery(recorded);
            }
            return explain(recording.workload(), query - recording.start().queries(), () -> recorded.answer)
                    .orElseThrow(() -> new RequestException("query " + query
                            + " is a C; 'replay' prints its pairs, and 'path --at' shows any of them at that version"));
        }
    }

    /** The query is counted from the workload's own start. A report of the watches has no explanation. */
    public static Optional<Explanation> explain(Workload workload, long place, Supplier<OptionalInt> recorded)
            throws IOException {
        FastForward reader = FastForward.forReading(workload, ThreadedCores.all());
        Provenance history = new Provenance(reader.until(start -> true));
        reader.observedBy(history);
        long query = reader.position().queries() + place;
        State state = reader.until(at -> at.queries() == query);
        Position position = state.position();
        if (position.queries() < query) {
            throw new RequestException("there is no query " + query + "; the recording has " + position.queries());
        }
        Line line = history.last();
        if (line.operation().shape() == Shape.CHANGES) {
            return Optional.empty();
        }
        Explanation.Query asked = new Explanation.Query(position.afterBatch(0, 0), line, recorded.get());
        // Laid out afresh, a vertex that has lost its edges is not there to search from.
        State now = State.of(state.edges().list(), null);
        boolean isWeighted = now.isWeighted();
        if (line.operation().shape() == Shape.NEIGHBOURHOOD) {
            VertexList near = ask(now, graph -> graph.answer(line));
            return Optional.of(new NeighbourhoodExplanation(asked, near, isWeighted, workload.names()));
        }
        return Optional.of(
                isWeighted
                        ? byWeights(asked, now, history, workload.names())
                        : byHops(asked, now, history, workload.names()));
    }

    private static Explanation byHops(Explanation.Query asked, State now, Provenance history, VertexNames names)
            throws IOException {
        Route route = asked.line().route();
        ShortestPaths found = ask(now, graph -> graph.allPaths(route, false));
        List<PathExplanation.Step> steps = new ArrayList<>();
        int[] path = found.paths().findFirst().orElse(new int[0]);
        for (int i = 1; i < path.length; i++) {
            steps.add(new PathExplanation.Step(path[i - 1], path[i], history.addedBy(path[i - 1], path[i])));
        }
        PathExplanation.Cut cut = path.length > 0
                ? null
                : history.recent.lastCut(route, now.edges().list()).orElse(null);
        return new PathExplanation(asked, found, steps, cut, names);
    }

    private static Explanation byWeights(Explanation.Query asked, State now, Provenance history, VertexNames names)
            throws IOException {
        Route route = asked.line().route();
        WeightedPathExplanation.Lightest found = ask(now, graph -> LightestPaths.find(route, graph, history));
        PathExplanation.Cut cut = found.isWithin(route.maxHops())
                ? null
                : history.recent.lastCut(route, now.edges().list()).orElse(null);
        return new WeightedPathExplanation(asked, found, history.latestReweighings(), cut, names);
    }

    private static <T> T ask(State state, Function<DirectQueries, T> question) throws IOException {
        try (Engine engine = Engine.forQuestions(state)) {
            return question.apply(engine.settled());
        }
    }

    private static final class NthAnswer implements Operations.Sink {
        private long left;
        private OptionalInt answer = OptionalInt.empty();

        NthAnswer(long number) {
            left = number;
        }

        @Override
        public void operation(LoggedOperation query) {
            if (--left == 0) {
                answer = OptionalInt.of(query.answer());
            }
        }
    }
}
