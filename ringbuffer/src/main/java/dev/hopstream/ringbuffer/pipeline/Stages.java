package dev.hopstream.ringbuffer.pipeline;

import com.lmax.disruptor.BusySpinWaitStrategy;
import com.lmax.disruptor.RingBuffer;
import dev.hopstream.ringbuffer.events.AnswerLimits;
import dev.hopstream.ringbuffer.threads.ThreadedCores;
import dev.hopstream.ringbuffer.timing.Meter;
import dev.hopstream.solver.graph.Graph;
import dev.hopstream.solver.watch.WatchSearch;
import dev.hopstream.solver.watch.Watches;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * A ring with its stages, wired to each other and to what lies outside. {@link Pipeline} runs them.
 *
 * @param handler the owner's
 * @param helpersHandlers one for each other thread
 */
record Stages(
        RingBuffer<Chunk> ring,
        WriterStage writer,
        QueryHandler handler,
        List<QueryHandler> helpersHandlers,
        OrderedStage ordered) {

    /** The ring has room for this many chunks. */
    static Stages wire(
            Graph graph, Watches watches, Wiring wiring, AnswerLimits limits, Sequences sequences, int chunks) {
        // No stage waits through the ring, so the strategy is simply one whose signal costs nothing. There is one
        // producer at a time, but under -ea a single-producer ring would bind itself to the first owner for good.
        RingBuffer<Chunk> ring = RingBuffer.createMultiProducer(Chunk::new, chunks, new BusySpinWaitStrategy());
        ring.addGatingSequences(sequences.folded);

        Meter meter = wiring.meter();
        WriterStage writer = new WriterStage(ring, graph, sequences, meter == null ? null : meter.clock());

        ListLimiter lists = new ListLimiter(limits, wiring.threads());
        Supplier<GroupSearch> searches = () -> new GroupSearch(graph, wiring);
        Function<GroupSearch, QueryHandler> handlers =
                search -> new QueryHandler(ring, graph, sequences, search, new MixedChunks(graph, search, lists));
        GroupSearch ownSearch = searches.get();

        WatchSearch watchSearch = new WatchSearch(graph, ownSearch.search, new ThreadedCores(wiring.threads()));
        Recorder recorder = meter == null
                ? null
                : new Recorder(graph, sequences, wiring.journal(), meter, wiring.timeout() != null);
        OrderedStage ordered = new OrderedStage(
                ring, sequences, wiring.answers(), recorder, lists, ownSearch, new WatchStage(watches, watchSearch));

        return new Stages(
                ring,
                writer,
                handlers.apply(ownSearch),
                Stream.generate(searches)
                        .map(handlers)
                        .limit(wiring.threads() - 1)
                        .toList(),
                ordered);
    }
}
