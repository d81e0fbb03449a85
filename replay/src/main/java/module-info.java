/** What is done with a recording. Nothing here is API. */
@SuppressWarnings({"module", "requires-automatic"}) // It exports to modules that are built after it.
module dev.hopstream.replay {
    requires org.jspecify;
    requires dev.hopstream.solver;
    requires dev.hopstream.ingest;
    requires dev.hopstream.output;
    requires dev.hopstream.logs;
    requires it.unimi.dsi.fastutil.core;

    exports dev.hopstream.replay.generator to
            dev.hopstream.cli;
    exports dev.hopstream.replay.judge to
            dev.hopstream.cli;
    exports dev.hopstream.replay.profiler to
            dev.hopstream.cli;
    exports dev.hopstream.replay.explain to
            dev.hopstream.cli;
    exports dev.hopstream.replay.source to
            dev.hopstream.questions,
            dev.hopstream.cli;
    exports dev.hopstream.replay.recording to
            dev.hopstream.cli;
}
