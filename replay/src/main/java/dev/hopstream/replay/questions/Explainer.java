package dev.hopstream.replay.questions;

import dev.hopstream.output.reports.Explanation;
import dev.hopstream.replay.recording.Recording;
import dev.hopstream.replay.recording.RecordingSource;
import dev.hopstream.ringbuffer.events.Position;
import dev.hopstream.ringbuffer.events.Workload;
import dev.hopstream.ringbuffer.feedback.Feedback;
import dev.hopstream.ringbuffer.feedback.RequestException;
import dev.hopstream.solver.edges.IdPairs;
import dev.hopstream.solver.graph.Graph;
import dev.hopstream.solver.graph.Tuning;
import dev.hopstream.solver.paths.PathSearch;
import dev.hopstream.solver.paths.ShortestPaths;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntConsumer;
import java.util.function.Supplier;

/** Explains one query of a workload. It reads from the very start, since a snapshot does not say who added an edge. */
public final class Explainer {
    private Explainer() {}

    public static Explanation explain(RecordingSource source, long query, Feedback feedback) throws IOException {
        try (Recording recording = Recording.open(source, at -> false, at -> at.queries() >= query, feedback)) {
            NthAnswer recorded = new NthAnswer(query);
            if (recording.log() != null) {
                recording.log().onAnswer(recorded);
            }
            return explain(recording.workload(), query, () -> recorded.answer);
        }
    }

    public static Explanation explain(Workload workload, long query, Supplier<OptionalInt> recorded)
            throws IOException {
        History history = new History(workload, Position.START, at -> at.queries() == query);
        if (!history.reachedGoal()) {
            throw new RequestException("there is no query " + query + "; the recording has "
                    + history.position().queries());
        }
        int from = IdPairs.from(history.lastPair());
        int to = IdPairs.to(history.lastPair());
        ShortestPaths found =
                new PathSearch(new Graph(history.edges(), Tuning.PLAIN)).find(from, to, Long.MAX_VALUE, false);
        List<Explanation.Step> steps = new ArrayList<>();
        int[] path = found.paths().findFirst().orElse(new int[0]);
        for (int i = 1; i < path.length; i++) {
            steps.add(new Explanation.Step(path[i - 1], path[i], history.addedBy(path[i - 1], path[i])));
        }
        Position at = history.position().afterBatch(0, 0);
        return new Explanation(new Explanation.Query(at, from, to, recorded.get()), found, steps, workload.names());
    }

    private static final class NthAnswer implements IntConsumer {
        private long left;
        private OptionalInt answer = OptionalInt.empty();

        NthAnswer(long number) {
            left = number;
        }

        @Override
        public void accept(int value) {
            if (--left == 0) {
                answer = OptionalInt.of(value);
            }
        }
    }
}
