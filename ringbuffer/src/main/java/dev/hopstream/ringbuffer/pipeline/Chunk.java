package dev.hopstream.ringbuffer.pipeline;

import dev.hopstream.ringbuffer.events.Effect;
import dev.hopstream.ringbuffer.events.Line;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.events.OperationBlock;
import dev.hopstream.ringbuffer.events.RunCounter;
import dev.hopstream.ringbuffer.events.Unfinished;
import dev.hopstream.ringbuffer.timing.BatchProfile;
import dev.hopstream.solver.edges.VertexIds;
import dev.hopstream.solver.edges.VertexList;
import dev.hopstream.solver.edges.Weights;
import dev.hopstream.solver.graph.Graph;
import dev.hopstream.solver.search.Queries;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * The ring's event: a run of operations. Threads hand over runs and not single operations, since an operation can cost
 * less than moving one cache line between cores. Each group of fields is written by one stage and read by later ones.
 */
final class Chunk {
    /** Some consecutive operations, by their places, and the queries among them. Each range stops before its end. */
    record Stretch(int firstPlace, int endPlace, int firstQuery, int endQuery) {}

    static final int CAPACITY = Queries.CAPACITY;

    // The producer's: what the user asked, in the user's ids, with the queries and the updates apart.
    /** Each operation's {@link Effect#code}. */
    final byte[] kinds = new byte[CAPACITY];

    int size;
    int queries;

    /** Two ids for each query from the start, and for each update from {@code 2 * CAPACITY}. */
    private final int[] ids = new int[4 * CAPACITY];

    /** For each query, how many of the chunk's operations come before it. Likewise for updates, from {@code CAPACITY}. */
    private final byte[] places = new byte[2 * CAPACITY];

    /** The vertex for each of those ids, as far as the producer could tell in this numbering. */
    private final int[] vertices = new int[4 * CAPACITY];

    private @Nullable VertexIds numbering;
    /** Whether all its operations are basic. If not, each query has its limit here. */
    boolean isBasic;

    private final int[] hops = new int[CAPACITY];
    /** If it is not basic: by index, the line of each operation that is not. */
    private final @Nullable Line[] lines = new Line[2 * CAPACITY];

    boolean hasWatchLines;
    /** Whether all its queries can go in groups, with no run among them. */
    boolean isPlain;

    /** If all its queries go on with a run, how many came before them and which end they have in common. */
    int runBefore;

    Queries.CommonEnd commonEnd = Queries.CommonEnd.NONE;

    /** Whether no earlier chunk of its epoch has a query. */
    boolean opensEpoch;

    boolean endsEpoch;
    boolean endsBatch;

    @Nullable
    Unfinished unfinished;

    /** Whether its reads share one timeout with others, and if so when that began. */
    boolean sharesTimeout;

    long timeoutStartNanos;

    // The writer's: the graph's version before the first operation.
    int version;

    // The query handlers': they take queries in groups, and count those that they have finished.
    final AtomicInteger taken = new AtomicInteger();
    final AtomicInteger finished = new AtomicInteger();
    final int[] answers = new int[CAPACITY];
    final long[] scanned = new long[CAPACITY];

    /** How long each query took, if the sink asks for that. The ordered stage clears what it has read. */
    final long[] nanos = new long[CAPACITY];

    /** The answer of each query that lists vertices, until it is passed on. A handler may leave it to the ordered stage. */
    final @Nullable VertexList[] lists = new VertexList[CAPACITY];

    /** How many bytes of the {@link ListLimiter}'s room each of those queries holds. */
    final long[] claimedBytes = new long[CAPACITY];

    void clear() {
        isBasic = true;
        hasWatchLines = false;
        isPlain = true;
        size = 0;
        unfinished = null;
        queries = 0;
        taken.setPlain(0);
        finished.setPlain(0);
    }

    /** Has no branch, since the order of queries and updates cannot be predicted. */
    void append(int kind, int from, int to) {
        int isUpdate = isUpdate(kind);
        int index = queries + (-isUpdate & (CAPACITY + size - 2 * queries));
        ids[2 * index] = from;
        ids[2 * index + 1] = to;
        places[index] = (byte) size;
        kinds[size++] = (byte) kind;
        queries += 1 - isUpdate;
    }

