/** The versioned graph and the searches. Nothing here is API. */
@SuppressWarnings({"module", "requires-automatic"}) // It exports to modules that are built after it.
module dev.hopstream.solver {
    requires org.jspecify;
    requires it.unimi.dsi.fastutil.core;

    exports dev.hopstream.solver to
            dev.hopstream.ingest,
            dev.hopstream.output,
            dev.hopstream.ringbuffer,
            dev.hopstream.logs,
            dev.hopstream.replay,
            dev.hopstream.cli;
}
