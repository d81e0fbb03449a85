package dev.hopstream.ringbuffer.pipeline;

import com.lmax.disruptor.RingBuffer;
import com.lmax.disruptor.Sequence;
import com.lmax.disruptor.Sequencer;
import dev.hopstream.ringbuffer.events.AnswerLimits;
import dev.hopstream.ringbuffer.events.BatchRunner;
import dev.hopstream.ringbuffer.events.Effect;
import dev.hopstream.ringbuffer.events.Line;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.events.OperationBlock;
import dev.hopstream.ringbuffer.events.RunCounter;
import dev.hopstream.ringbuffer.events.Unfinished;
import dev.hopstream.ringbuffer.feedback.BadInputException;
import dev.hopstream.ringbuffer.threads.Waiter;
import dev.hopstream.ringbuffer.timing.Meter;
import dev.hopstream.ringbuffer.timing.Stage;
import dev.hopstream.solver.graph.Graph;
import dev.hopstream.solver.search.Timeout;
import dev.hopstream.solver.watch.Watches;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/**
 * The ring and its stages: producer, single writer, query handlers, and the ordered stage with its journal and output.
 *
 * <h2>Ownership and memory ordering</h2>
 *
 * One thread at a time, the <em>owner</em>, calls this class. It is the producer and runs the ordered stage. It shares
 * the other two stages with the helpers, and can run them alone. Chunks are grouped into <em>epochs</em>, each ended
 * by a batch's end or by its size. Every sequence in {@link Sequences} is set with a release and read with an acquire.
 *
 * <ol>
 *   <li>The writer applies chunks as they are published, under the write lock, and stamps each with the graph's
 *       version. At an epoch's end it releases the epoch to the handlers, and stops.
 *   <li>A handler works under the read lock, so it sees the graph as the writer left it. It wins each group of queries by an
 *       atomic update of a counter, so no query has two handlers. After writing its answers it adds them to the chunk's count.
 *   <li>The ordered stage takes a chunk once that count is full, and so sees every answer.
 *   <li>Only when the whole epoch has been emitted does the writer fold it and go on, again under the write lock.
 *   <li>Only after that fold does the producer use the epoch's chunks again. So no handler, however late, can see a
 *       chunk change while it holds the read lock.
 * </ol>
 *
 * The graph is thus never written while it is read, and timing decides only which thread does a piece of work. Parsing
 * overlaps every other stage, output overlaps searching, and a fold overlaps both flushes. When the ring is full the owner
 * runs the other stages, so it never waits on itself.
 *
 * <p>Deleting a vertex may take more versions than the graph can hold at once. It gets a chunk to itself, and no query comes
 * before it in its epoch, so the writer may forget versions while it applies that chunk.
 *
 * <p>Handlers build only the lists that fit a small share of the heap. The ordered stage builds the others, one at a time. It needs no
 * lock for that, since the epoch cannot be folded until it has emitted the chunk.
 *
 * <p>A rebuild of the graph runs on a thread of its own, on a copy, and is switched in by a fold.
 *
 * <p>After any exception the pipeline can only be closed.
 */
public final class Pipeline implements BatchRunner, AutoCloseable {
    private final Graph graph;
    private final Watches watches;
    private final RingBuffer<Chunk> ring;
    private final Sequences sequences = new Sequences();
    private final WriterStage writer;
    private final QueryHandler handler;
    private final OrderedStage ordered;
    private final Turn writerTurn;
    private final Turn handlerTurn;
    private final Turn orderedTurn;
    private final Helpers helpers;
    private final BackgroundTasks background = new BackgroundTasks();
    private final Waiter owner = new Waiter(this::ownerHasWork);
    private final @Nullable Meter meter;
    private final @Nullable Timeout timeout;
    private final boolean alone;
    private final int chunkSize;
    private final int chunksPerEpoch;
    private final int[] carried = new int[2 * Chunk.CAPACITY];

    private final RunCounter runs = new RunCounter();
    private @Nullable Chunk open;
    private long lastClaim = Sequencer.INITIAL_CURSOR_VALUE;
    private long lastBatchEnd = Sequencer.INITIAL_CURSOR_VALUE;
    private int chunksInEpoch;
    private long updates;
    private long queries;

