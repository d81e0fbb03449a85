package dev.hopstream.ringbuffer;

import dev.hopstream.ringbuffer.engine.Engine;
import dev.hopstream.ringbuffer.engine.Request;
import dev.hopstream.ringbuffer.events.AnswerList;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.shared.RequestRing;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * An engine for any number of threads at once, made by {@link Hopstream.Builder#buildShared}. Ids and names are as for
 * {@link Hopstream}.
 *
 * <p><b>Order.</b> Each call takes the next place on one ring, and that is the one order of events. So each thread's
 * operations keep their order, and each answer is exact at its own {@link Answer#sequence}. A call waits while the ring is
 * full. Batches form by themselves, and with a log a future completes only once its batch is in it. Cancelling a future
 * does not take its operation back.
 *
 * <p><b>Callbacks</b> run on threads kept for them, or on one that is waiting for that future, and in no set order. One that
 * is slow, throws, or calls back in and waits holds up other futures for a few milliseconds. Those delays add up if many
 * callbacks block at once, so chain with {@code thenCompose} where you can.
 *
 * <p><b>Failure.</b> If the log fails, that batch's futures and all later ones complete exceptionally, and the log may or
 * may not hold that batch. After {@link #close}, they complete with {@link IllegalStateException} and nothing is run.
 */
public final class SharedHopstream implements AutoCloseable {
    private final Engine engine;
    private final AnswerList distances = new AnswerList();
    private final RequestRing<Request, Answer> ring;
    private final @Nullable GuardedListener listener;

    SharedHopstream(Setup setup) {
        listener = setup.listener == null ? null : new GuardedListener(setup.listener);
        engine = setup.open(distances, listener);
        ring = new RequestRing<>(setup.capacity, new Server());
        ring.start();
    }

    /** Adds an edge and its vertices. Nothing changes if it is there. */
    public CompletableFuture<Answer> add(long from, long to) {
        return ring.submit(Request.of(Operation.ADD, from, to, engine.hasNames()));
    }

    /** As {@link #add(long, long)}, by names. */
    public CompletableFuture<Answer> add(String from, String to) {
        return ring.submit(Request.of(Operation.ADD, from, to, engine.hasNames()));
    }

    /** Deletes an edge. Nothing changes if it is not there. */
    public CompletableFuture<Answer> delete(long from, long to) {
        return ring.submit(Request.of(Operation.DELETE, from, to, engine.hasNames()));
    }

    /** As {@link #delete(long, long)}, by names. */
    public CompletableFuture<Answer> delete(String from, String to) {
        return ring.submit(Request.of(Operation.DELETE, from, to, engine.hasNames()));
    }

    /** Asks for the number of edges on a shortest path. */
    public CompletableFuture<Answer> query(long from, long to) {
        return ring.submit(Request.of(Operation.QUERY, from, to, engine.hasNames()));
    }

    /** As {@link #query(long, long)}, by names. */
    public CompletableFuture<Answer> query(String from, String to) {
        return ring.submit(Request.of(Operation.QUERY, from, to, engine.hasNames()));
    }

    /** How many batches have ended, those that a resumed log held included. */
    public long batches() {
        return engine.batches();
    }

    /** Runs all that was submitted before, closes the log, and returns once every future is complete. */
    @Override
    public void close() {
        try {
            ring.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e.getMessage(), e);
        } finally {
            if (listener != null) {
                listener.finish();
            }
        }
    }

    private final class Server implements RequestRing.Server<Request, Answer> {
        @Override
        public List<Answer> serve(List<Request> batch) throws IOException {
            long last = 0;
            for (Request request : batch) {
                last = engine.submit(request);
            }
            engine.endBatch();
            int[] found = distances.take();
            List<Answer> answers = new ArrayList<>(batch.size());
            int query = 0;
            for (Request request : batch) {
                long sequence = last - batch.size() + answers.size() + 1;
                answers.add(new Answer(sequence, request.operation() == Operation.QUERY ? found[query++] : 0));
            }
            if (listener != null) {
                listener.tellLater();
            }
            return answers;
        }

        @Override
        public void close() throws IOException {
            engine.close();
        }
    }
}
