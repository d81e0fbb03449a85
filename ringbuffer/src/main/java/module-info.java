/** The engine, and the library's one package. */
@SuppressWarnings({"module", "requires-automatic"}) // It exports to modules that are built after it.
module dev.hopstream.ringbuffer {
    requires org.jspecify;
    requires dev.hopstream.solver;
    requires it.unimi.dsi.fastutil.core;
    requires com.lmax.disruptor;
    requires java.management;
    requires static jdk.jfr;

    exports dev.hopstream.ringbuffer;

    uses dev.hopstream.ringbuffer.journal.JournalFile.Provider;
    uses dev.hopstream.ringbuffer.engine.GraphFiles;

    exports dev.hopstream.ringbuffer.events to
            dev.hopstream.server,
            dev.hopstream.ingest,
            dev.hopstream.output,
            dev.hopstream.logs,
            dev.hopstream.replay,
            dev.hopstream.kafka,
            dev.hopstream.cli,
            dev.hopstream.questions;
    exports dev.hopstream.ringbuffer.feedback to
            dev.hopstream.server,
            dev.hopstream.ingest,
            dev.hopstream.output,
            dev.hopstream.logs,
            dev.hopstream.replay,
            dev.hopstream.kafka,
            dev.hopstream.cli,
            dev.hopstream.questions;
    exports dev.hopstream.ringbuffer.names to
            dev.hopstream.server,
            dev.hopstream.cli,
            dev.hopstream.ingest,
            dev.hopstream.output,
            dev.hopstream.logs,
            dev.hopstream.replay,
            dev.hopstream.kafka,
            dev.hopstream.questions;
    exports dev.hopstream.ringbuffer.engine to
            dev.hopstream.server,
            dev.hopstream.ingest,
            dev.hopstream.output,
            dev.hopstream.replay,
            dev.hopstream.kafka,
            dev.hopstream.cli,
            dev.hopstream.questions;
    exports dev.hopstream.ringbuffer.journal to
            dev.hopstream.logs,
            dev.hopstream.replay,
            dev.hopstream.kafka,
            dev.hopstream.cli;
    exports dev.hopstream.ringbuffer.state to
            dev.hopstream.server,
            dev.hopstream.ingest,
            dev.hopstream.output,
            dev.hopstream.logs,
            dev.hopstream.replay,
            dev.hopstream.questions,
            dev.hopstream.kafka,
            dev.hopstream.cli;
    exports dev.hopstream.ringbuffer.threads to
            dev.hopstream.server,
            dev.hopstream.kafka,
            dev.hopstream.logs,
            dev.hopstream.output,
            dev.hopstream.replay,
            dev.hopstream.cli,
            dev.hopstream.questions;
    exports dev.hopstream.ringbuffer.timing to
            dev.hopstream.server,
            dev.hopstream.output,
            dev.hopstream.logs,
            dev.hopstream.replay;
    exports dev.hopstream.ringbuffer.upstream to
            dev.hopstream.server,
            dev.hopstream.kafka,
            dev.hopstream.cli;
    exports dev.hopstream.ringbuffer.window to
            dev.hopstream.server,
            dev.hopstream.ingest,
            dev.hopstream.logs,
            dev.hopstream.replay,
            dev.hopstream.cli,
            dev.hopstream.questions;
    exports dev.hopstream.ringbuffer.warmup to
            dev.hopstream.ingest,
            dev.hopstream.replay,
            dev.hopstream.kafka,
            dev.hopstream.cli;
}