    /** The queries that change the watches. */
    private long watchQueries;

    private long changesBeforeBatch;
    private long operationsBeforeBatch;

    private boolean epochHasQueries;
    private boolean batchHasLists;
    private boolean sparesHelpers;
    private boolean sharesTimeout;
    private long timeoutStartNanos;
    /** The last chunk that starts a watch. */
    private long lastWatch = Sequencer.INITIAL_CURSOR_VALUE;

    private volatile boolean cancelled;

    /** What the owner is waiting for: that this sequence reaches the goal. */
    private Sequence awaited = sequences.emitted;

    private long goal;

    public Pipeline(Graph graph, Wiring wiring) {
        this(graph, wiring, Graph.EPOCH);
    }

    /** The epoch's size is a power of two. */
    Pipeline(Graph graph, Wiring wiring, int epochSize) {
        this(graph, wiring, epochSize, AnswerLimits.STATED);
    }

    public Pipeline(Graph graph, Wiring wiring, int epochSize, AnswerLimits limits) {
        this(graph, wiring, epochSize, limits, new Watches());
    }

    /** The owner may read the watches whenever it may read the graph. */
    public Pipeline(Graph graph, Wiring wiring, int epochSize, AnswerLimits limits, Watches watches) {
        this.graph = graph;
        this.watches = watches;

        chunkSize = Math.max(1, epochSize / (Graph.EPOCH / Chunk.CAPACITY));
        chunksPerEpoch = epochSize / chunkSize;
        meter = wiring.meter();
        timeout = wiring.timeout();
        alone = wiring.threads() == 1;
        graph.rebuildOn(background);
        graph.openEpoch();
        Stages stages = Stages.wire(graph, watches, wiring, limits, sequences, 2 * chunksPerEpoch);
        ring = stages.ring();
        writer = stages.writer();
        handler = stages.handler();
        ordered = stages.ordered();
        writerTurn = new Turn(writer);
        handlerTurn = new Turn(handler);
        orderedTurn = new Turn(ordered);
        helpers = new Helpers(writer, stages.helpersHandlers(), owner, background::isBusy);

        helpers.start();
    }

    @Override
    public void operation(Line line) throws IOException {
        if (line.isBasic()) {
            operation(line.operation(), line.from(), line.to());
        } else {
            appendExtended(line);
        }
    }

    @Override
    public void operation(Operation operation, int from, int to) throws IOException {
        Chunk chunk = openChunk();
        chunk.append(operation.code(), from, to);
        if (chunk.size == chunkSize) {
            publishFull(chunk);
        }
    }

    @Override
    public void operations(OperationBlock block) throws IOException {
        for (int first = 0; first < block.size; ) {
            Chunk chunk = openChunk();
            int end = Math.min(block.size, first + chunkSize - chunk.size);
            chunk.append(block, first, end);
            first = end;
            if (chunk.size == chunkSize) {
                publishFull(chunk);
            }
        }
    }

    @Override
    public void endBatch() throws IOException {
        queueBatchEnd();
        finishBatches();
    }

    @Override
    public void endUnfinishedBatch(Unfinished why) throws IOException {
        openChunk().unfinished = why;
        endBatch();
    }

    @Override
    public void runThrough(Feed feed) throws IOException {
        try {
            feed.sendTo(new Queueing());
        } catch (BadInputException fault) {
            finishBatches();
            throw fault;
        }
        finishBatches();
    }

    private void finishBatches() throws IOException {
        workUntil(sequences.emitted, lastBatchEnd);
        if (alone || background.isBusy()) {
            // The fold then overlaps the client's turn.
            writerTurn.take();
        }
    }

    /** As {@link #answerAll}, and the owner may then read the graph, until it submits more. */
    public void settle() throws IOException {
        answerAll();
        workUntil(sequences.folded, lastClaim);
    }

    /** Runs all that was submitted and passes its answers on, without ending the batch. */
    public void answerAll() throws IOException {
        if (open != null || chunksInEpoch > 0) {
            Chunk chunk = openChunk();
            publish(chunk, true, false);
            if (chunk.queries > graph.groupSize()) {
                helpers.wake();
            }
        }
        workUntil(sequences.emitted, lastClaim);
    }

