package dev.hopstream.replay.explain;

import dev.hopstream.ringbuffer.events.Line;
import dev.hopstream.ringbuffer.events.Position;
import dev.hopstream.ringbuffer.state.FastForward;
import dev.hopstream.solver.edges.IdPairs;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Remembers which operation added each edge that is there, and the latest changes. */
final class Provenance implements FastForward.Observer {
    final RecentChanges recent = new RecentChanges();

    private final Long2LongOpenHashMap addedBy = new Long2LongOpenHashMap();
    private final LongArrayList justAdded = new LongArrayList();
    private @Nullable Line last;

    @Override
    public void changed(boolean isAdd, int from, int to) {
        recent.changed(isAdd, from, to);
        if (isAdd) {
            justAdded.add(IdPairs.of(from, to));
        } else {
            addedBy.remove(IdPairs.of(from, to));
        }
    }

    @Override
    public void applied(Line line, Position position) {
        recent.applied(line, position);
        while (!justAdded.isEmpty()) {
            addedBy.put(justAdded.popLong(), position.operations());
        }
        last = line;
    }

    /** The operation's number, or 0 if the edge has been there from the start. */
    long addedBy(int from, int to) {
        return addedBy.get(IdPairs.of(from, to));
    }

    /** There must have been an operation. */
    Line last() {
        return Objects.requireNonNull(last);
    }
}
