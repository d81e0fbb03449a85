package dev.hopstream.replay.generator;

import dev.hopstream.solver.edges.IdPairs;
import it.unimi.dsi.fastutil.longs.LongArrays;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.Random;

/** The ends of a generator's queries. */
final class QueryPairs {
    static final int FAN_RUN = 100;

    private static final int LONGEST_WALK = 4;

    private final QueryStyle style;
    private final Random random;
    private final int[] ids;
    /** For walks: every edge that the graph was given with, sorted. */
    private final long[] edges;

    private long made;
    private int commonEnd;
    private boolean sharesSource;

    QueryPairs(QueryStyle style, Random random, int[] ids, LongList graph) {
        this.style = style;
        this.random = random;
        this.ids = ids;
        edges = style == QueryStyle.WALK ? graph.longStream().sorted().toArray() : LongArrays.EMPTY_ARRAY;
    }

    long next() {
        return switch (style) {
            case UNIFORM -> uniform();
            case WALK -> walk();
            case FAN -> fan();
        };
    }

    long uniform() {
        return IdPairs.of(anyVertex(), anyVertex());
    }

    private long walk() {
        long first = edges[random.nextInt(edges.length)];
        int end = IdPairs.to(first);
        for (int steps = random.nextInt(LONGEST_WALK); steps > 0; steps--) {
            int start = IdPairs.firstFrom(edges, end);
            int count = IdPairs.placeOf(edges, IdPairs.of(end, -1)) - start;
            end = count == 0 ? end : IdPairs.to(edges[start + random.nextInt(count)]);
        }
        return IdPairs.of(IdPairs.from(first), end);
    }

    private long fan() {
        if (made++ % FAN_RUN == 0) {
            commonEnd = anyVertex();
            sharesSource = random.nextBoolean();
        }
        return sharesSource ? IdPairs.of(commonEnd, anyVertex()) : IdPairs.of(anyVertex(), commonEnd);
    }

    private int anyVertex() {
        return ids[random.nextInt(ids.length)];
    }
}
