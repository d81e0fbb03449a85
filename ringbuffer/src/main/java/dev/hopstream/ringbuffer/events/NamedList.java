package dev.hopstream.ringbuffer.events;

import dev.hopstream.ringbuffer.names.VertexNames;
import dev.hopstream.solver.edges.VertexList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A list of vertices with their names, taken while those were sure to hold.
 *
 * @param names null if the ids are the user's own
 */
public record NamedList(VertexList list, @Nullable List<String> names) {
    public static NamedList of(VertexList list, VertexNames names) {
        return new NamedList(
                list,
                names.areNumbers()
                        ? null
                        : Arrays.stream(list.ids()).mapToObj(names::name).toList());
    }
}
