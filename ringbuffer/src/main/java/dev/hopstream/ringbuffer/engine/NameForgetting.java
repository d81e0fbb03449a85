package dev.hopstream.ringbuffer.engine;

import dev.hopstream.ringbuffer.names.Dictionary;
import dev.hopstream.ringbuffer.names.NameSweep;
import dev.hopstream.ringbuffer.pipeline.Pipeline;
import dev.hopstream.ringbuffer.state.State;
import dev.hopstream.solver.graph.Graph;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Has an engine with no log forget the names that have lost their edges and watches, once those are most of its names. With a log that is
 * left to a roll, since an id must stand for one name throughout a file.
 */
final class NameForgetting {
    private static final int LEAST_NAMES = 4096;
    private static final int LEAST_STEPS = 256;
    private static final int STEPS_PER_UPDATE = 8;

    private final Dictionary dictionary;
    private final Graph graph;
    private final Pipeline pipeline;
    private final State state;
    private @Nullable NameSweep sweep;
    private long updatesSeen;

    NameForgetting(Dictionary dictionary, Graph graph, Pipeline pipeline, State state) {
        this.state = state;
        this.dictionary = dictionary;
        this.graph = graph;
        this.pipeline = pipeline;
    }

    /** Does a whole sweep at once. The pipeline must be settled. */
    void forgetNow() {
        dictionary.beginSweep().advance(Long.MAX_VALUE, id -> state.needsName(id, graph));
        dictionary.endSweep();
        sweep = null;
    }

    /** It lets the pipeline run dry first, so that the graph has every add whose names have been looked up. */
    void afterBatch() throws IOException {
        long updates = pipeline.changes() - updatesSeen;
        int names = dictionary.knownNames().size();
        if (sweep == null && updates < LEAST_NAMES + names / 4) {
            return;
        }
        updatesSeen += updates;
        pipeline.settle();
        if (sweep == null) {
            sweep = names
                            > LEAST_NAMES
                                    + 2L * graph.verticesWithEdges()
                                    + 4L * state.watches().size()
                    ? dictionary.beginSweep()
                    : null;
        } else if (sweep.advance(LEAST_STEPS + STEPS_PER_UPDATE * updates, id -> state.needsName(id, graph))) {
            dictionary.endSweep();
            sweep = null;
        }
    }
}
