package dev.hopstream.replay;

import dev.hopstream.ingest.VertexNames;
import dev.hopstream.solver.EdgeList;
import java.io.IOException;
import java.nio.file.Path;
import java.util.OptionalInt;
import java.util.OptionalLong;

/** One fixed graph to ask about: a recording at some version. */
public record Source(EdgeList edges, VertexNames names) {
    /** Without a version, a recording gives its last. */
    public static Source load(Path path, OptionalLong version, boolean undirected, Feedback feedback)
            throws IOException {
        Source source = ofRecording(path, version, feedback);
        return undirected ? source.bothWays() : source;
    }

    /** The id that the name stands for, if any. It warns unless that vertex is on an edge. */
    OptionalInt find(String name, Feedback feedback) {
        OptionalInt id = names.id(name);
        if (id.isEmpty() || !edges.touches(id.getAsInt())) {
            feedback.warn("warning: vertex '" + name + "' is not in the graph");
        }
        return id;
    }

    private static Source ofRecording(Path path, OptionalLong version, Feedback feedback) throws IOException {
        long goal = version.orElse(Long.MAX_VALUE);
        try (Recording recording =
                Recording.open(path, at -> at.operations() <= goal, at -> at.operations() >= goal, feedback)) {
            History history = new History(recording.workload(), recording.start(), at -> at.operations() == goal);
            if (version.isPresent() && !history.reachedGoal()) {
                throw new RequestException(path + " has no version " + goal + "; its last is "
                        + history.position().operations());
            }
            return new Source(history.edges(), VertexNames.NUMBERS);
        }
    }

    private Source bothWays() {
        EdgeList both = new EdgeList();
        edges.forEach(both);
        edges.forEach((from, to) -> both.edge(to, from));
        return new Source(both, names);
    }
}
