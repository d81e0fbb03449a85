package dev.hopstream.replay.source;

import dev.hopstream.ingest.protocol.NameFields;
import dev.hopstream.ingest.text.Ids;
import dev.hopstream.ingest.text.TextLines;
import dev.hopstream.ingest.weights.WeightUnit;
import dev.hopstream.ringbuffer.feedback.BadInputException;
import dev.hopstream.ringbuffer.feedback.Feedback;
import dev.hopstream.ringbuffer.names.Dictionary;
import dev.hopstream.ringbuffer.names.VertexNames;
import dev.hopstream.ringbuffer.state.InitialGraph;
import dev.hopstream.ringbuffer.state.State;
import dev.hopstream.solver.edges.EdgeList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * One fixed graph to ask about.
 *
 * @param content its edges, with their times if it was taken at some time or from a window
 * @param spaces the kinds of vertex that sources and targets are, if they differ
 * @param reading how its file was read, for people
 * @param endNames what its file's header calls the two ends, or nothing
 * @param watches how many its recording had at that version
 * @param unit how its weights, if it has any, stand for those of its file
 */
public record LoadedGraph(
        InitialGraph content,
        VertexNames names,
        List<String> spaces,
        Map<String, String> reading,
        List<String> endNames,
        int watches,
        WeightUnit unit) {

    public EdgeList edges() {
        return content.edges();
    }

    /** Its edges alone, for an engine that only answers questions. That uses them up. */
    public State state() {
        return State.of(edges(), null);
    }

    LoadedGraph bothWays() {
        return new LoadedGraph(content.bothWays(), names, spaces, reading, endNames, watches, unit);
    }

    /** The same graph with a dictionary of just its own vertices, which a run can go on adding to. It uses these edges up. */
    public LoadedGraph withFreshNames() throws BadInputException {
        InitialGraph renamed = content.withFreshNames(names);
        Dictionary dictionary = Objects.requireNonNull(renamed.dictionary());
        for (int id = 0; id < dictionary.knownNames().size(); id++) {
            NameFields.requireSpellable(dictionary.name(id));
        }
        return new LoadedGraph(renamed, dictionary, spaces, reading, endNames, watches, unit);
    }

    public boolean isSame(String from, String to) {
        return from.equals(to) && spaces.isEmpty();
    }

    /** As {@link #find}, with no warning. What reading a file would trim from the name is trimmed. */
    public OptionalInt id(String name, int end) {
        OptionalInt id = names.id(name);
        String asLoaded = id.isPresent() ? name : TextLines.tidy(name).strip();
        id = id.isPresent() ? id : names.id(names.areNumbers() ? Ids.plain(asLoaded) : asLoaded);
        // A name without its kind is of its own end's kind if there is such a vertex, and otherwise of the other.
        for (int i = 0; id.isEmpty() && i < spaces.size(); i++) {
            id = names.id(spaces.get((end + i) % 2) + ":" + Ids.plain(asLoaded));
        }
        return id;
    }

    /**
     * The id that the name stands for, if any. It warns unless that vertex is on an edge.
     *
     * @param end 0 or 1: whether a name that lacks its kind is that of a source or of a target
     */
    public OptionalInt find(String name, int end, Feedback feedback) {
        OptionalInt id = id(name, end);
        Optional<String> ambiguity = names.ambiguity(name);
        if (ambiguity.isPresent()) {
            feedback.warn("warning: " + ambiguity.get());
        } else if (id.isEmpty() || !edges().touches(id.getAsInt())) {
            feedback.warn("warning: vertex '" + name + "' is not in the graph"
                    + (spaces.isEmpty()
                            ? ""
                            : ", whose vertices are of two kinds, as in " + spaces.get(0) + ":1 and " + spaces.get(1)
                                    + ":1; say --one-id-space if they are of one"));
            // Whether a recording still knows a name that has lost its edges depends on when it rolled.
            return names instanceof Dictionary ? OptionalInt.empty() : id;
        }
        return id;
    }
}
