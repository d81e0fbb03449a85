package dev.hopstream.ringbuffer;

import dev.hopstream.ringbuffer.engine.DirectQueries;
import dev.hopstream.ringbuffer.engine.Engine;
import dev.hopstream.ringbuffer.engine.Request;
import dev.hopstream.ringbuffer.events.AnswerLimits;
import dev.hopstream.ringbuffer.events.AnswerList;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.shared.RequestRing;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * An engine for any number of threads at once, made by {@link Hopstream.Builder#buildShared}. Ids, names and weights are as for
 * {@link Hopstream}.
 *
 * <p><b>Order.</b> Each call takes the next place on one ring, and that is the one order of events. So each thread's
 * operations keep their order, and each answer is exact at its own {@link Answer#sequence}. A call waits while as many futures are incomplete as the builder's {@code capacity}, unless a callback makes it. Batches form by themselves, and with a log a future completes only once its batch is in it. Cancelling a future
 * does not take its operation back.
 *
 * <p><b>Callbacks</b> run on threads kept for them, or on one that is waiting for that future, and in no set order. One that
 * is slow, throws, or calls back in and waits holds up other futures for a few milliseconds. Those delays add up if many
 * callbacks block at once, so chain with {@code thenCompose} where you can.
 *
 * <p><b>Failure.</b> An interrupt harms nothing. If the log fails, or an engine thread meets any error such as a full heap, that batch's futures and all later ones complete exceptionally, and the log may or
 * may not hold that batch. After {@link #close}, they complete with {@link IllegalStateException} and nothing is run.
 */
public final class SharedHopstream implements AutoCloseable {
    private final Engine engine;
    private final Requests requests;
    private final EngineJobs jobs;
    private final RequestRing ring;
    private final @Nullable ChangeDelivery changes;
    private final @Nullable GuardedListener listener;

    SharedHopstream(Setup setup) {
        listener = setup.listener == null ? null : new GuardedListener(setup.listener);
        AnswerList answers = AnswerList.forSeparateCalls();
        engine = setup.open(answers, listener);
        requests = new Requests(engine.hasNames(), engine.isWeighted());
        changes = setup.onChange == null ? null : new ChangeDelivery(setup.onChange);
        jobs = new EngineJobs(engine, answers, listener, changes);
        ring = new RequestRing(setup.capacity, jobs);
        try {
            ring.start();
        } catch (IOException e) {
            throw new UncheckedIOException(e.getMessage(), e);
        }
    }

    /** Adds an edge and its vertices. Nothing changes if it is there. */
    public CompletableFuture<Answer> add(long from, long to) {
        return submit(requests.of(Operation.ADD, from, to));
    }

    /** As {@link #add(long, long)}, by names. */
    public CompletableFuture<Answer> add(String from, String to) {
        return submit(requests.of(Operation.ADD, from, to));
    }

    /** As {@link Hopstream#addPermanent(long, long)}. */
    public CompletableFuture<Answer> addPermanent(long from, long to) {
        return submit(requests.of(Operation.ADD_PERMANENT, from, to));
    }

    /** As {@link #addPermanent(long, long)}, by names. */
    public CompletableFuture<Answer> addPermanent(String from, String to) {
        return submit(requests.of(Operation.ADD_PERMANENT, from, to));
    }

    /** As {@link Hopstream#add(long, long, long)}. */
    public CompletableFuture<Answer> add(long from, long to, long weight) {
        return submit(requests.weighing(Operation.ADD, from, to, weight));
    }

    /** As {@link #add(long, long, long)}, by names. */
    public CompletableFuture<Answer> add(String from, String to, long weight) {
        return submit(requests.weighing(Operation.ADD, from, to, weight));
    }

    /** As {@link Hopstream#addPermanent(long, long, long)}. */
    public CompletableFuture<Answer> addPermanent(long from, long to, long weight) {
        return submit(requests.weighing(Operation.ADD_PERMANENT, from, to, weight));
    }

    /** As {@link #addPermanent(long, long, long)}, by names. */
    public CompletableFuture<Answer> addPermanent(String from, String to, long weight) {
        return submit(requests.weighing(Operation.ADD_PERMANENT, from, to, weight));
    }

    /** As {@link Hopstream#moveClock}. */
    public CompletableFuture<Answer> moveClock(Instant time) {
        return submit(Requests.movingClockTo(time));
    }

    /** Deletes an edge. Nothing changes if it is not there. */
    public CompletableFuture<Answer> delete(long from, long to) {
        return submit(requests.of(Operation.DELETE, from, to));
    }

    /** As {@link #delete(long, long)}, by names. */
    public CompletableFuture<Answer> delete(String from, String to) {
        return submit(requests.of(Operation.DELETE, from, to));
    }

    /** Deletes every edge at a vertex, as one operation. */
    public CompletableFuture<Answer> deleteVertex(long vertex) {
        return submit(requests.of(Operation.DELETE_VERTEX, vertex, vertex));
    }

    /** As {@link #deleteVertex(long)}, by names. */
    public CompletableFuture<Answer> deleteVertex(String vertex) {
        return submit(requests.of(Operation.DELETE_VERTEX, vertex, vertex));
    }

    /** Asks for the distance. */
    public CompletableFuture<Answer> query(long from, long to) {
        return submit(requests.of(Operation.QUERY, from, to));
    }

    /** As {@link #query(long, long)}, by names. */
    public CompletableFuture<Answer> query(String from, String to) {
        return submit(requests.of(Operation.QUERY, from, to));
    }

    /** Asks for the distance if it is at most {@code maxHops}, and otherwise {@link Hopstream#UNREACHABLE}. The search stops there. */
    public CompletableFuture<Answer> query(long from, long to, int maxHops) {
        return submit(requests.of(Operation.QUERY, from, to).within(maxHops));
    }

    /** As {@link #query(long, long, int)}, by names. */
    public CompletableFuture<Answer> query(String from, String to, int maxHops) {
        return submit(requests.of(Operation.QUERY, from, to).within(maxHops));
    }

    /** Asks for the distance to each target, in order. The queries take consecutive sequences, and share their search from the source. */
    public CompletableFuture<int[]> distances(long source, long[] targets) {
        return ring.submit(jobs.distances(requests.toEach(source, targets)));
    }

    /** As {@link #distances(long, long[])}, by names. */
    public CompletableFuture<int[]> distances(String source, List<String> targets) {
        return ring.submit(jobs.distances(requests.toEach(source, targets)));
    }

    /** Asks for a shortest path, with both its ends. */
    public CompletableFuture<Vertices> path(long from, long to) {
        return path(from, to, Hopstream.ANY_HOPS);
    }

    /** As {@link #path(long, long)}, by names. */
    public CompletableFuture<Vertices> path(String from, String to) {
        return path(from, to, Hopstream.ANY_HOPS);
    }

    /** Asks for a shortest path of at most {@code maxHops} edges. */
    public CompletableFuture<Vertices> path(long from, long to, int maxHops) {
        return ring.submit(jobs.list(requests.of(Operation.PATH, from, to).within(maxHops)));
    }

    /** As {@link #path(long, long, int)}, by names. */
    public CompletableFuture<Vertices> path(String from, String to, int maxHops) {
        return ring.submit(jobs.list(requests.of(Operation.PATH, from, to).within(maxHops)));
    }

    /** Asks for the vertices within this many hops. */
    public CompletableFuture<Vertices> neighbours(long vertex, int hops, Reach reach) {
        return ring.submit(
                jobs.list(requests.of(reach.operation, vertex, vertex).within(hops)));
    }

    /** As {@link #neighbours(long, int, Reach)}, by names. */
    public CompletableFuture<Vertices> neighbours(String vertex, int hops, Reach reach) {
        return ring.submit(
                jobs.list(requests.of(reach.operation, vertex, vertex).within(hops)));
    }

    /**
     * Watches a pair, or gives its watch a new limit, and answers as {@link #query(long, long, int)} does. Later answers go to the builder's
     * {@code onChange}. If there are 2 million watches already, the future completes with {@link IllegalStateException}.
     */
    public CompletableFuture<Answer> watch(long from, long to, int maxHops) {
        return watch(requests.of(Operation.WATCH, from, to).within(maxHops));
    }

    /** As {@link #watch(long, long, int)}, by names. */
    public CompletableFuture<Answer> watch(String from, String to, int maxHops) {
        return watch(requests.of(Operation.WATCH, from, to).within(maxHops));
    }

    /** Stops watching a pair. */
    public CompletableFuture<Answer> unwatch(long from, long to) {
        return submit(requests.of(Operation.UNWATCH, from, to));
    }

    /** As {@link #unwatch(long, long)}, by names. */
    public CompletableFuture<Answer> unwatch(String from, String to) {
        return submit(requests.of(Operation.UNWATCH, from, to));
    }

    /** Asks any query. */
    public <T> CompletableFuture<T> ask(Query<T> query) {
        return ring.submit(jobs.query(query.request(requests), query::answer));
    }

    /** Asks whether the vertex has an edge. Like the counts, it keeps its place in the order, but takes no sequence and is not logged. */
    public CompletableFuture<Boolean> contains(long vertex) {
        Request request = requests.of(Operation.QUERY, vertex, vertex);
        return ring.submit(jobs.look(graph -> graph.contains(request)));
    }

    /** As {@link #contains(long)}, by names. */
    public CompletableFuture<Boolean> contains(String vertex) {
        Request request = requests.of(Operation.QUERY, vertex, vertex);
        return ring.submit(jobs.look(graph -> graph.contains(request)));
    }

    /** Asks how many vertices have an edge. */
    public CompletableFuture<Integer> vertexCount() {
        return ring.submit(jobs.look(DirectQueries::vertexCount));
    }

    /** Asks how many edges there are. In a symmetric engine each way counts. */
    public CompletableFuture<Integer> edgeCount() {
        return ring.submit(jobs.look(DirectQueries::edgeCount));
    }

    /** As {@link Hopstream#isWeighted}. */
    public boolean isWeighted() {
        return requests.isWeighted();
    }

    /** How many batches have ended, those that a resumed log held included. */
    public long batches() {
        return engine.batches();
    }

    /** Runs all that was submitted before, closes the log, and returns once every future is complete. Any index that is being built is abandoned. */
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
            if (changes != null) {
                changes.finish();
            }
        }
    }

    private CompletableFuture<Answer> submit(Request request) {
        return ring.submit(jobs.operation(request));
    }

    private CompletableFuture<Answer> watch(Request request) {
        return ring.submit(jobs.watch(request))
                .thenApply(
                        answer -> answer.orElseThrow(() -> new IllegalStateException(AnswerLimits.TOO_MANY_WATCHES)));
    }
}
