package dev.hopstream.replay.explain;

import dev.hopstream.logs.payloads.Operations;
import dev.hopstream.output.reports.Explanation;
import dev.hopstream.output.reports.NeighbourhoodExplanation;
import dev.hopstream.output.reports.PathExplanation;
import dev.hopstream.replay.recording.Recording;
import dev.hopstream.replay.recording.RecordingSource;
import dev.hopstream.ringbuffer.engine.Engine;
import dev.hopstream.ringbuffer.events.Line;
import dev.hopstream.ringbuffer.events.Position;
import dev.hopstream.ringbuffer.events.Shape;
import dev.hopstream.ringbuffer.feedback.Feedback;
import dev.hopstream.ringbuffer.feedback.RequestException;
import dev.hopstream.ringbuffer.journal.LoggedOperation;
import dev.hopstream.ringbuffer.state.FastForward;
import dev.hopstream.ringbuffer.state.State;
import dev.hopstream.ringbuffer.state.Workload;
import dev.hopstream.ringbuffer.threads.ThreadedCores;
import dev.hopstream.solver.edges.VertexList;
import dev.hopstream.solver.paths.ShortestPaths;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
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
        Provenance history = new Provenance();
        FastForward reader =
                FastForward.forReading(workload, ThreadedCores.all()).observedBy(history);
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
        ShortestPaths found;
        try (Engine engine = Engine.forQuestions(now)) {
            if (line.operation().shape() == Shape.NEIGHBOURHOOD) {
                VertexList near = engine.settled().answer(line);
                return Optional.of(
                        new NeighbourhoodExplanation(asked, (VertexList.Neighbourhood) near, workload.names()));
            }
            found = engine.settled().allPaths(line.route(), false);
        }
        List<PathExplanation.Step> steps = new ArrayList<>();
        int[] path = found.paths().findFirst().orElse(new int[0]);
        for (int i = 1; i < path.length; i++) {
            steps.add(new PathExplanation.Step(path[i - 1], path[i], history.addedBy(path[i - 1], path[i])));
        }
        PathExplanation.Cut cut = path.length > 0
                ? null
                : history.recent.lastCut(line.route(), now.edges().list()).orElse(null);
        return Optional.of(new PathExplanation(asked, found, steps, cut, workload.names()));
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