    public boolean hasTimeout() {
        return timeout != null;
    }

    /** Settles, and then has the reads that follow share one timeout, or else each have its own. Without a timeout it does nothing. */
    public void shareTimeout(boolean shares) throws IOException {
        if (timeout != null) {
            settle();
            sharesTimeout = shares;
            timeoutStartNanos = shares ? timeout.clock().getAsLong() : 0;
        }
    }

    public boolean isSharedTimeoutOver() {
        return timeout != null && sharesTimeout && timeout.clock().getAsLong() - timeoutStartNanos > timeout.nanos();
    }

    /** Sets whether the journal, which it must have, gets the reads that follow. The open batch must have no read yet. */
    public void logReads(boolean logs) {
        if (operationsInBatch() > changes() - changesBeforeBatch) {
            throw new IllegalStateException("the logging of reads can be switched only between batches");
        }
        ordered.logReads(logs);
    }

    /** From now on a batch that one thread would take as one group wakes no other. */
    public void spareHelpers() {
        sparesHelpers = true;
    }

    /** Whether there is any watch, or one is on its way through the ring. */
    public boolean mayHaveWatches() {
        return !watches.isEmpty() || lastWatch > sequences.emitted.get();
    }

    /** How many operations it has taken. */
    public long operations() {
        return updates + queries + (open == null ? 0 : open.size);
    }

    /** How many of those change the state, and so are kept by a log of updates. */
    public long changes() {
        return updates + watchQueries + (open == null ? 0 : open.updates());
    }

    public long operationsInBatch() {
        return operations() - operationsBeforeBatch;
    }

    public boolean hasChangesInBatch() {
        return changes() > changesBeforeBatch;
    }

    /** How many batches have been answered, without those that the journal left out. Any thread may call it. */
    public long batches() {
        return ordered.batches.get();
    }

    /** After {@link #close}: whether the graph is sound, and has exactly the batches that the journal has. */
    public boolean stoppedBetweenBatches() {
        return open == null
                && operationsInBatch() == 0
                && sequences.emitted.get() >= lastBatchEnd
                && sequences.isUnlocked()
                && !ordered.hasFailed()
                && !helpers.hasFailed();
    }

    /** Makes the owner throw in place of waiting, now or later. Any thread may call it. */
    public void cancel() {
        cancelled = true;
        owner.wake();
    }

    @Override
    public void close() {
        helpers.close();
        background.close();
    }

    private void appendExtended(Line line) throws IOException {
        boolean standsAlone = line.operation().effect() == Effect.DELETE_VERTEX;
        if (standsAlone && mayHaveWatches()) {
            // The ordered stage would come too late to see which edges go.
            settle();
            graph.edgesAt(line.from(), watches::noteDelete);
        }
        if (standsAlone && (open != null || epochHasQueries)) {
            Chunk before = openChunk();
            publish(before, epochHasQueries || before.queries > 0 || chunksInEpoch + 1 == chunksPerEpoch, false);
        }
        Chunk chunk = openChunk();
        chunk.append(line);
        lastWatch = line.operation().effect() == Effect.WATCH ? lastClaim : lastWatch;
        watchQueries += line.operation().isQuery() && !line.operation().changesNothing() ? 1 : 0;
        batchHasLists |= line.operation().listsVertices();
        if (standsAlone || chunk.size == chunkSize) {
            publishFull(chunk);
        }
    }

    /** A run of queries that share an end is cheapest on one thread, so it moves to the next chunk sooner than be cut. */
    private void publishFull(Chunk chunk) throws IOException {
        int run = chunk.takeLastRun(carried);
        publish(chunk, chunksInEpoch + 1 == chunksPerEpoch, false);
        helpers.wake();
        passOnWhatIsAnswered();
        for (int i = 0; i < run; i++) {
            openChunk().append(Operation.QUERY.code(), carried[2 * i], carried[2 * i + 1]);
        }
    }

    private void queueBatchEnd() throws IOException {
        Chunk chunk = openChunk();
        publish(chunk, true, true);
        lastBatchEnd = lastClaim;
        operationsBeforeBatch = operations();
        changesBeforeBatch = changes();
        if (chunk.queries > (sparesHelpers ? graph.groupSize() : 1)) {
            helpers.wake();
        }
        if (batchHasLists) {
            // Reading the next batch may change what the ids in a list stand for.
            batchHasLists = false;
            finishBatches();
        }
    }

