package dev.hopstream.replay.questions;

import dev.hopstream.ringbuffer.events.Line;
import dev.hopstream.ringbuffer.events.OperationSink;
import dev.hopstream.ringbuffer.events.Position;
import dev.hopstream.ringbuffer.events.Workload;
import dev.hopstream.ringbuffer.journal.UpdatedEdges;
import dev.hopstream.solver.edges.EdgeList;
import java.io.IOException;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A workload read up to some operation: the edges at that version, and which operation added each. */
final class History implements OperationSink {

    private final UpdatedEdges edges;
    private final Predicate<Position> isGoal;
    private final @Nullable RecentUpdates recent;
    private Position position;
    private boolean reachedGoal;
    private @Nullable Line goal;

    /** Reads until {@code isGoal} holds, or to the end. The workload's graph stands at {@code start}. */
    History(Workload workload, Position start, Predicate<Position> isGoal) throws IOException {
        this(workload, start, isGoal, null);
    }

    /** It also passes on to {@code recent} all that it reads. */
    History(Workload workload, Position start, Predicate<Position> isGoal, @Nullable RecentUpdates recent)
            throws IOException {
        this.recent = recent;
        this.isGoal = isGoal;
        position = start;
        reachedGoal = isGoal.test(start);
        edges = new UpdatedEdges(start.operations());
        workload.readGraph((from, to) -> {
            edges.baseEdge(from, to);
            if (recent != null) {
                recent.baseEdge(from, to);
            }
        });
        boolean more = true;
        while (more && !reachedGoal) {
            more = workload.readBatch(this);
        }
    }

    boolean reachedGoal() {
        return reachedGoal;
    }

    /** Its count of batches leaves out the one that holds the goal. */
    Position position() {
        return position;
    }

    /** The operation at which it reached its goal. */
    Line goal() {
        return Objects.requireNonNull(goal);
    }

    /** The edges at this version. Call it before {@link #addedBy}. */
    EdgeList edges() {
        EdgeList present = new EdgeList();
        edges.sendTo(present);
        return present;
    }

    /** The operation that added an edge of this version, or 0 if it has been there from the start. */
    long addedBy(int from, int to) {
        return edges.addedBy(from, to);
    }

    @Override
    public void operation(Line line) {
        if (!reachedGoal) {
            position = new Position(
                    position.batches(),
                    position.operations() + 1,
                    position.queries() + (line.operation().isQuery() ? 1 : 0));
            edges.apply(line.operation().effect(), line.from(), line.to());
            edges.forgetDeletedIfMany();
            if (recent != null) {
                recent.operation(position.operations(), line);
            }
            reachedGoal = isGoal.test(position);
            goal = reachedGoal ? line : null;
        }
    }

    @Override
    public void endBatch() {
        if (!reachedGoal) {
            position = position.afterBatch(0, 0);
        }
    }
}