    void append(OperationBlock block, int first, int end) {
        for (int i = first; i < end; i++) {
            append(block.kinds[i], block.ids[2 * i], block.ids[2 * i + 1]);
        }
    }

    /** Gives its operations, which must be basic, in their order. */
    void copyTo(OperationBlock block) {
        System.arraycopy(kinds, 0, block.kinds, 0, size);
        int query = 0;
        for (int place = 0; place < size; place++) {
            int isUpdate = isUpdate(kinds[place]);
            int index = query + (-isUpdate & (update(place - query) - query));
            block.ids[2 * place] = ids[2 * index];
            block.ids[2 * place + 1] = ids[2 * index + 1];
            query += 1 - isUpdate;
        }
        block.size = size;
    }

    /** Appends a line that is not basic. */
    void append(Line line) {
        if (isBasic) {
            Arrays.fill(hops, Operation.ANY_HOPS);
            Arrays.fill(lines, null);
            isBasic = false;
        }
        if (line.operation().isQuery()) {
            hops[queries] = line.hops();
            isPlain &= !line.isAnsweredAlone();
        }
        lines[line.operation().isQuery() ? queries : update(updates())] = line;
        hasWatchLines |= line.operation().effect().isOfWatches();
        append(line.operation().effect().code, line.from(), line.to());
    }

    /** One for the kind of an update, and otherwise zero. */
    static int isUpdate(int kind) {
        return -kind >>> 31;
    }

    private int hops(int query) {
        return isBasic ? Operation.ANY_HOPS : hops[query];
    }

    /** Takes off the last queries if they share an end and a quarter of the chunk is left. Returns their count, and gives their ids. */
    int takeLastRun(int[] into) {
        int ofSource = lastRun(0);
        int ofTarget = lastRun(1);
        int run = Math.max(ofSource, ofTarget);
        if (!isBasic || run < 2 || 4 * run > 3 * size) {
            return 0;
        }
        size -= run;
        queries -= run;
        System.arraycopy(ids, 2 * queries, into, 0, 2 * run);
        return run;
    }

    private int lastRun(int end) {
        int run = 0;
        while (run < queries
                && places[queries - 1 - run] == size - 1 - run
                && ids[2 * (queries - 1 - run) + end] == ids[2 * (queries - 1) + end]) {
            run++;
        }
        return run;
    }

    /** Notes whether it has runs, and whether it goes on with the one that the counter has been following. */
    void findRuns(RunCounter counter) {

        if (updates() > 0) {
            counter.reset();
        }
        int length = 0;
        int longest = 0;
        for (int query = 0; query < queries; query++) {
            length = counter.add(from(query), to(query));
            longest = Math.max(longest, length);
        }

        runBefore = isPlain && length >= Queries.SHORTEST_RUN ? Math.max(0, length - queries) : 0;
        commonEnd = counter.commonEnd();
        isPlain &= longest < Queries.SHORTEST_RUN;
        if (updates() > 0) {
            counter.reset();
        }
    }

    /** Looks the ids up, which takes that work off the later stages. */
    void peekAt(VertexIds current) {
        numbering = current;
        for (int i = 0; i < 2 * queries; i++) {
            vertices[i] = current.peek(ids[i]);
        }
        for (int i = 2 * CAPACITY; i < 2 * update(updates()); i++) {
            vertices[i] = current.peek(ids[i]);
        }
    }

    /** Gives the ends of {@code count} operations from this index on, looking up again any that the producer missed. */
    void findVertices(Graph graph, int first, int count, int[] sources, int[] targets) {
        int stale = numbering == graph.numbering() ? 0 : VertexIds.NO_VERTEX;
        for (int i = 0; i < count; i++) {
            int index = first + i;
            boolean known = (vertices[2 * index] | vertices[2 * index + 1] | stale) >= 0;
            sources[i] = known ? vertices[2 * index] : graph.vertex(from(index));
            targets[i] = known ? vertices[2 * index + 1] : graph.vertex(to(index));
        }
    }

