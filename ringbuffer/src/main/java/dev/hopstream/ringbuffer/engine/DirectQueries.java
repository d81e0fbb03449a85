package dev.hopstream.ringbuffer.engine;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hopstream.ringbuffer.events.AnswerLimits;
import dev.hopstream.ringbuffer.events.Line;
import dev.hopstream.ringbuffer.events.NamedList;
import dev.hopstream.ringbuffer.events.RunCounter;
import dev.hopstream.ringbuffer.events.Shape;
import dev.hopstream.ringbuffer.names.Dictionary;
import dev.hopstream.ringbuffer.names.NameTable;
import dev.hopstream.ringbuffer.names.VertexNames;
import dev.hopstream.ringbuffer.state.State;
import dev.hopstream.ringbuffer.timing.Technique;
import dev.hopstream.ringbuffer.window.Window;
import dev.hopstream.solver.edges.EdgeSink;
import dev.hopstream.solver.edges.VertexList;
import dev.hopstream.solver.graph.Graph;
import dev.hopstream.solver.graph.GraphSize;
import dev.hopstream.solver.graph.Search;
import dev.hopstream.solver.paths.PathTree;
import dev.hopstream.solver.paths.Route;
import dev.hopstream.solver.paths.ShortestPaths;
import dev.hopstream.solver.search.Queries;
import dev.hopstream.solver.watch.Watches;
import dev.hopstream.solver.weighted.WeightedTree;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Asks single questions of a graph that nothing else is using, outside any batch. */
public final class DirectQueries {
    private final Graph graph;
    private final @Nullable Dictionary dictionary;
    private final Watches watches;
    private final @Nullable Window window;
    private final int threads;

    private final RunCounter runs = new RunCounter();
    private long changesSeen;
    private @Nullable Search search;

    DirectQueries(Graph graph, State state, int threads) {
        this.graph = graph;
        this.threads = threads;
        dictionary = state.dictionary();
        watches = state.watches();
        window = state.window();
    }

    /** Its size now, with any index that it has or is building. It takes constant time for each update since the last call. */
    public Footprint footprint() {
        return footprint(graph.indexBytes());
    }

    /**
     * Keeps indexes, until the next call, to what the rest leaves of this many bytes, and returns the footprint with that room in it. An index
     * that no longer fits is dropped, so it does not stand in the way of adds.
     */
    public Footprint footprintWithin(long mostBytes) {
        // A quarter is kept back for the adds that come before the next call.
        long left = Math.max(0, mostBytes - footprint(0).peakBytes());
        return footprint(graph.limitIndexes(left - left / 4));
    }

    /** The caller must not change them. */
    public Watches watches() {
        return watches;
    }

    /** Null if it has none. The caller must not change it. */
    public @Nullable Window window() {
        return window;
    }

    /** The layout and the index that are in use. */
    public Technique technique() {
        return Technique.of(graph, false);
    }

    /** How many rebuilds have ended. */
    public long rebuilds() {
        return graph.rebuilds();
    }

    public boolean isRebuilding() {
        return graph.isRebuilding();
    }

    public int edgeCount() {
        return graph.edgeCount();
    }

    /** How many vertices have an edge. */
    public int vertexCount() {
        return graph.verticesWithEdges();
    }

    public boolean hasEdge(int from, int to) {
        return graph.hadEdge(from, to);
    }

    public boolean hasEdgeAt(int id) {
        return graph.hasEdgeAt(id);
    }

    /** Gives each edge that starts or ends at the request's first vertex. A loop comes twice. */
    public void edgesAt(Request request, EdgeSink sink) {
        graph.edgesAt(resolve(request).from(), sink);
    }

    /** The ids that have an edge. */
    public IntStream ids() {
        return graph.ids().filter(graph::hasEdgeAt);
    }

    /** Whether the request's first vertex has an edge. */
    public boolean contains(Request request) {
        return hasEdgeAt(resolve(request).from());
    }

