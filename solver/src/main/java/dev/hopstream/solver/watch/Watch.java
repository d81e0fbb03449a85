package dev.hopstream.solver.watch;

import dev.hopstream.solver.search.PointSearch;
import org.jspecify.annotations.Nullable;

/** A watched pair of ids, and the answer that was last given for it. */
final class Watch {
    final int from;
    final int to;
    final int hops;
    int answer;
    /** Whether it is in the list of those to ask again. */
    boolean isSuspect;

    /** The number of the last {@link Watches.Cursor} that gave it. */
    int givenBy;
    /** For each {@link WatchIndex}, the watch before it and the one after it under the same key. */
    final @Nullable Watch[] links = new Watch[2 * WatchIndex.COUNT];

    Watch(int from, int to, int hops, int answer) {
        this.from = from;
        this.to = to;
        this.hops = hops;
        this.answer = answer;
    }

    /** The most edges on a path whose coming, or else whose going, would change its answer. */
    int longestPathThatMatters(boolean isAdd) {
        return answer == PointSearch.UNREACHABLE ? (isAdd ? hops : 0) : (isAdd ? answer - 1 : answer);
    }

    /** An update that changes its answer lies within this many edges of one of its ends. */
    int radius() {
        return (Math.max(longestPathThatMatters(true), longestPathThatMatters(false)) - 1) / 2;
    }
}
