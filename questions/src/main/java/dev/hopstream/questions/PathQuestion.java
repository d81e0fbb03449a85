package dev.hopstream.questions;

import dev.hopstream.replay.source.LoadedGraph;
import dev.hopstream.ringbuffer.engine.Engine;
import dev.hopstream.ringbuffer.feedback.Feedback;
import dev.hopstream.solver.paths.Route;
import dev.hopstream.solver.paths.ShortestPaths;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.io.IOException;
import java.util.List;
import java.util.OptionalInt;

/** A question about shortest paths, in the user's names for the vertices. */
public record PathQuestion(String from, String to, List<String> without, long maxDepth, boolean oneSided) {
    public ShortestPaths ask(LoadedGraph source, Feedback feedback) throws IOException {
        OptionalInt fromId = source.find(from, 0, feedback);
        OptionalInt toId = source.isSame(from, to) ? fromId : source.find(to, 1, feedback);
        IntSet removed = new IntOpenHashSet();
        without.forEach(name -> source.find(name, 0, feedback).ifPresent(removed::add));
        if (fromId.isEmpty() || toId.isEmpty()) {
            return ShortestPaths.none();
        }
        feedback.progress().update("laying out the graph");

        Route route = new Route(
                fromId.getAsInt(), toId.getAsInt(), (int) Math.min(maxDepth, Integer.MAX_VALUE), removed.toIntArray());
        try (Engine engine = Engine.forQuestions(source.state())) {
            return engine.settled().allPaths(route, oneSided);
        }
    }
}
