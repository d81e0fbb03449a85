package dev.hopstream.ringbuffer.engine;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hopstream.ringbuffer.events.NamedList;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.events.RunCounter;
import dev.hopstream.ringbuffer.names.Dictionary;
import dev.hopstream.ringbuffer.names.NameTable;
import dev.hopstream.ringbuffer.names.VertexNames;
import dev.hopstream.solver.edges.VertexIds;
import dev.hopstream.solver.edges.VertexList;
import dev.hopstream.solver.graph.Graph;
import dev.hopstream.solver.graph.Search;
import dev.hopstream.solver.search.Queries;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Asks single questions of a graph that nothing else is using, outside any batch. */
public final class DirectQueries {
    private final Graph graph;
    private final @Nullable Dictionary dictionary;
    private final Queries query = new Queries();
    private final RunCounter runs = new RunCounter();
    private long changesSeen;
    private @Nullable Search search;

    DirectQueries(Graph graph, @Nullable Dictionary dictionary) {
        this.graph = graph;
        this.dictionary = dictionary;
    }

    public int edgeCount() {
        return graph.edgeCount();
    }

    /** How many vertices have an edge. */
    public int vertexCount() {
        return graph.verticesWithEdges();
    }

    public boolean hasEdge(int from, int to) {
        int source = graph.vertex(from);
        int target = graph.vertex(to);
        return source != VertexIds.NO_VERTEX && target != VertexIds.NO_VERTEX && graph.hadEdge(source, target);
    }

    /** Whether the request's first vertex has an edge. */
    public boolean contains(Request request) {
        return graph.hasEdgeAt(resolve(request).from());
    }

    /** The queries share a source. Those in a row that have a common end share its search, even from one call to the next. */
    public int[] distances(List<Request> requests) {
        if (changesSeen != graph.changes()) {
            changesSeen = graph.changes();
            runs.reset();
        }

        int[] distances = new int[requests.size()];
        for (int i = 0; i < distances.length; i++) {
            Request.ByIds ids = resolve(requests.get(i));
            distances[i] = ids.from() == ids.to() ? 0 : distance(ids, distances.length - 1 - i);
        }
        return distances;
    }

    /** A path or a neighbourhood. Nothing holds it but the caller, so it may be of any size. */
    public NamedList list(Request request) {
        Request.ByIds ids = resolve(request);
        VertexList list = ids.operation() == Operation.PATH
                ? search().path(ids.from(), ids.to(), graph.version(), ids.hops())
                : search().around(
                                graph.vertex(ids.from()),
                                ids.operation() == Operation.NEIGHBOURS_IN,
                                ids.hops(),
                                graph.version(),
                                Integer.MAX_VALUE);
        return ids.operation() == Operation.PATH && ids.from() == ids.to() && request instanceof Request.ByNames names
                ? new NamedList(list, List.of(new String(names.from(), UTF_8)))
                : NamedList.of(list, VertexNames.of(dictionary));
    }

    private int distance(Request.ByIds ids, int following) {
        int others = runs.add(ids.from(), ids.to()) - 1 + following;
        query.setOnly(graph.vertex(ids.from()), graph.vertex(ids.to()), graph.version(), ids.hops());
        if (others + 1 >= Queries.SHORTEST_RUN) {
            query.commonEnd = following > 0 ? Queries.CommonEnd.SOURCE : runs.commonEnd();
            query.restOfRun = others;
        }
        search().answer(query);
        return query.distances[0];
    }

    private Search search() {
        search = search != null ? search : new Search(graph);
        return search;
    }

    /** An unknown name gets an id that no edge has, and is not remembered. */
    private Request.ByIds resolve(Request request) {
        if (request instanceof Request.ByNames names) {
            int from = find(names.from(), -1);
            int to = Arrays.equals(names.from(), names.to()) ? from : find(names.to(), -2);
            return new Request.ByIds(names.operation(), from, to, names.hops());
        }
        return (Request.ByIds) request;
    }

    private int find(byte[] name, int otherwise) {
        int id = Objects.requireNonNull(dictionary).find(name);
        return id == NameTable.ABSENT ? otherwise : id;
    }
}
