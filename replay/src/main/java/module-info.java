/** What is done with a recording. Nothing here is API. */
@SuppressWarnings({"module", "requires-automatic"}) // It exports to modules that are built after it.
module dev.hopstream.replay {
    requires org.jspecify;
    requires dev.hopstream.solver;
    requires dev.hopstream.ingest;
    requires dev.hopstream.output;
    requires dev.hopstream.logs;
    requires it.unimi.dsi.fastutil.core;

    exports dev.hopstream.replay to
            dev.hopstream.cli;
}