    private Chunk openChunk() throws IOException {
        return open != null ? open : claim();
    }

    private Chunk claim() throws IOException {
        if (meter != null) {
            meter.enterBatch();
        }
        workUntil(sequences.folded, lastClaim + 1 - ring.getBufferSize());
        lastClaim = ring.next();
        Chunk chunk = ring.get(lastClaim);
        chunk.clear();
        open = chunk;
        return chunk;
    }

    private void publish(Chunk chunk, boolean endsEpoch, boolean endsBatch) {
        chunk.peekAt(graph.numbering());
        chunk.findRuns(runs);
        chunk.opensEpoch = !epochHasQueries;
        updates += chunk.updates();
        queries += chunk.queries;

        chunk.endsEpoch = endsEpoch;
        chunk.endsBatch = endsBatch;
        chunk.sharesTimeout = sharesTimeout;
        chunk.timeoutStartNanos = timeoutStartNanos;
        epochHasQueries = !endsEpoch && (epochHasQueries || chunk.queries > 0);
        chunksInEpoch = endsEpoch ? 0 : chunksInEpoch + 1;
        open = null;
        ring.publish(lastClaim);
        sequences.published.set(lastClaim);
    }

    private void passOnWhatIsAnswered() throws IOException {
        if (ordered.hasWork()) {
            leaveProducer();
            while (ordered.hasWork()) {
                orderedTurn.take();
            }
            returnToProducer();
        }
    }

    private void workUntil(Sequence sequence, long value) throws IOException {
        if (sequence.get() >= value) {
            return;
        }
        leaveProducer();
        awaited = sequence;
        goal = value;
        while (sequence.get() < value) {
            helpers.throwAnyFailure();
            if (cancelled) {
                throw new IllegalStateException("this engine was closed by another thread");
            }
            if (ordered.hasWork() && orderedTurn.take()) {
                continue;
            }
            if (handler.hasWork() && handlerTurn.take()) {
                lap(Stage.SEARCH);
            } else if (writer.hasWork() && writerTurn.take()) {
                lap(Stage.WRITE);
                if (sequences.released.get() - sequences.emitted.get() > 1) {
                    helpers.wake();
                }
            } else {
                Stage waitingFor = sequences.isOver() ? Stage.WRITE : Stage.SEARCH;
                awaitWork();
                lap(waitingFor);
            }
        }
        returnToProducer();
    }

    private void awaitWork() {
        if (meter == null) {
            owner.await();
        } else if (!owner.awaitBriefly()) {
            meter.waitFor(helpers.threads(), owner::await);
        }
    }

    private void leaveProducer() {
        if (meter != null) {
            meter.leaveProducer();
        }
    }

    private void returnToProducer() {
        if (meter != null) {
            meter.returnToProducer();
        }
    }

    private boolean ownerHasWork() {
        return ordered.hasWork()
                || handler.hasWork()
                || writer.hasWork()
                || awaited.get() >= goal
                || helpers.hasFailed()
                || cancelled;
    }

    private void lap(Stage stage) {
        if (meter != null) {
            meter.lap(stage);
        }
    }

    private final class Queueing implements BatchQueue {
        @Override
        public void operation(Line line) throws IOException {
            Pipeline.this.operation(line);
        }

        @Override
        public void operation(Operation operation, int from, int to) throws IOException {
            Pipeline.this.operation(operation, from, to);
        }

        @Override
        public void operations(OperationBlock block) throws IOException {
            Pipeline.this.operations(block);
        }

        @Override
        public void endBatch() throws IOException {
            queueBatchEnd();
            if (meter != null) {
                finishBatches();
            }
        }

        @Override
        public void endUnfinishedBatch(Unfinished why) throws IOException {
            Pipeline.this.endUnfinishedBatch(why);
        }

        @Override
        public void finishBatches() throws IOException {
            Pipeline.this.finishBatches();
        }

        @Override
        public InputStream watch(InputStream input) {
            return meter == null ? input : meter.watch(input);
        }
    }
}
