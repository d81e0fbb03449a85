package dev.hopstream.ringbuffer;

import dev.hopstream.ringbuffer.engine.Engine;
import dev.hopstream.ringbuffer.engine.Request;
import dev.hopstream.ringbuffer.events.AnswerList;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.solver.search.PointSearch;
import it.unimi.dsi.fastutil.HashCommon;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Exact shortest paths on a directed graph that changes between queries. Submit operations, then {@link #endBatch} for
 * their answers, which are those of running the operations one at a time in order. For many threads at once, there is
 * {@link SharedHopstream}.
 *
 * <p><b>Ids</b> run from 0 to 4294967295, unless the engine has {@link Builder#names}. A bad id or name is an
 * {@link IllegalArgumentException}, and changes nothing.
 *
 * <p><b>Threads.</b> One thread at a time may call an instance. It may pass from thread to thread wherever ordinary
 * objects may: under a lock, or through an executor. The calling thread works too, so any call may block while earlier
 * operations run. Helper threads live until {@link #close}, which any thread may call: a call that is then under way
 * either finishes or throws {@link IllegalStateException}.
 *
 * <p><b>Failure.</b> Trouble with the log is an {@link UncheckedIOException}; interrupting a call that forces the log
 * to disk is such trouble. After any failure but a bad id or name, every call but {@code close} and {@code batches}
 * throws {@link IllegalStateException}.
 */
public final class Hopstream implements AutoCloseable {
    /** The answer to a query that has no path. */
    public static final int UNREACHABLE = PointSearch.UNREACHABLE;

    private final CallGuard guard = new CallGuard();
    private final Engine engine;
    private final AnswerList answers = new AnswerList();
    private final @Nullable GuardedListener listener;

    private Hopstream(Setup setup) {
        listener = setup.listener == null ? null : new GuardedListener(setup.listener);
        engine = setup.open(answers, listener);
    }

    /** Returns a builder whose graph is empty. */
    public static Builder builder() {
        return new Builder();
    }

    /** Adds an edge and its vertices. Nothing changes if it is there. */
    public void add(long from, long to) {
        submit(Request.of(Operation.ADD, from, to, engine.hasNames()));
    }

    /** As {@link #add(long, long)}, by names. */
    public void add(String from, String to) {
        submit(Request.of(Operation.ADD, from, to, engine.hasNames()));
    }

    /** Deletes an edge. Nothing changes if it is not there. */
    public void delete(long from, long to) {
        submit(Request.of(Operation.DELETE, from, to, engine.hasNames()));
    }

    /** As {@link #delete(long, long)}, by names. */
    public void delete(String from, String to) {
        submit(Request.of(Operation.DELETE, from, to, engine.hasNames()));
    }

    /** Asks for the number of edges on a shortest path. From a vertex to itself that is 0, even if it is unknown. */
    public void query(long from, long to) {
        submit(Request.of(Operation.QUERY, from, to, engine.hasNames()));
    }

    /** As {@link #query(long, long)}, by names. */
    public void query(String from, String to) {
        submit(Request.of(Operation.QUERY, from, to, engine.hasNames()));
    }

    /**
     * Ends the batch. If there is a log, the batch is in it when this returns.
     *
     * @return a distance or {@link #UNREACHABLE} for each query since the last batch, in order
     */
    public int[] endBatch() {
        int[] distances = guard.call(() -> {
            engine.endBatch();
            return answers.take();
        });
        if (listener != null) {
            listener.tell();
        }
        return distances;
    }

    /** Answers at once, against all that was submitted before. It is no part of any batch, and is not logged. */
    public int distance(long from, long to) {
        return distance(Request.of(Operation.QUERY, from, to, engine.hasNames()));
    }

    /** As {@link #distance(long, long)}, by names. */
    public int distance(String from, String to) {
        return distance(Request.of(Operation.QUERY, from, to, engine.hasNames()));
    }

    /**
     * As {@link #distance(long, long)}, but gives one shortest path with both its ends, or an empty array.
     *
     * @throws NumberFormatException if the path runs through a name that is not a number
     */
    public long[] path(long from, long to) {
        return path(Request.of(Operation.QUERY, from, to, engine.hasNames())).stream()
                .mapToLong(Long::parseLong)
                .toArray();
    }

    /** As {@link #path(long, long)}, by names. */
    public List<String> path(String from, String to) {
        return path(Request.of(Operation.QUERY, from, to, engine.hasNames()));
    }

    /** How many batches have ended, those that a resumed log held included. */
    public long batches() {
        return engine.batches();
    }

    /**
     * Stops the helper threads and closes the log. An open batch is first ended if there is a log, which marks it as not
     * whole. If another thread's call is under way, that call is cancelled, and the open batch may be left out of the log.
     */
    @Override
    public void close() {
        CallGuard.Closing closing = guard.close(engine::cancel);
        if (closing == CallGuard.Closing.AGAIN) {
            return;
        }
        try (engine) {
            if (closing == CallGuard.Closing.IDLE) {
                engine.logOpenBatch();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e.getMessage(), e);
        }
    }

    private void submit(Request request) {
        guard.call(() -> engine.submit(request));
    }

    private int distance(Request request) {
        return guard.call(() -> engine.settled().distance(request));
    }

    private List<String> path(Request request) {
        return guard.call(() -> engine.settled().path(request));
    }

    /** Collects the initial graph and the settings for one engine. Once it has built that, every call throws {@link IllegalStateException}. */
    public static final class Builder {
        private static final int MOST_CAPACITY = 1 << 24;

        private final Setup setup = new Setup();

        private Builder() {}

        /** Adds an edge to the initial graph. A repeated edge is one edge. */
        public Builder edge(long from, long to) {
            setup().edge(Request.of(Operation.ADD, from, to, setup.dictionary != null));
            return this;
        }

        /** As {@link #edge(long, long)}, by names. It implies {@link #names}. */
        public Builder edge(String from, String to) {
            Request request = Request.of(Operation.ADD, from, to, true);
            names().setup.edge(request);
            return this;
        }

        /**
         * Lets a vertex be any {@code long}, or any name of up to 16,000 bytes with no control character but the tab. A
         * number is the name that {@link Long#toString} gives it. Only an add makes the engine remember a name.
         */
        public Builder names() {
            setup().useNames();
            return this;
        }

        /** Sets the number of working threads, the caller's included. The default, and the most that are used, is one for each core. */
        public Builder threads(int count) {
            if (count < 1) {
                throw new IllegalArgumentException("an engine needs at least 1 thread, not " + count);
            }
            setup().threads = count;
            return this;
        }

        /** Records to a new file that the {@code hopstream} command can read. This needs {@code hopstream-logs}. */
        public Builder log(Path file) {
            setup().log = Objects.requireNonNull(file);
            setup.resume = false;
            return this;
        }

        /**
         * Goes on from the end of this log, with its graph in place of the builder's edges, and with names if it has them.
         * If there is no log there, or one that never got its graph, it is as {@link #log}.
         */
        public Builder resume(Path file) {
            log(file).setup.resume = true;
            return this;
        }

        /** Sets whether each batch is forced to disk before its answers are returned. The default is not to. */
        public Builder sync(boolean forceEachBatch) {
            setup().sync = forceEachBatch;
            return this;
        }

        /** Sets whether building takes a few seconds more to get the engine compiled. The default is not to. */
        public Builder warmUp(boolean beforeTheFirstBatch) {
            setup().warmUp = beforeTheFirstBatch;
            return this;
        }

        /**
         * Has each batch's figures passed on, in order: by {@link Hopstream#endBatch} before it returns, or by a thread of a
         * shared engine's own. What the listener throws goes to the thread's handler of uncaught exceptions.
         */
        public Builder listener(Consumer<BatchMetrics> listener) {
            setup().listener = Objects.requireNonNull(listener);
            return this;
        }

        /** Sets how many operations may wait on a shared engine's ring, rounded up to a power of two. The default is 4,096. */
        public Builder capacity(int operations) {
            if (operations < 1 || operations > MOST_CAPACITY) {
                throw new IllegalArgumentException(
                        "a ring holds 1 to " + MOST_CAPACITY + " operations, not " + operations);
            }
            setup().capacity = HashCommon.nextPowerOfTwo(operations);
            return this;
        }

        /**
         * Lays out the graph and starts an engine for one thread at a time.
         *
         * @throws UncheckedIOException if a new log exists already, or a log is in use, damaged or cannot be written
         */
        public Hopstream build() {
            return new Hopstream(setup());
        }

        /** As {@link #build}, but the engine is for any number of threads at once. */
        public SharedHopstream buildShared() {
            return new SharedHopstream(setup());
        }

        private Setup setup() {
            if (setup.isUsedUp) {
                throw new IllegalStateException("a builder builds only once, and this one has built its engine");
            }
            return setup;
        }
    }
}
