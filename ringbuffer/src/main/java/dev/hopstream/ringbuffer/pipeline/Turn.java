package dev.hopstream.ringbuffer.pipeline;

import java.io.IOException;

/**
 * The one place from which every stage is run. The JIT sees three classes at this call and so inlines none. It then compiles each stage
 * once, by itself, and not again inside each caller, which would take it longer than a light run lasts.
 */
record Turn(Turn.Work stage) {
    sealed interface Work permits WriterStage, QueryHandler, OrderedStage {
        /** Does one piece of work if it can get the turn, and returns whether it did. */
        boolean work() throws IOException;
    }

    boolean take() throws IOException {
        return stage.work();
    }
}
