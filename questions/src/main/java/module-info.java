/** The commands that ask about one graph. Nothing here is API. */
@SuppressWarnings({"module", "requires-automatic"}) // It exports to modules that are built after it.
module dev.hopstream.questions {
    requires org.jspecify;
    requires dev.hopstream.solver;
    requires dev.hopstream.ringbuffer;
    requires dev.hopstream.ingest;
    requires dev.hopstream.output;
    requires dev.hopstream.replay;
    requires it.unimi.dsi.fastutil.core;
    requires org.apache.commons.lang3;
    requires org.apache.commons.text;

    exports dev.hopstream.questions to
            dev.hopstream.cli;
    exports dev.hopstream.questions.exercises to
            dev.hopstream.cli;
}
