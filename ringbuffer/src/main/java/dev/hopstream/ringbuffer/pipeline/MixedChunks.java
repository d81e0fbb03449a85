package dev.hopstream.ringbuffer.pipeline;

import dev.hopstream.solver.graph.Graph;
import dev.hopstream.solver.search.Queries;

/**
 * One handler's way with a chunk that has runs, or queries that are answered alone. Each run is a group, and so is each such query. Where a
 * group ends depends only on where it starts, so the groups are the same whichever threads take them.
 */
final class MixedChunks {
    private final Graph graph;
    private final GroupSearch groups;
    private final ListLimiter lists;

    MixedChunks(Graph graph, GroupSearch groups, ListLimiter lists) {
        this.graph = graph;
        this.groups = groups;
        this.lists = lists;
    }

    /** Returns how many queries it took. */
    int answer(Chunk chunk) {
        int done = 0;
        for (int first = chunk.taken.get(); first < chunk.queries; first = chunk.taken.get()) {
            Queries.CommonEnd commonEnd = commonEnd(chunk, first);
            int count =
                    switch (commonEnd) {
                        case SOURCE -> sharing(chunk, first, true, Chunk.CAPACITY);
                        case TARGET -> sharing(chunk, first, false, Chunk.CAPACITY);
                        case NONE -> separate(chunk, first);
                    };
            if (chunk.taken.compareAndSet(first, first + count)) {
                if (chunk.isAnsweredAlone(first)) {
                    answerAlone(chunk, first);
                } else {
                    groups.distances(chunk, first, count, commonEnd);
                }
                done += count;
            }
        }
        return done;
    }

    private void answerAlone(Chunk chunk, int query) {
        if (chunk.needsList(query)) {
            lists.findIfThereIsRoom(chunk, query, groups);
        } else if (chunk.line(query).operation().changesNothing()) {
            chunk.answers[query] =
                    groups.answerAlone(chunk, query, Integer.MAX_VALUE).number();
        }
    }

    private static Queries.CommonEnd commonEnd(Chunk chunk, int first) {
        if (chunk.runBefore > 0) {
            return chunk.commonEnd;
        }
        if (sharing(chunk, first, true, Queries.SHORTEST_RUN) == Queries.SHORTEST_RUN) {
            return Queries.CommonEnd.SOURCE;
        }
        return sharing(chunk, first, false, Queries.SHORTEST_RUN) == Queries.SHORTEST_RUN
                ? Queries.CommonEnd.TARGET
                : Queries.CommonEnd.NONE;
    }

    /** How many distance queries from this one on have its source, or its target, up to a limit. */
    private static int sharing(Chunk chunk, int first, boolean source, int most) {
        int next = first;
        while (next < Math.min(chunk.queries, first + most)
                && !chunk.isAnsweredAlone(next)
                && (source ? chunk.from(next) == chunk.from(first) : chunk.to(next) == chunk.to(first))) {
            next++;
        }
        return next - first;
    }

    /** The size of the group at a query that begins no run. */
    private int separate(Chunk chunk, int first) {
        int end = chunk.isAnsweredAlone(first) ? first : Math.min(chunk.queries, first + graph.groupSize());
        int next = first + 1;
        while (next < end && !chunk.isAnsweredAlone(next) && commonEnd(chunk, next) == Queries.CommonEnd.NONE) {
            next++;
        }
        return next - first;
    }
}
