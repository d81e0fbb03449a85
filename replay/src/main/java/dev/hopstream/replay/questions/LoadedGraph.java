package dev.hopstream.replay.questions;

import dev.hopstream.ingest.protocol.NameFields;
import dev.hopstream.ingest.text.Ids;
import dev.hopstream.ingest.text.TextLines;
import dev.hopstream.ringbuffer.feedback.BadInputException;
import dev.hopstream.ringbuffer.feedback.Feedback;
import dev.hopstream.ringbuffer.names.Dictionary;
import dev.hopstream.ringbuffer.names.VertexNames;
import dev.hopstream.ringbuffer.window.EdgeTimes;
import dev.hopstream.solver.edges.EdgeList;
import dev.hopstream.solver.roundtrip.RoundTrip;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One fixed graph to ask about.
 *
 * @param spaces the kinds of vertex that sources and targets are, if they differ
 * @param reading how its file was read, for people
 * @param endNames what its file's header calls the two ends, or nothing
 * @param times those of its edges, if it was taken at some time
 */
public record LoadedGraph(
        EdgeList edges,
        VertexNames names,
        List<String> spaces,
        Map<String, String> reading,
        List<String> endNames,
        @Nullable EdgeTimes times) {
    /** The same graph with a dictionary of just its own vertices, which a run can go on adding to. */
    public LoadedGraph withFreshNames() throws BadInputException {
        Dictionary dictionary = new Dictionary();
        EdgeList renamed = new EdgeList();
        Int2IntOpenHashMap ids = new Int2IntOpenHashMap();
        IntUnaryOperator admit = id -> dictionary.admit(names.name(id));
        edges.forEach((from, to) -> renamed.edge(ids.computeIfAbsent(from, admit), ids.computeIfAbsent(to, admit)));
        for (int id = 0; id < dictionary.knownNames().size(); id++) {
            NameFields.requireSpellable(dictionary.name(id));
        }
        return new LoadedGraph(renamed, dictionary, spaces, reading, endNames, times);
    }

    /** Uses up the edges. */
    public Optional<RoundTrip> roundTrip(String from, String to, Feedback feedback) {
        OptionalInt fromId = find(from, 0, feedback);
        OptionalInt toId = isSame(from, to) ? fromId : find(to, 1, feedback);
        return (fromId.isEmpty() || toId.isEmpty())
                ? Optional.empty()
                : RoundTrip.find(edges, fromId.getAsInt(), toId.getAsInt());
    }

    boolean isSame(String from, String to) {
        return from.equals(to) && spaces.isEmpty();
    }

    /** As {@link #find}, with no warning. What reading a file would trim from the name is trimmed. */
    OptionalInt id(String name, int end) {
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
    OptionalInt find(String name, int end, Feedback feedback) {
        OptionalInt id = id(name, end);
        Optional<String> ambiguity = names.ambiguity(name);
        if (ambiguity.isPresent()) {
            feedback.warn("warning: " + ambiguity.get());
        } else if (id.isEmpty() || !edges.touches(id.getAsInt())) {
            feedback.warn("warning: vertex '" + name + "' is not in the graph"
                    + (spaces.isEmpty()
                            ? ""
                            : ", whose vertices are of two kinds, as in " + spaces.get(0) + ":1 and " + spaces.get(1)
                                    + ":1; say --one-id-space if they are of one"));
        }
        return id;
    }
}
