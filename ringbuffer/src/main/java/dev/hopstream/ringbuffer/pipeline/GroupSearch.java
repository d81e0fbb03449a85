package dev.hopstream.ringbuffer.pipeline;

import dev.hopstream.ringbuffer.events.AnswerLimits;
import dev.hopstream.ringbuffer.events.Line;
import dev.hopstream.solver.edges.VertexList;
import dev.hopstream.solver.graph.Graph;
import dev.hopstream.solver.graph.Search;
import dev.hopstream.solver.search.Queries;

/** Carries queries from a chunk to one thread's {@link Search}, and their answers back. */
final class GroupSearch {
    private final Graph graph;
    final Search search;
    private final Queries group = new Queries();
    private final boolean keepsCosts;
    private final AnswerLimits limits;

    GroupSearch(Graph graph, boolean keepsCosts, AnswerLimits limits) {
        this.graph = graph;
        this.keepsCosts = keepsCosts;
        this.limits = limits;
        search = new Search(graph);
    }

    /** A vertex that the epoch creates after a query is found too, but has no edges at that query's version. */
    void distances(Chunk chunk, int first, int count, Queries.CommonEnd commonEnd) {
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

    /** Answers a query by its own algorithm. */
    VertexList answerAlone(Chunk chunk, int query) {
        long scannedBefore = search.scanned();
        Line line = chunk.line(query);
        search.setOpensEpoch(chunk.opensEpoch && query == 0);
        VertexList list = line.operation().algorithm().answer(search, line, chunk.versionAt(query), limits.perAnswer());
        chunk.scanned[query] = search.scanned() - scannedBefore;
        return list;
    }
}
