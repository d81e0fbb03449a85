/** Answers, paths and reports to bytes. Nothing here is API. */
@SuppressWarnings({"module", "requires-automatic"}) // It exports to modules that are built after it.
module dev.hopstream.output {
    requires org.jspecify;
    requires dev.hopstream.solver;
    requires dev.hopstream.ringbuffer;
    requires it.unimi.dsi.fastutil.core;
    requires com.fasterxml.jackson.core;
    requires HdrHistogram;

    exports dev.hopstream.output.profile to
            dev.hopstream.replay,
            dev.hopstream.cli;
    exports dev.hopstream.output.protocol to
            dev.hopstream.kafka,
            dev.hopstream.replay,
            dev.hopstream.cli;
    exports dev.hopstream.output.reports to
            dev.hopstream.replay,
            dev.hopstream.cli,
            dev.hopstream.questions;
    exports dev.hopstream.output.text to
            dev.hopstream.server,
            dev.hopstream.replay,
            dev.hopstream.cli,
            dev.hopstream.questions;
}
