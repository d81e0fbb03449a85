package dev.hopstream.ringbuffer;

import dev.hopstream.ringbuffer.engine.Engine;
import dev.hopstream.ringbuffer.engine.Request;
import dev.hopstream.ringbuffer.events.AnswerList;
import dev.hopstream.ringbuffer.events.NamedList;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.window.WindowRule;
import dev.hopstream.solver.edges.VertexList;
import dev.hopstream.solver.edges.Weights;
import dev.hopstream.solver.search.PointSearch;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.BiFunction;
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
 * <p><b>Weights.</b> A distance counts edges, unless the engine is {@link Builder#weighted}. Then it is the least total weight
 * of a path, or {@link #TOO_FAR}, and each {@code maxHops} or {@code hops} is a total weight too. A weighted engine refuses an add with no
 * weight or a bad one, and {@link Query#paths}, with {@link IllegalArgumentException}. Any other engine refuses a weight
 * with {@link IllegalStateException}. Neither refusal changes anything.
 *
 * <p><b>Threads.</b> One thread at a time may call an instance. It may pass from thread to thread wherever ordinary
 * objects may: under a lock, or through an executor. The calling thread works too, so any call may block while earlier
 * operations run. Helper threads live until {@link #close}, which any thread may call: a call that is then under way
 * either finishes or throws {@link IllegalStateException}.
 *
 * <p><b>Failure.</b> Trouble with the log is an {@link UncheckedIOException}. An interrupt neither cuts a call short nor harms the engine, and the thread keeps its flag. After any failure but a refused argument, every call but {@code close} and {@code batches}
 * throws {@link IllegalStateException}.
 */
public final class Hopstream implements AutoCloseable {
    /** The answer to a query that has no path. */
    public static final int UNREACHABLE = PointSearch.UNREACHABLE;

    /** In place of the answer to a query that would list too many vertices. {@link Vertices} has the limits. */
    public static final int TOO_LARGE = VertexList.TooLarge.NUMBER;

    /**
     * In place of a weighted engine's distance: there is a path, but the lightest weighs more than {@link #MAX_WEIGHT}. It is a true answer,
     * though it has the number of {@link #TOO_LARGE}. {@link Vertices#isTooFar} and {@link #refusedWatches} tell the two apart.
     */
    public static final int TOO_FAR = Weights.TOO_FAR;

    /** The heaviest edge, and the largest distance that is given as a number. */
    public static final int MAX_WEIGHT = Weights.MOST;

    /** In place of a limit on hops or on total weight: there is none. */
    public static final int ANY_HOPS = Operation.ANY_HOPS;

    private final CallGuard guard = new CallGuard();
    private final Engine engine;
    private final AnswerList answers = new AnswerList();
    private final Requests requests;
    private final @Nullable GuardedListener listener;

    /** The sequences of the open batch's queries that list vertices. */
    private final LongArrayList listSequences = new LongArrayList();

    private List<Vertices> lists = List.of();
    private List<Change> changes = List.of();
    private BitSet refusedWatches = new BitSet();

    private Hopstream(Setup setup) {
        listener = setup.listener == null ? null : new GuardedListener(setup.listener);
        engine = setup.open(answers, listener);
        requests = new Requests(engine.hasNames(), engine.isWeighted());
    }

    /** Returns a builder whose graph is empty. */
    public static Builder builder() {
        return new Builder();
    }

    /** Adds an edge and its vertices. Nothing changes if it is there. */
    public void add(long from, long to) {
        submit(requests.of(Operation.ADD, from, to));
    }

    /** As {@link #add(long, long)}, by names. */
    public void add(String from, String to) {
        submit(requests.of(Operation.ADD, from, to));
    }

    /** Adds an edge that never expires, even if it is added again, until it is deleted. */
    public void addPermanent(long from, long to) {
        submit(requests.of(Operation.ADD_PERMANENT, from, to));
    }

    /** As {@link #addPermanent(long, long)}, by names. */
    public void addPermanent(String from, String to) {
        submit(requests.of(Operation.ADD_PERMANENT, from, to));
    }

    /** Adds an edge to a weighted engine, or sets its weight, which is from 0 to {@link #MAX_WEIGHT}. Either renews the edge in a window. */
    public void add(long from, long to, long weight) {
        submit(requests.weighing(Operation.ADD, from, to, weight));
    }

    /** As {@link #add(long, long, long)}, by names. */
    public void add(String from, String to, long weight) {
        submit(requests.weighing(Operation.ADD, from, to, weight));
    }

    /** As {@link #addPermanent(long, long)}, with a weight. */
    public void addPermanent(long from, long to, long weight) {
        submit(requests.weighing(Operation.ADD_PERMANENT, from, to, weight));
    }

    /** As {@link #addPermanent(long, long, long)}, by names. */
    public void addPermanent(String from, String to, long weight) {
        submit(requests.weighing(Operation.ADD_PERMANENT, from, to, weight));
    }

    /** Moves the clock of the {@link Builder#window}. An earlier time is ignored, and so is any under {@link Builder#wallClock} or with no window. */
    public void moveClock(Instant time) {
        submit(Requests.movingClockTo(time));
    }

    /** Deletes an edge. Nothing changes if it is not there. */
    public void delete(long from, long to) {
        submit(requests.of(Operation.DELETE, from, to));
    }

    /** As {@link #delete(long, long)}, by names. */
    public void delete(String from, String to) {
        submit(requests.of(Operation.DELETE, from, to));
    }

    /** Deletes every edge at a vertex, as one operation. */
    public void deleteVertex(long vertex) {
        submit(requests.of(Operation.DELETE_VERTEX, vertex, vertex));
    }

    /** As {@link #deleteVertex(long)}, by names. */
    public void deleteVertex(String vertex) {
        submit(requests.of(Operation.DELETE_VERTEX, vertex, vertex));
    }

    /** Asks for the distance. From a vertex to itself that is 0, even if it is unknown. */
    public void query(long from, long to) {
        submit(requests.of(Operation.QUERY, from, to));
    }

    /** As {@link #query(long, long)}, by names. */
    public void query(String from, String to) {
        submit(requests.of(Operation.QUERY, from, to));
    }

    /** Asks for the distance if it is at most {@code maxHops}, and otherwise {@link #UNREACHABLE}. The search stops there. */
    public void query(long from, long to, int maxHops) {
        submit(requests.of(Operation.QUERY, from, to).within(maxHops));
    }

    /** As {@link #query(long, long, int)}, by names. */
    public void query(String from, String to, int maxHops) {
        submit(requests.of(Operation.QUERY, from, to).within(maxHops));
    }

    /** Asks for a shortest path of at most {@code maxHops} edges, or {@link #ANY_HOPS}. Its answer is its distance, and {@link #lists} has its vertices. */
    public void queryPath(long from, long to, int maxHops) {
        submit(requests.of(Operation.PATH, from, to).within(maxHops));
    }

    /** As {@link #queryPath(long, long, int)}, by names. */
    public void queryPath(String from, String to, int maxHops) {
        submit(requests.of(Operation.PATH, from, to).within(maxHops));
    }

    /** Asks for the vertices within this many hops. Its answer is their count, and {@link #lists} has them. */
    public void queryNeighbours(long vertex, int hops, Reach reach) {
        submit(requests.of(reach.operation, vertex, vertex).within(hops));
    }

    /** As {@link #queryNeighbours(long, int, Reach)}, by names. */
    public void queryNeighbours(String vertex, int hops, Reach reach) {
        submit(requests.of(reach.operation, vertex, vertex).within(hops));
    }

    /** Watches a pair, or gives its watch a new limit. It is answered as {@link #query(long, long, int)} is, or with {@link #TOO_LARGE} if there are 2 million watches already; see {@link #refusedWatches}. */
    public void watch(long from, long to, int maxHops) {
        submit(requests.of(Operation.WATCH, from, to).within(maxHops));
    }

    /** As {@link #watch(long, long, int)}, by names. */
    public void watch(String from, String to, int maxHops) {
        submit(requests.of(Operation.WATCH, from, to).within(maxHops));
    }

    /** Stops watching a pair. */
    public void unwatch(long from, long to) {
        submit(requests.of(Operation.UNWATCH, from, to));
    }

    /** As {@link #unwatch(long, long)}, by names. */
    public void unwatch(String from, String to) {
        submit(requests.of(Operation.UNWATCH, from, to));
    }

    /** Asks which watched pairs have another answer than the one last given. Its answer is their count, and {@link #changes} has them. */
    public void queryChanges() {
        submit(Requests.changes());
    }

    /** Puts a query into the batch. Its answer is its distance, and {@link #lists} has any vertices. */
    public void query(Query<?> query) {
        submit(query.request(requests));
    }

    /**
     * Ends the batch. If there is a log, the batch is in it when this returns.
     *
     * @return a distance, a count, {@link #UNREACHABLE}, {@link #TOO_FAR} or {@link #TOO_LARGE} for each query since the last batch, in order
     */
    public int[] endBatch() {
        int[] distances = guard.call(() -> {
            engine.endBatch();
            takeLists();
            refusedWatches = answers.takeRefusedWatches();
            return answers.take();
        });
        if (listener != null) {
            listener.tell();
        }
        return distances;
    }

    /** The vertices for each query of the last batch that lists any, in order. */
    public List<Vertices> lists() {
        return guard.call(() -> lists);
    }

    /** What each {@link #queryChanges} of the last batch that ended found, in order. */
    public List<Change> changes() {
        return guard.call(() -> changes);
    }

    /** The places, among the last batch's answers, of the watches that there was no room for. Any other watch's -2 is {@link #TOO_FAR}. */
    public int[] refusedWatches() {
        return guard.call(() -> refusedWatches.stream().toArray());
    }

    /** Answers at once, against all that was submitted before. It is no part of any batch, and is not logged. */
    public int distance(long from, long to) {
        return distance(requests.of(Operation.QUERY, from, to));
    }

    /** As {@link #distance(long, long)}, for any query. */
    public <T> T ask(Query<T> query) {
        Request request = query.request(requests);
        return ask(request, query::answer);
    }

    /** As {@link #distance(long, long)}, by names. */
    public int distance(String from, String to) {
        return distance(requests.of(Operation.QUERY, from, to));
    }

    /** As {@link #distance(long, long)}, for paths of at most {@code maxHops} edges. */
    public int distance(long from, long to, int maxHops) {
        return distance(requests.of(Operation.QUERY, from, to).within(maxHops));
    }

    /** As {@link #distance(long, long, int)}, by names. */
    public int distance(String from, String to, int maxHops) {
        return distance(requests.of(Operation.QUERY, from, to).within(maxHops));
    }

    /** As {@link #distance(long, long)} for each target, in order. They share one search from the source. */
    public int[] distances(long source, long[] targets) {
        return distances(requests.toEach(source, targets));
    }

    /** As {@link #distances(long, long[])}, by names. */
    public int[] distances(String source, List<String> targets) {
        return distances(requests.toEach(source, targets));
    }

    /**
     * As {@link #distance(long, long)}, but gives one shortest path with both its ends, or an empty array.
     *
     * @throws NumberFormatException if the path runs through a name that is not a number
     * @throws IllegalStateException if the distance is {@link #TOO_FAR}, which does the engine no harm
     */
    public long[] path(long from, long to) {
        return path(from, to, ANY_HOPS);
    }

    /** As {@link #path(long, long)}, by names. */
    public List<String> path(String from, String to) {
        return path(from, to, ANY_HOPS);
    }

    /** As {@link #path(long, long)}, for paths of at most {@code maxHops} edges. */
    public long[] path(long from, long to, int maxHops) {
        return list(requests.of(Operation.PATH, from, to).within(maxHops)).ids();
    }

    /** As {@link #path(long, long, int)}, by names. */
    public List<String> path(String from, String to, int maxHops) {
        return list(requests.of(Operation.PATH, from, to).within(maxHops)).names();
    }

    /** As {@link #distance(long, long)}, but gives the vertices within this many hops, however many they are. */
    public Vertices neighbours(long vertex, int hops, Reach reach) {
        return list(requests.of(reach.operation, vertex, vertex).within(hops));
    }

    /** As {@link #neighbours(long, int, Reach)}, by names. */
    public Vertices neighbours(String vertex, int hops, Reach reach) {
        return list(requests.of(reach.operation, vertex, vertex).within(hops));
    }

    /** Whether the vertex has an edge, after all that was submitted before. It tells a mistyped vertex from one that is out of reach. */
    public boolean contains(long vertex) {
        return contains(requests.of(Operation.QUERY, vertex, vertex));
    }

    /** As {@link #contains(long)}, by names. */
    public boolean contains(String vertex) {
        return contains(requests.of(Operation.QUERY, vertex, vertex));
    }

    /** How many vertices have an edge, after all that was submitted before. */
    public int vertexCount() {
        return guard.call(() -> engine.settled().vertexCount());
    }

    /** How many edges there are, after all that was submitted before. In a symmetric engine each way counts. */
    public int edgeCount() {
        return guard.call(() -> engine.settled().edgeCount());
    }

    /** Whether its edges have weights, by {@link Builder#weighted} or because its resumed log has them. */
    public boolean isWeighted() {
        return requests.isWeighted();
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
        guard.call(() -> {
            long sequence = engine.submit(request);
            return request.operation().listsVertices() && listSequences.add(sequence);
        });
    }

    private void takeLists() {
        List<NamedList> found = answers.takeLists();
        List<Vertices> listed = new ArrayList<>();
        List<Change> changed = new ArrayList<>();
        for (int i = 0; i < found.size(); i++) {
            if (found.get(i).list() instanceof VertexList.Changes) {
                changed.addAll(Change.listOf(listSequences.getLong(i), found.get(i)));
            } else {
                listed.add(new Vertices(listSequences.getLong(i), found.get(i)));
            }
        }
        lists = List.copyOf(listed);
        changes = List.copyOf(changed);
        listSequences.clear();
    }

    private int distance(Request request) {
        return distances(List.of(request))[0];
    }

    private int[] distances(List<Request> queries) {
        return guard.call(() -> engine.settled().distances(queries));
    }

    private Vertices list(Request request) {
        return ask(request, Vertices::new);
    }

    private <T> T ask(Request request, BiFunction<Long, NamedList, T> answer) {
        return guard.call(() -> {
            NamedList found = engine.settled().answer(request);
            return answer.apply(engine.operations(), found);
        });
    }

    private boolean contains(Request request) {
        return guard.call(() -> engine.settled().contains(request));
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
            setup().edge(Request.of(Operation.ADD, from, to, true));
            return this;
        }

        /** Adds an edge with a weight from 0 to {@link Hopstream#MAX_WEIGHT}, and implies {@link #weighted}. Of repeated edges the lightest counts. */
        public Builder edge(long from, long to, long weight) {
            setup().edge(Request.of(Operation.ADD, from, to, setup.dictionary != null)
                    .weighing(weight));
            return this;
        }

        /** As {@link #edge(long, long, long)}, by names. It implies {@link #names}. */
        public Builder edge(String from, String to, long weight) {
            setup().edge(Request.of(Operation.ADD, from, to, true).weighing(weight));
            return this;
        }

        /**
         * Gives every edge a weight, and makes a distance the least total weight of a path. A log remembers this.
         *
         * @throws IllegalStateException if the builder already has an edge with no weight
         */
        public Builder weighted() {
            setup().useWeights();
            return this;
        }

        /**
         * Adds the edges of a graph file, such as a CSV, and implies {@link #names} if it has any. This needs {@code hopstream-ingest}.
         * After {@link #weighted} it reads weights too, from the {@link #weightColumn} or else from what is plainly the weight.
         * Whatever had to be guessed about the file is a warning to the {@link System.Logger} named {@code dev.hopstream}.
         *
         * @throws UncheckedIOException if the file cannot be read, or has a bad row
         */
        public Builder graphFile(Path file) {
            setup().read(file, List.of());
            return this;
        }

        /** As {@link #graphFile(Path)}, given the columns of each edge's ends, by name or by number from 1. */
        public Builder graphFile(Path file, String fromColumn, String toColumn) {
            setup().read(file, List.of(fromColumn, toColumn));
            return this;
        }

        /** Names the column or attribute that holds the weights, in the graph files that are added after this call. It implies {@link #weighted}. */
        public Builder weightColumn(String column) {
            setup().weightColumn(Objects.requireNonNull(column));
            return this;
        }

        /**
         * Multiplies the weights of the graph files that are added after this call, and rounds them to whole numbers. A file with fractions needs
         * it. The factor counts as the decimal that it prints as. It implies {@link #weighted}.
         */
        public Builder scale(double factor) {
            if (!Double.isFinite(factor) || factor <= 0) {
                throw new IllegalArgumentException("a scale is a number above 0, not " + factor);
            }
            setup().scale(BigDecimal.valueOf(factor));
            return this;
        }

        /**
         * Makes every edge go both ways: those of the initial graph, and each add and delete, which then takes two sequences. A log
         * remembers this.
         */
        public Builder symmetric() {
            setup().isSymmetric = true;
            return this;
        }

        /**
         * Lets a vertex be any {@code long}, or any name of up to 16,000 bytes with no control character but the tab. A
         * number is the name that {@link Long#toString} gives it. Only an add makes the engine remember a name, and it may forget one that has lost its edges.
         */
        public Builder names() {
            setup().useNames();
            return this;
        }

        /**
         * Has each edge expire this long after it was last added. The builder's own edges are permanent. {@code moveClock} moves the clock, unless it is
         * the {@link #wallClock}. A log remembers the window, and cannot be resumed with another.
         */
        public Builder window(Duration length) {
            long micros = TimeUnit.MICROSECONDS.convert(length);
            if (micros < 1) {
                throw new IllegalArgumentException("a window is a microsecond or more, not " + length);
            }
            setup().window = Math.min(micros, WindowRule.LONGEST);
            return this;
        }

        /** Sets whether the window's clock is the machine's. The default is that of a resumed log, and otherwise not. */
        public Builder wallClock(boolean isMachines) {
            setup().isWallClock = isMachines;
            return this;
        }

        /**
         * Has a shared engine ask for its watches' changes after each batch, and pass them on in order, on a thread of its own. What the listener throws
         * goes to that thread's handler of uncaught exceptions.
         */
        public Builder onChange(Consumer<Change> listener) {
            setup().onChange = Objects.requireNonNull(listener);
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
         * Goes on from the end of this log, with its graph in place of the builder's edges, and with names and weights if it has them.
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

        /**
         * Once the log's file is past this size, and twice that of the graph that it started with, closes it under a name that holds its
         * first batch's number, and goes on in a new one. With a log, the engine forgets names that have lost their edges only when it rolls.
         */
        public Builder roll(long bytes) {
            if (bytes < 1) {
                throw new IllegalArgumentException("a log rolls at 1 byte or more, not " + bytes);
            }
            setup().rollBytes = bytes;
            return this;
        }

        /** With {@link #roll}, deletes all but this many of the latest closed files. The default is to keep them all. */
        public Builder keep(int files) {
            if (files < 0) {
                throw new IllegalArgumentException("0 or more files can be kept, not " + files);
            }
            setup().keptFiles = files;
            return this;
        }

        /**
         * Sets whether queries are left out of the log. A query then takes no sequence, and reports that of the last update. A batch of
         * queries alone writes nothing, and is not counted in {@code batches()}.
         */
        public Builder updatesOnly(boolean leaveQueriesOut) {
            setup().updatesOnly = leaveQueriesOut;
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

        /** Sets how many of a shared engine's futures may be incomplete before callers wait, rounded up to a power of two. The default is 4,096. */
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
            if (setup().onChange != null) {
                throw new IllegalStateException("onChange needs buildShared; this engine has queryChanges");
            }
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
