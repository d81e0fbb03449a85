package dev.hopstream.ringbuffer.pipeline;

import dev.hopstream.ringbuffer.events.Line;
import dev.hopstream.solver.edges.VertexList;
import dev.hopstream.solver.graph.Graph;
import dev.hopstream.solver.graph.Search;
import dev.hopstream.solver.search.Deadline;
import dev.hopstream.solver.search.Queries;
import dev.hopstream.solver.search.Timeout;
import java.util.Arrays;

/** Carries queries from a chunk to one thread's {@link Search}, and their answers back. */
final class GroupSearch {
    private final Graph graph;
    final Search search;
    private final Queries group = new Queries();
    private final boolean keepsCosts;
    private final boolean hasTimeout;
    private final boolean isTimed;

    /** It is applied only while a read is answered, since the owner's search also serves the watches. */
    private final Deadline deadline;

    GroupSearch(Graph graph, Wiring wiring) {
        this.graph = graph;
        isTimed = wiring.answers().timesSearches();
        keepsCosts = isTimed || wiring.meter() != null;
        Timeout timeout = wiring.timeout();
        hasTimeout = timeout != null;
        deadline = new Deadline(timeout);
        search = new Search(graph, deadline);
    }

    /** A vertex that the epoch creates after a query is found too, but has no edges at that query's version. */
    void distances(Chunk chunk, int first, int count, Queries.CommonEnd commonEnd) {
        if (isTimed || hasTimeout) {
            distancesByTheClock(chunk, first, count, commonEnd);
        } else {
            answerGroup(chunk, first, count, commonEnd);
        }
    }

    /** Answers a read by its own algorithm, which may refuse to list more than {@code most} vertices. */
    VertexList answerAlone(Chunk chunk, int query, int most) {
        long start = isTimed ? System.nanoTime() : 0;
        long scannedBefore = search.scanned();
        Line line = chunk.line(query);
        search.setOpensEpoch(chunk.opensEpoch && query == 0);
        VertexList list = !hasTimeout || applyDeadline(chunk)
                ? line.operation().algorithm().answer(search, line, chunk.versionAt(query), most)
                : new VertexList.TimedOut();
        deadline.lift();
        chunk.scanned[query] = search.scanned() - scannedBefore;
        if (isTimed) {
            chunk.nanos[query] = System.nanoTime() - start;
        }
        return list;
    }

    private void distancesByTheClock(Chunk chunk, int first, int count, Queries.CommonEnd commonEnd) {
        long start = System.nanoTime();
        if (hasTimeout) {
            distancesInTime(chunk, first, first + count, commonEnd);
        } else {
            answerGroup(chunk, first, count, commonEnd);
        }
        if (isTimed) {
            shareTime(chunk, first, first + count, System.nanoTime() - start);
        }
    }

    private static void shareTime(Chunk chunk, int first, int end, long nanos) {
        long entries = 0;
        for (int query = first; query < end; query++) {
            entries += 1 + chunk.scanned[query];
        }
        double nanosPerEntry = (double) nanos / entries;
        for (int query = first; query < end; query++) {
            chunk.nanos[query] = (long) (nanosPerEntry * (1 + chunk.scanned[query]));
        }
    }

    /** A new watch never times out, so the group is cut wherever reads and watches meet. */
    private void distancesInTime(Chunk chunk, int first, int end, Queries.CommonEnd commonEnd) {
        for (int start = first, next = first; start < end; start = next) {
            boolean isRead = chunk.isRead(start);
            while (next < end && chunk.isRead(next) == isRead) {
                next++;
            }
            if (!isRead || applyDeadline(chunk)) {
                answerGroup(chunk, start, next - start, commonEnd);
            } else {
                Arrays.fill(chunk.answers, start, next, VertexList.TimedOut.NUMBER);
                Arrays.fill(chunk.scanned, start, next, 0);
            }
            deadline.lift();
        }
    }

    /** Returns whether there is any time left. */
    private boolean applyDeadline(Chunk chunk) {
        if (chunk.sharesTimeout) {
            deadline.applyFrom(chunk.timeoutStartNanos);
        } else {
            deadline.applyToEach();
        }
        return deadline.beginQuery();
    }

    private void answerGroup(Chunk chunk, int first, int count, Queries.CommonEnd commonEnd) {
        chunk.load(graph, first, count, group);
        if (group.commonEnd
                != commonEnd) { // As in the search, a needless store of a reference would cost a shared cache line.
            group.commonEnd = commonEnd;
        }
        group.restOfRun = chunk.runBefore;
        search.answer(group);
        System.arraycopy(group.distances, 0, chunk.answers, first, count);
        if (keepsCosts) {
            System.arraycopy(group.costs, 0, chunk.scanned, first, count);
        }
    }
}
