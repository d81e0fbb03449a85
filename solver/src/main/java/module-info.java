/** The versioned graph and the searches. Nothing here is API. */
@SuppressWarnings({"module", "requires-automatic"}) // It exports to modules that are built after it.
module dev.hopstream.solver {
    requires org.jspecify;
    requires it.unimi.dsi.fastutil.core;

    exports dev.hopstream.solver.edges to
            dev.hopstream.server,
            dev.hopstream.ringbuffer,
            dev.hopstream.ingest,
            dev.hopstream.output,
            dev.hopstream.logs,
            dev.hopstream.replay,
            dev.hopstream.kafka,
            dev.hopstream.cli,
            dev.hopstream.questions;
    exports dev.hopstream.solver.graph to
            dev.hopstream.ringbuffer,
            dev.hopstream.logs,
            dev.hopstream.replay,
            dev.hopstream.questions;
    exports dev.hopstream.solver.layout to
            dev.hopstream.ringbuffer;
    exports dev.hopstream.solver.paths to
            dev.hopstream.ringbuffer,
            dev.hopstream.output,
            dev.hopstream.replay,
            dev.hopstream.cli,
            dev.hopstream.questions;
    exports dev.hopstream.solver.planner to
            dev.hopstream.ringbuffer;
    exports dev.hopstream.solver.roundtrip to
            dev.hopstream.output,
            dev.hopstream.cli,
            dev.hopstream.questions,
            dev.hopstream.replay;
    exports dev.hopstream.solver.search to
            dev.hopstream.ringbuffer,
            dev.hopstream.output;
    exports dev.hopstream.solver.stats to
            dev.hopstream.output,
            dev.hopstream.cli;
    exports dev.hopstream.solver.watch to
            dev.hopstream.questions,
            dev.hopstream.server,
            dev.hopstream.ringbuffer,
            dev.hopstream.logs,
            dev.hopstream.output,
            dev.hopstream.replay;
    exports dev.hopstream.solver.weighted to
            dev.hopstream.ringbuffer,
            dev.hopstream.replay,
            dev.hopstream.ingest,
            dev.hopstream.output,
            dev.hopstream.questions;
}