    /** Makes the group hold {@code count} queries from this one on. */
    void load(Graph graph, int first, int count, Queries group) {
        boolean isCurrent = numbering == graph.numbering();
        for (int i = 0; i < count; i++) {
            int query = first + i;
            group.sources[i] = vertices[2 * query];
            group.targets[i] = vertices[2 * query + 1];
            group.versions[i] = versionAt(query);
            group.maxHops[i] = hops(query);
            if (!isCurrent || (group.sources[i] | group.targets[i]) < 0) {
                // An id is at distance 0 from itself even if it has no vertex, so any vertex may stand for it.
                group.sources[i] = from(query) == to(query) ? 0 : graph.vertex(from(query));
                group.targets[i] = from(query) == to(query) ? 0 : graph.vertex(to(query));
            }
        }
        group.count = count;
        group.opensEpoch = opensEpoch && first == 0;
    }

    int updates() {
        return size - queries;
    }

    /** How many of its operations have this {@link Effect#code}. */
    int count(int kind) {
        int count = 0;
        for (int place = 0; place < size; place++) {
            count += (1 << kind >> kinds[place]) & 1;
        }
        return count;
    }

    /** The index that stands for this update. A query's is its own number. */
    static int update(int number) {
        return CAPACITY + number;
    }

    int from(int index) {
        return ids[2 * index];
    }

    int to(int index) {
        return ids[2 * index + 1];
    }

    int weight(int index) {
        Line line = isBasic ? null : lines[index];
        return line == null ? Weights.NONE : line.weight();
    }

    int kind(int index) {
        return kinds[places[index]];
    }

    Line line(int index) {
        Line line = isBasic ? null : lines[index];
        return line != null ? line : new Line(Operation.of(kind(index)), from(index), to(index));
    }

    boolean isAnsweredAlone(int query) {
        Line line = isBasic ? null : lines[query];
        return line != null && line.isAnsweredAlone();
    }

    /** Whether it lists vertices that a handler can find. A report of the watches is left to the ordered stage. */
    boolean needsList(int query) {
        return isAnsweredAlone(query)
                && line(query).operation().listsVertices()
                && line(query).operation().changesNothing();
    }

    /** Whether this query only asks, and is not one that changes the watches. */
    boolean isRead(int query) {
        Line line = hasWatchLines ? lines[query] : null;
        return line == null || line.operation().changesNothing();
    }

    /** The first query after this one that lists vertices, or else the number of queries. The chunk must not be basic. */
    int nextListAfter(int query) {
        for (int next = query + 1; next < queries; next++) {
            Line line = lines[next];
            if (line != null && line.operation().listsVertices()) {
                return next;
            }
        }
        return queries;
    }

    /** The operations from this query up to that one. The first stretch also has the updates before its first query. */
    Stretch stretch(int firstQuery, int endQuery) {
        return new Stretch(
                firstQuery == 0 ? 0 : places[firstQuery],
                endQuery == queries ? size : places[endQuery],
                firstQuery,
                endQuery);
    }

    Stretch whole() {
        return stretch(0, queries);
    }

    boolean hasTimedOutQuery() {
        for (int query = 0; query < queries; query++) {
            if (answers[query] == VertexList.TimedOut.NUMBER) {
                return true;
            }
        }
        return false;
    }

    /** The version that this query must see. */
    int versionAt(int query) {
        return version + places[query] - query;
    }

    /** The first of its answered queries that read the most, numbered from 1. It must have a query. */
    BatchProfile.Query costliest() {
        int most = 0;
        for (int query = 1; query < queries; query++) {
            most = scanned[query] > scanned[most] ? query : most;
        }
        return new BatchProfile.Query(most + 1L, line(most), answers[most], scanned[most]);
    }

    boolean hasUntakenQueries() {
        return taken.get() < queries;
    }

    boolean isAnswered() {
        return finished.get() == queries;
    }
}
