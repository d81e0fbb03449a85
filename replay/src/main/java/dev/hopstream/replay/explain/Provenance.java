package dev.hopstream.replay.explain;

import dev.hopstream.output.reports.WeightedPathExplanation.Reweighing;
import dev.hopstream.replay.recording.EdgeWeights;
import dev.hopstream.ringbuffer.events.Line;
import dev.hopstream.ringbuffer.events.Position;
import dev.hopstream.ringbuffer.state.FastForward;
import dev.hopstream.ringbuffer.state.State;
import dev.hopstream.solver.edges.IdPairs;
import dev.hopstream.solver.edges.Weights;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Remembers which operation added each edge that is there, which last changed its weight, and the latest changes. */
final class Provenance implements FastForward.Observer {
    private static final int REWEIGHINGS_KEPT = 5;

    final RecentChanges recent;

    private final Long2LongOpenHashMap addedBy = new Long2LongOpenHashMap();
    private final LongArrayList justAdded = new LongArrayList();
    private final Long2ObjectOpenHashMap<Reweighing> reweighed = new Long2ObjectOpenHashMap<>();
    private final Deque<Reweighing> latestReweighings = new ArrayDeque<>();
    private final @Nullable EdgeWeights weights;
    private @Nullable Line last;

    Provenance(State start) {
        weights = start.isWeighted() ? EdgeWeights.of(start) : null;
        recent = new RecentChanges(weights);
    }

    @Override
    public void changed(boolean isAdd, int from, int to) {
        recent.changed(isAdd, from, to);
        if (isAdd) {
            justAdded.add(IdPairs.of(from, to));
        } else {
            addedBy.remove(IdPairs.of(from, to));
            reweighed.remove(IdPairs.of(from, to));
        }
    }

    @Override
    public void applied(Line line, Position position) {
        recent.applied(line, position);
        while (!justAdded.isEmpty()) {
            noteAdd(justAdded.popLong(), line.weight(), position.operations());
        }
        if (weights != null) {
            weights.apply(line);
        }
        last = line;
    }

    /** The operation's number, or 0 if the edge has been there from the start. */
    long addedBy(int from, int to) {
        return addedBy.get(IdPairs.of(from, to));
    }

    /** The edge's last change of weight since it was added, if any. */
    @Nullable
    Reweighing lastReweighing(int from, int to) {
        return reweighed.get(IdPairs.of(from, to));
    }

    /** The last few changes of any edge's weight, the latest first. */
    List<Reweighing> latestReweighings() {
        return List.copyOf(latestReweighings);
    }

    /** There must have been an operation. */
    Line last() {
        return Objects.requireNonNull(last);
    }

    private void noteAdd(long edge, int weight, long operation) {
        int before = weights == null ? Weights.NONE : weights.between(IdPairs.from(edge), IdPairs.to(edge));
        if (before == Weights.NONE) {
            addedBy.put(edge, operation);
            return;
        }
        Reweighing change = new Reweighing(operation, IdPairs.from(edge), IdPairs.to(edge), before, weight);
        reweighed.put(edge, change);
        latestReweighings.addFirst(change);
        if (latestReweighings.size() > REWEIGHINGS_KEPT) {
            latestReweighings.removeLast();
        }
    }
}
