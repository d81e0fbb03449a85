/** Answers, paths and reports to bytes. Nothing here is API. */
@SuppressWarnings({"module", "requires-automatic"}) // It exports to modules that are built after it.
module dev.hopstream.output {
    requires org.jspecify;
    requires dev.hopstream.solver;
    requires dev.hopstream.ingest;
    requires it.unimi.dsi.fastutil.core;
    requires com.fasterxml.jackson.core;
    requires HdrHistogram;

    exports dev.hopstream.output to
            dev.hopstream.ringbuffer,
            dev.hopstream.logs,
            dev.hopstream.replay,
            dev.hopstream.cli;
}
