package dev.hopstream.server.commands;

import dev.hopstream.server.figures.SlowLog;
import java.util.List;

/** What one command has taken so far. It belongs to the engine's side. */
final class Timing {
    private final Session session;
    private final List<byte[]> words;
    private long searchNanos;
    private long costliestNanos = -1;
    private long costliestQuery;
    private long wholeNanos;

    /** The words must hold no password. */
    Timing(Session session, List<byte[]> words) {
        this.session = session;
        this.words = words;
    }

    void addQuery(long nanos, long query) {
        searchNanos += nanos;
        if (nanos > costliestNanos) {
            costliestNanos = nanos;
            costliestQuery = query;
        }
    }

    void addReply(long nanos) {
        searchNanos += nanos;
    }

    /** For a command that had the engine to itself. */
    void setWhole(long nanos) {
        wholeNanos = nanos;
    }

    /** Call it once all its answers have come. */
    void end(SlowLog log) {
        long nanos = wholeNanos > 0 ? wholeNanos : searchNanos;
        if (log.isSlow(nanos)) {
            log.add(nanos, words, costliestQuery, session.peer.address(), session.shownName());
        }
    }
}
