/** Bytes to operations and edges. Nothing here is API. */
@SuppressWarnings({"module", "requires-automatic"}) // It exports to modules that are built after it.
module dev.hopstream.ingest {
    requires org.jspecify;
    requires dev.hopstream.solver;
    requires it.unimi.dsi.fastutil.core;
    requires org.apache.commons.csv;

    exports dev.hopstream.ingest to
            dev.hopstream.output,
            dev.hopstream.ringbuffer,
            dev.hopstream.logs,
            dev.hopstream.replay,
            dev.hopstream.cli;
}
