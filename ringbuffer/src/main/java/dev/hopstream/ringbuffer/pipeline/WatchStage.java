package dev.hopstream.ringbuffer.pipeline;

import dev.hopstream.ringbuffer.events.Effect;
import dev.hopstream.ringbuffer.events.Line;
import dev.hopstream.solver.edges.VertexList;
import dev.hopstream.solver.watch.WatchSearch;
import dev.hopstream.solver.watch.Watches;

/**
 * The part of the ordered stage that keeps the watches. It sees each chunk in order while the chunk's epoch is open, so it can search at
 * any report's own version. The handlers have by then answered each new watch, as the bounded query that it is.
 */
final class WatchStage {
    private final Watches watches;
    private final WatchSearch search;

    /** By query of the present chunk, if it is a watch: whether it has replaced one whose last answer was another. */
    private final boolean[] hasReplaced = new boolean[Chunk.CAPACITY];

    /** Likewise: whether there was no room for it. */
    private final boolean[] wasRefused = new boolean[Chunk.CAPACITY];

    WatchStage(Watches watches, WatchSearch search) {
        this.watches = watches;
        this.search = search;
    }

    boolean needs(Chunk chunk) {
        return chunk.hasWatchLines || !watches.isEmpty();
    }

    /** Whether this query, which it has taken, is a watch that has replaced one whose last answer was another. */
    boolean hasReplacedAnswer(Chunk chunk, int query) {
        return isWatch(chunk, query) && hasReplaced[query];
    }

    boolean wasRefused(Chunk chunk, int query) {
        return isWatch(chunk, query) && wasRefused[query];
    }

    private static boolean isWatch(Chunk chunk, int query) {
        return !chunk.isRead(query) && chunk.line(query).operation().effect() == Effect.WATCH;
    }

    void take(Chunk chunk, Chunk.Stretch stretch) {
        for (int place = stretch.firstPlace(), query = stretch.firstQuery(); place < stretch.endPlace(); place++) {
            int kind = chunk.kinds[place];
            int index = Chunk.isUpdate(kind) == 1 ? Chunk.update(place - query) : query++;
            if (kind == Effect.ADD.code) {
                watches.noteAdd(chunk.from(index), chunk.to(index));
            } else if (kind == Effect.DELETE.code) {
                watches.noteDelete(chunk.from(index), chunk.to(index));
            } else if (chunk.hasWatchLines) {
                take(chunk, index, chunk.line(index));
            }
        }
    }

    private void take(Chunk chunk, int index, Line line) {
        switch (line.operation().effect()) {
            case WATCH -> {
                hasReplaced[index] = watches.hasOtherAnswer(line.from(), line.to(), chunk.answers[index]);
                wasRefused[index] = !watches.put(line.from(), line.to(), line.hops(), chunk.answers[index]);
                if (wasRefused[index]) {
                    chunk.answers[index] = VertexList.TooLarge.NUMBER;
                }
            }
            case UNWATCH -> watches.remove(line.from(), line.to());
            case REPORT -> {
                VertexList changes = watches.report(search, chunk.versionAt(index));
                chunk.scanned[index] = 0;
                chunk.lists[index] = changes;
                chunk.answers[index] = changes.number();
            }
            default -> {}
        }
    }
}
