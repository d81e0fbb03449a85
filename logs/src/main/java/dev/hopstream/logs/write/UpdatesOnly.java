package dev.hopstream.logs.write;

import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.events.Unfinished;
import dev.hopstream.ringbuffer.journal.Journal;
import dev.hopstream.ringbuffer.journal.LoggedOperation;
import dev.hopstream.ringbuffer.timing.BatchProfile;
import dev.hopstream.solver.graph.Graph;
import java.io.IOException;

/** Leaves queries out, so that a batch of queries alone writes and forces nothing. */
final class UpdatesOnly extends ForwardingJournal {
    private final Journal next;
    private boolean hasUpdates;
    private boolean isLastBatchKept;

    UpdatesOnly(Journal next) {
        this.next = next;
    }

    @Override
    Journal next() {
        return next;
    }

    @Override
    public void operation(Operation operation, int from, int to, int answer) throws IOException {
        if (!operation.isQuery()) {
            hasUpdates = true;
            next.operation(operation, from, to, answer);
        }
    }

    @Override
    public void operation(LoggedOperation logged) throws IOException {
        if (!logged.operation().changesNothing()) {
            hasUpdates = true;
            next.operation(logged);
        }
    }

    @Override
    public void markUnfinished(Unfinished why) throws IOException {
        if (hasUpdates) {
            next.markUnfinished(why);
        }
    }

    @Override
    public boolean endBatch(long arrivalNanos) throws IOException {
        isLastBatchKept = hasUpdates && next.endBatch(arrivalNanos);
        hasUpdates = false;
        return isLastBatchKept;
    }

    @Override
    public boolean continueSnapshot(Graph graph) throws IOException {
        return isLastBatchKept && next.continueSnapshot(graph);
    }

    @Override
    public boolean sync() throws IOException {
        return isLastBatchKept && next.sync();
    }

    @Override
    public void profile(BatchProfile profile) throws IOException {
        next.profile(profile);
    }

    @Override
    public void finish(Graph graph) throws IOException {
        next.finish(graph);
    }
}
