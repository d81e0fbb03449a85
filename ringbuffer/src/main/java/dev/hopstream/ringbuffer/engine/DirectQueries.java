package dev.hopstream.ringbuffer.engine;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.names.Dictionary;
import dev.hopstream.ringbuffer.names.NameTable;
import dev.hopstream.ringbuffer.names.VertexNames;
import dev.hopstream.solver.edges.VertexIds;
import dev.hopstream.solver.graph.Graph;
import dev.hopstream.solver.graph.Search;
import dev.hopstream.solver.paths.PathSearch;
import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Asks single questions of a graph that nothing else is using, outside any batch. */
public final class DirectQueries {
    private final Graph graph;
    private final @Nullable Dictionary dictionary;
    private @Nullable Search search;

    /** Weak, or an idle one would keep a layout that the graph has replaced. */
    private WeakReference<@Nullable PathSearch> lastPaths = new WeakReference<>(null);

    DirectQueries(Graph graph, @Nullable Dictionary dictionary) {
        this.graph = graph;
        this.dictionary = dictionary;
    }

    public int edgeCount() {
        return graph.edgeCount();
    }

    public boolean hasEdge(int from, int to) {
        int source = graph.vertex(from);
        int target = graph.vertex(to);
        return source != VertexIds.NO_VERTEX && target != VertexIds.NO_VERTEX && graph.hadEdge(source, target);
    }

    public int distance(Request request) {
        Request.ByIds ids = resolve(request);
        if (ids.from() == ids.to()) {
            return 0;
        }
        search = search != null ? search : new Search(graph);
        return search.distance(graph.vertex(ids.from()), graph.vertex(ids.to()), graph.version());
    }

    /** Each vertex as the user calls it. */
    public List<String> path(Request request) {
        Request.ByIds ids = resolve(request);
        if (ids.from() == ids.to() && request instanceof Request.ByNames names) {
            return List.of(new String(names.from(), UTF_8));
        }
        PathSearch paths = lastPaths.get();
        if (paths == null || !paths.isCurrent()) {
            paths = new PathSearch(graph);
            lastPaths = new WeakReference<>(paths);
        }
        int[] path = paths.find(ids.from(), ids.to(), Long.MAX_VALUE, false)
                .paths()
                .findFirst()
                .orElse(new int[0]);
        return Arrays.stream(path)
                .mapToObj((dictionary == null ? VertexNames.NUMBERS : dictionary)::name)
                .toList();
    }

    /** An unknown name gets an id that no edge has, and is not remembered. */
    private Request.ByIds resolve(Request request) {
        if (request instanceof Request.ByNames names) {
            int from = find(names.from(), -1);
            return new Request.ByIds(
                    Operation.QUERY, from, Arrays.equals(names.from(), names.to()) ? from : find(names.to(), -2));
        }
        return (Request.ByIds) request;
    }

    private int find(byte[] name, int otherwise) {
        int id = Objects.requireNonNull(dictionary).knownNames().find(name);
        return id == NameTable.ABSENT ? otherwise : id;
    }
}
