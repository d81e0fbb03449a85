package dev.hopstream.solver.graph;

import dev.hopstream.solver.edges.Cores;
import dev.hopstream.solver.edges.EdgeList;
import dev.hopstream.solver.edges.EdgeSink;
import dev.hopstream.solver.edges.IdPairs;
import dev.hopstream.solver.edges.VertexIds;
import dev.hopstream.solver.edges.Weights;
import dev.hopstream.solver.layout.Delta;
import dev.hopstream.solver.layout.Direction;
import dev.hopstream.solver.layout.Layout;
import dev.hopstream.solver.planner.IndexKind;
import dev.hopstream.solver.planner.IndexOrder;
import dev.hopstream.solver.planner.Planner;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.concurrent.Executor;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A directed graph that remembers its recent versions: a base, plus a delta for the current <em>epoch</em>.
 *
 * <p>Each add or delete makes a new version, even if it changes nothing. Any number of {@link Search}es may read any
 * versions of the epoch at once, so long as nothing changes the graph meanwhile. {@link #openEpoch} must come at
 * least once in every {@link #EPOCH} updates, and vertex numbers and versions hold only until it does. Ids are the
 * user's and never change. A parameter named {@code source}, {@code target} or {@code vertex} is a vertex number, and only
 * the solver and the pipeline may call a method that takes or gives one.
 *
 * <p>It takes about 10 bytes an edge and 50 a vertex.
 */
public final class Graph {
    public static final int EPOCH = Delta.EPOCH;

    /** Its size is counted again after one change for this many vertices. */
    private static final int VERTICES_PER_UNCOUNTED_CHANGE = 64;

    /** It is for the whole process, as the heap is. */
    private static volatile long firstIndexRoom = Long.MAX_VALUE;

    private final Tuning tuning;

    private final Cores cores;
    private final Planner planner;
    private final boolean isView;
    private final boolean isWeighted;
    private LaidOutGraph laidOut;
    private volatile VertexIds numbering;
    private @Nullable Rebuild rebuild;
    private @Nullable Executor background;
    private boolean rebuildRequested;
    private long rebuilds;
    private long changes;
    private long changesBeforeEpoch;

    /** The upkeep of earlier layouts and their rebuilds. */
    private long pastUpkeep;

    private GraphSize size = new GraphSize(0, 0, 0);
    private long changesAtNextCount;
    private long indexRoom = firstIndexRoom;

    /** The most that the index of the rebuild under way may take. */
    private long orderedIndexBytes;

    /** Empties the edge list, to use its memory again. */
    public Graph(EdgeList edges, Tuning tuning) {
        this(edges, tuning, Cores.ONE);
    }

    /** The cores are for this first layout, and for an index after a burst of changes. */
    public Graph(EdgeList edges, Tuning tuning, Cores cores) {
        this.tuning = tuning;
        this.cores = cores;
        isWeighted = edges.isWeighted();
        laidOut = new LaidOutGraph(edges, tuning, IndexOrder.of(tuning.index()).within(indexRoom), cores, cores);
        planner = new Planner(tuning.index(), laidOut.layout, laidOut.index);
        numbering = laidOut.layout.ids();
        isView = false;
    }

    private Graph(Graph viewed, IndexKind index) {
        tuning = viewed.tuning;
        cores = viewed.cores;
        isWeighted = viewed.isWeighted;
        laidOut = viewed.laidOut;
        planner = new Planner(index, laidOut.layout, laidOut.index);
        numbering = viewed.numbering;
        isView = true;
    }

    /** Graphs that are made from now on start with this limit on the bytes of an index. */
    public static void limitFirstIndexes(long bytes) {
        firstIndexRoom = bytes;
    }

    /**
     * Has indexes take no more than this many bytes, by dropping the present one if need be. Returns the most that they can take until the next
     * call, which is over the limit only while one that was ordered earlier is being built. Call it between epochs.
     */
    public long limitIndexes(long bytes) {
        if (indexBytes() > bytes && laidOut.index.exists()) {
            laidOut.index.drop();
        }
        indexRoom = Math.min(bytes, 2 * mostIndexBytes(IndexKind.AUTO));
        return Math.max(indexRoom, indexBytes());
    }

    /** The most that the present index takes, with any that is being built. */
    public long indexBytes() {
        return mostIndexBytes(laidOut.index.kind()) + orderedIndexBytes;
    }

    /** The size of the arrays that hold its lists, which shrink only in a rebuild. */
    public long listBytes() {
        return Integer.BYTES
                * ((long) laidOut.layout.out().lists().cells.length
                        + laidOut.layout.in().lists().cells.length);
    }

    /** It lags by a few changes, so that counting costs a constant for each change. The epoch must have had no update. */
    public GraphSize size() {
        if (changes >= changesAtNextCount) {
            size = GraphSize.of(laidOut.layout, edgeCount());
            changesAtNextCount = changes + 1 + vertexCount() / VERTICES_PER_UNCOUNTED_CHANGE;
        }
        return size;
    }

    /** From now on the graph is laid out again on this executor, beside the updates. Without one, {@link #openEpoch} waits for that. */
    public void rebuildOn(Executor executor) {
        background = executor;
    }

    /** Has the graph laid out again from the next epoch on, unless that is already under way. */
    public void requestRebuild() {
        rebuildRequested = true;
    }

    /** How many rebuilds have ended. */
    public long rebuilds() {
        return rebuilds;
    }

    public boolean isRebuilding() {
        return rebuild != null;
    }

    /** A count of the steps spent on the graph's own affairs, and not on any one update. Only its growth means anything. */
    public long upkeep() {
        return pastUpkeep + laidOut.upkeep() + (rebuild == null ? 0 : rebuild.steps());
    }

    /** The vertex with this id, or {@link VertexIds#NO_VERTEX}. */
    public int vertex(int id) {
        return laidOut.layout.ids().find(id);
    }

    /** The present numbering, which any thread may {@link VertexIds#peek} at. */
    public VertexIds numbering() {
        return numbering;
    }

    /** The vertex with this id, made if need be. Only the ends of an add may be created. */
    public int createVertex(int id) {
        return laidOut.layout.ids().findOrCreate(id);
    }

    public int id(int vertex) {
        return laidOut.layout.ids().id(vertex);
    }

    /** Vertices are numbered from 0 up to this. Some may have lost all their edges. */
    public int vertexCount() {
        return laidOut.layout.ids().size();
    }

    public int edgeCount() {
        return laidOut.edgeCount;
    }

    /** How many updates have changed it since it was made. */
    public long changes() {
        return changes;
    }

    /** The newest version, counted from the start of the epoch. */
    public int version() {
        return laidOut.version;
    }

    /** The techniques in use, with nothing left to choose. */
    public Tuning tuningInUse() {
        return new Tuning(laidOut.layout.lists(), tuning.pruning(), laidOut.index.kind());
    }

    /** Starts loading what updates between these vertices will need. Any may be {@link VertexIds#NO_VERTEX}. */
    public void prefetch(int[] sources, int[] targets, int count) {
        laidOut.prefetch(sources, targets, count);
    }

    /** For a graph without weights. Returns whether the edge is new. */
    public boolean add(int source, int target) {
        return laidOut.add(source, target) && changed(Weights.NONE, source, target);
    }

    /** Adds the edge or sets its weight, which is {@link Weights#NONE} if the graph has none. Returns whether that changed anything. */
    public boolean add(int source, int target, int weight) {
        requireFitting(weight);
        return isWeighted()
                ? laidOut.add(source, target, weight) && changed(weight, source, target)
                : add(source, target);
    }

    /** Whether distances add up weights, in place of counting edges. It never changes, and any thread may call this. */
    public boolean isWeighted() {
        return isWeighted;
    }

    /** The edge's weight at the newest version, or {@link Weights#NONE} if it is not there. It takes ids, and the graph must have weights. */
    public int weightBetween(int from, int to) {
        int source = vertex(from);
        int target = vertex(to);
        return source == VertexIds.NO_VERTEX || target == VertexIds.NO_VERTEX
                ? Weights.NONE
                : laidOut.layout.out().weight(source, target, version());
    }

    /** Promises that no search of this epoch will read a version before the newest, so that an index can take those changes together. */
    public void forgetEarlierVersions() {
        laidOut.index.forgetEarlierVersions();
    }

    /** Returns whether the edge was there. Either end may be {@link VertexIds#NO_VERTEX}. */
    public boolean delete(int source, int target) {
        return laidOut.delete(source, target) && changed(Backlog.DELETE, source, target);
    }

    /** Makes a new version that is the same as the last. */
    public void skipVersion() {
        laidOut.version++;
    }

    /** Deletes every edge at this id. They may fill many epochs, so it opens those itself, and no search of this epoch may be pending. */
    public void deleteVertex(int id) {
        if (vertex(id) == VertexIds.NO_VERTEX) {
            return;
        }
        LongArrayList edges = new LongArrayList();
        edgesAt(id, (from, to) -> edges.add(IdPairs.of(from, to)));
        edges.forEach((long edge) -> {
            if (version() == EPOCH) {
                openEpoch();
            }
            delete(vertex(IdPairs.from(edge)), vertex(IdPairs.to(edge)));
        });
        openEpoch();
    }

    /** Gives each edge at this id, as the newest version has them. A loop comes twice. */
    public void edgesAt(int id, EdgeSink sink) {
        if (vertex(id) != VertexIds.NO_VERTEX) {
            Arrays.stream(neighbourIds(laidOut.layout.out(), vertex(id))).forEach(target -> sink.edge(id, target));
            Arrays.stream(neighbourIds(laidOut.layout.in(), vertex(id))).forEach(source -> sink.edge(source, id));
        }
    }

    /** Whether the id is at either end of an edge at any version of the epoch. */
    public boolean hasEdgeAt(int id) {
        int vertex = vertex(id);
        return vertex != VertexIds.NO_VERTEX
                && (laidOut.layout.out().onward().contains(vertex)
                        || laidOut.layout.in().onward().contains(vertex));
    }

    /** How many vertices have an edge. The epoch must have had no update. */
    public int verticesWithEdges() {
        long[] sources = laidOut.layout.out().onward().words();
        long[] targets = laidOut.layout.in().onward().words();
        int count = 0;
        for (int word = 0; word < sources.length; word++) {
            count += Long.bitCount(sources[word] | targets[word]);
        }
        return count;
    }

    /** Whether the edge between these ids was there when the epoch opened. */
    public boolean hadEdge(int from, int to) {
        int source = vertex(from);
        int target = vertex(to);
        return source != VertexIds.NO_VERTEX
                && target != VertexIds.NO_VERTEX
                && laidOut.layout.contains(source, target);
    }

    /** The ids that have a vertex. Some may have lost all their edges. */
    public IntStream ids() {
        return IntStream.range(0, vertexCount()).map(this::id);
    }

    /**
     * A graph for made-up queries, which reads this one's layout and leaves no trace on it. It must not be updated, nor used
     * beside this one, whose epoch must have had no update.
     */
    public Graph viewForWarmUp(boolean usesIndex) {
        // A query would have an index that lags catch up, at the real planner's expense.
        return new Graph(this, usesIndex && laidOut.index.catchUpCost() == 0 ? laidOut.index.kind() : IndexKind.NONE);
    }

    /** How many queries a thread should take at once in this epoch. */
    public int groupSize() {
        return planner.plan().groupSize();
    }

    /** About how many separate queries cost what one search of the whole graph does. */
    public double queriesPerWholeSearch() {
        return laidOut.layout.entries() / (1 + planner.queryCost());
    }

    /** The index that this epoch's queries may use. */
    public IndexKind indexInUse() {
        return planner.plan().usesIndex() ? laidOut.index.kind() : IndexKind.NONE;
    }

    /** How many queries of the ended epochs shared half of their search with others. It is for tests. */
    public long sharedQueries() {
        return planner.sharedQueries();
    }

    /** The work of every ended epoch, in the planner's unit. It is for tests. */
    public long work() {
        return planner.work();
    }

    /** Forgets every version but the newest, makes room for {@link #EPOCH} more updates, and does a slice of any rebuild. */
    public void openEpoch() {
        if (isView) {
            planner.endEpoch(0, 0, laidOut.edgeCount);
            return;
        }

        int updates = laidOut.version;
        laidOut.fold();
        long scanned = planner.endEpoch(updates, changes - changesBeforeEpoch, laidOut.edgeCount);
        laidOut.scanned += scanned;
        laidOut.changes += changes - changesBeforeEpoch;
        changesBeforeEpoch = changes;

        if (rebuild != null || rebuildRequested || laidOut.isOutdated() || wantsIndex()) {
            continueRebuild(updates, scanned);
        }
        planner.follow(laidOut.layout, laidOut.index);
        if (background != null) {
            laidOut.layout.out().lists().prepareToGrow(background);
            laidOut.layout.in().lists().prepareToGrow(background);
        }
    }

    /** Lists the newest version's edges by their ids, those of one source together. */
    public EdgeCursor edges() {
        return new EdgeCursor(laidOut);
    }

    public Layout layout() {
        return laidOut.layout;
    }

    Planner planner() {
        return planner;
    }

    private int[] neighbourIds(Direction direction, int vertex) {
        IntArrayList neighbours = new IntArrayList();
        direction.neighbours(vertex, version(), neighbours);
        return neighbours.intStream().map(this::id).toArray();
    }

    private void requireFitting(int weight) {
        if (isWeighted ? !Weights.isWeight(weight) : weight != Weights.NONE) {
            throw new IllegalArgumentException(
                    "a graph " + (isWeighted ? "with" : "without") + " weights cannot take the weight " + weight);
        }
    }

    private boolean changed(int weight, int source, int target) {
        changes++;
        if (rebuild != null) {
            rebuild.note(weight, id(source), id(target));
        }
        return true;
    }

    private boolean wantsIndex() {
        return planner.wantsRebuild() && IndexOrder.anyFits(roomForNextIndex(), vertexCount(), isWeighted());
    }

    private long mostIndexBytes(IndexKind kind) {
        return IndexOrder.mostBytes(kind, vertexCount(), isWeighted());
    }

    /** The present index serves until the next is built. */
    private long roomForNextIndex() {
        return indexRoom - mostIndexBytes(laidOut.index.kind());
    }

    private void continueRebuild(int updates, long scanned) {
        rebuildRequested = false;
        if (rebuild == null || rebuild.wasAbandoned()) {
            pastUpkeep += rebuild == null ? 0 : rebuild.steps();
            IndexOrder order = planner.order(laidOut.edgeCount).within(roomForNextIndex());
            orderedIndexBytes = Math.min(order.room(), mostIndexBytes(order.kind()));
            rebuild = new Rebuild(
                    laidOut,
                    edges -> new LaidOutGraph(edges, tuning, order, Cores.ONE, cores),
                    background == null ? Runnable::run : background);
        }

        LaidOutGraph next;
        do {
            next = rebuild.advance(updates, scanned);
        } while (next == null && background == null);
        if (next != null) {
            pastUpkeep = upkeep() - next.upkeep();
            laidOut = next;
            numbering = next.layout.ids();
            rebuild = null;
            rebuilds++;
            orderedIndexBytes = 0;
            changesAtNextCount = changes;
        }
    }
}
