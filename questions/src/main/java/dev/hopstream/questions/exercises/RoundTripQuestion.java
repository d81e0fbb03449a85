package dev.hopstream.questions.exercises;

import dev.hopstream.replay.source.LoadedGraph;
import dev.hopstream.ringbuffer.feedback.Feedback;
import dev.hopstream.solver.roundtrip.RoundTrip;
import java.util.Optional;
import java.util.OptionalInt;

/** A question about a round trip, in the user's names for its ends. */
public record RoundTripQuestion(String from, String to) {
    /** It uses the graph's edges up. */
    public Optional<RoundTrip> ask(LoadedGraph source, Feedback feedback) {
        if (source.edges().isWeighted()) {
            feedback.warn("roundtrip counts vertices, so the weights are not used");
        }
        OptionalInt fromId = source.find(from, 0, feedback);
        OptionalInt toId = source.isSame(from, to) ? fromId : source.find(to, 1, feedback);
        return (fromId.isEmpty() || toId.isEmpty())
                ? Optional.empty()
                : RoundTrip.find(source.edges(), fromId.getAsInt(), toId.getAsInt());
    }
}
