package dev.hopstream.ringbuffer;

import dev.hopstream.ringbuffer.engine.DirectQueries;
import dev.hopstream.ringbuffer.engine.Engine;
import dev.hopstream.ringbuffer.engine.Request;
import dev.hopstream.ringbuffer.events.AnswerList;
import dev.hopstream.ringbuffer.events.NamedList;
import dev.hopstream.ringbuffer.shared.Job;
import dev.hopstream.ringbuffer.shared.RequestRing;
import dev.hopstream.solver.edges.VertexList;
import java.io.IOException;
import java.nio.IntBuffer;
import java.util.BitSet;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Turns a shared engine's calls into jobs for its ring. Any thread may make a job, and the ring's thread does all the rest. */
final class EngineJobs implements RequestRing.Batcher {
    private static final long SLOW_LISTENER_NANOS = 10_000_000;

    private final Engine engine;
    private final @Nullable ChangeDelivery changes;
    private final AnswerList answers;
    private final @Nullable GuardedListener listener;

    // The last batch's answers. Its jobs take them in order.
    private IntBuffer numbers = IntBuffer.allocate(0);
    private Iterator<NamedList> lists = Collections.emptyIterator();
    private BitSet refusedWatches = new BitSet();

    EngineJobs(
            Engine engine, AnswerList answers, @Nullable GuardedListener listener, @Nullable ChangeDelivery changes) {
        this.changes = changes;
        this.engine = engine;
        this.answers = answers;
        this.listener = listener;
    }

    Job<Answer> operation(Request request) {
        return () -> {
            long sequence = engine.submit(request);
            return () -> new Answer(sequence, request.operation().isQuery() ? numbers.get() : 0);
        };
    }

    /** Its result is empty if there was no room for the watch. */
    Job<Optional<Answer>> watch(Request request) {
        return () -> {
            long sequence = engine.submit(request);
            return () -> {
                boolean wasRefused = refusedWatches.get(numbers.position());
                Answer answer = new Answer(sequence, numbers.get());
                return wasRefused ? Optional.empty() : Optional.of(answer);
            };
        };
    }

    Job<Vertices> list(Request request) {
        return query(request, Vertices::new);
    }

    <T> Job<T> query(Request request, BiFunction<Long, NamedList, T> answer) {
        return () -> {
            long sequence = engine.submit(request);
            return () -> {
                int number = numbers.get();
                return answer.apply(
                        sequence,
                        request.operation().listsVertices()
                                ? lists.next()
                                : new NamedList(new VertexList.Distance(number), null));
            };
        };
    }

    Job<int[]> distances(List<Request> queries) {
        return () -> {
            for (Request query : queries) {
                engine.submit(query);
            }
            return () -> {
                int[] distances = new int[queries.size()];
                numbers.get(distances);
                return distances;
            };
        };
    }

    /** What it sees is released with the batch, so nobody hears of an update that is not yet logged. */
    <T> Job<T> look(Function<DirectQueries, T> question) {
        return () -> {
            T seen = question.apply(engine.settled());
            return () -> seen;
        };
    }

    @Override
    public long nanosUntilOwnWork() {
        boolean owesReport = changes != null && engine.mayHaveChanges();
        return Math.min(
                engine.nanosUntilExpiry(),
                !owesReport ? Long.MAX_VALUE : changes != null && changes.hasRoom() ? 0 : SLOW_LISTENER_NANOS);
    }

    @Override
    public void endBatch() throws IOException {
        if (engine.endAnyBatch(changes != null && changes.hasRoom())) {
            numbers = IntBuffer.wrap(answers.take());
            refusedWatches = answers.takeRefusedWatches();
            List<NamedList> found = answers.takeLists();
            lists = found.iterator();
            NamedList last = found.isEmpty() ? null : found.get(found.size() - 1);
            if (changes != null && last != null && last.list() instanceof VertexList.Changes) {
                changes.deliver(Change.listOf(engine.operations(), last));
            }
            if (listener != null) {
                listener.tellLater();
            }
        }
    }

    @Override
    public void close() throws IOException {
        engine.close();
    }
}