    /** The queries share a source. Those in a row that have a common end share its search, even from one call to the next. */
    public int[] distances(List<Request> requests) {
        if (changesSeen != graph.changes()) {
            changesSeen = graph.changes();
            runs.reset();
        }

        int[] distances = new int[requests.size()];
        for (int i = 0; i < distances.length; i++) {
            Line ids = resolve(requests.get(i));
            distances[i] = ids.from() == ids.to() ? 0 : distance(ids, distances.length - 1 - i);
        }
        return distances;
    }

    /** Answers by the query's own algorithm. Only the caller holds a neighbourhood, so that may be of any size. */
    public VertexList answer(Line line) {
        int most = line.operation().shape() == Shape.PATHS ? AnswerLimits.STATED.perAnswer() : Integer.MAX_VALUE;
        return line.operation().algorithm().answer(search(), line, graph.version(), most);
    }

    public NamedList answer(Request request) {
        Line line = resolve(request);
        VertexList list = answer(line);
        // The only path of an unknown name leads to itself.
        return dictionary != null && line.from() < 0
                ? new NamedList(
                        list,
                        Collections.nCopies(
                                list.ids().length, new String(request.names().get(0), UTF_8)))
                : NamedList.of(list, VertexNames.of(dictionary));
    }

    /** All the route's shortest paths. A one-sided search grows from the source alone, as a cross-check. */
    public ShortestPaths allPaths(Route route, boolean isOneSided) {
        return isOneSided
                ? search().pathsFromOneSide(route, graph.version())
                : search().paths(route, graph.version(), Long.MAX_VALUE);
    }

    /** For many paths that share an end. It pays once they are more than {@link #queriesPerWholeSearch}. */
    public PathTree newPathTree() {
        return search().newPathTree(graph.version());
    }

    /** In place of {@link #newPathTree}, for a graph with weights. Give its roots version 0. */
    public WeightedTree newWeightedTree() {
        return search().newWeightedTree();
    }

    public boolean isWeighted() {
        return graph.isWeighted();
    }

    /** It is -1 if there is no such edge. The graph must have weights. */
    public int weight(int from, int to) {
        return graph.weightBetween(from, to);
    }

    /** About how many separate queries cost what one search of the whole graph does. */
    public double queriesPerWholeSearch() {
        return graph.queriesPerWholeSearch();
    }

    private Footprint footprint(long indexBytes) {
        GraphSize size = graph.size();
        return new Footprint(
                graph.edgeCount(),
                graph.vertexCount(),
                size.liveVertices(),
                size.sparseVertices(),
                size.longEntries(),
                graph.listBytes(),
                dictionary == null ? 0 : dictionary.knownNames().size(),
                dictionary == null ? 0 : dictionary.knownNames().textBytes(),
                window == null ? 0 : window.edgesHeld(),
                watches.size(),
                threads,
                indexBytes,
                graph.isWeighted());
    }

    private int distance(Line ids, int following) {
        int others = runs.add(ids.from(), ids.to()) - 1 + following;
        boolean isRun = others + 1 >= Queries.SHORTEST_RUN;
        Queries.CommonEnd shared =
                !isRun ? Queries.CommonEnd.NONE : following > 0 ? Queries.CommonEnd.SOURCE : runs.commonEnd();
        return search().distance(ids.route(), graph.version(), shared, isRun ? others : 0);
    }

    private Search search() {
        search = search != null ? search : new Search(graph);
        return search;
    }

    /** An unknown name gets an id that no edge has, and is not remembered. */
    private Line resolve(Request request) {
        List<byte[]> names = request.names();
        return names.isEmpty()
                ? request.line()
                : request.line().renamed(place -> {
                    int id = Objects.requireNonNull(dictionary).find(names.get(place));
                    return id != NameTable.ABSENT ? id : Arrays.equals(names.get(place), names.get(0)) ? -1 : -2;
                });
    }
}
