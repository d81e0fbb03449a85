/** The engine, and the library's one package. */
@SuppressWarnings("module") // It exports to modules that are built after it.
module dev.hopstream.ringbuffer {
    requires org.jspecify;
    requires dev.hopstream.solver;
    requires dev.hopstream.ingest;
    requires dev.hopstream.output;
    requires com.lmax.disruptor;
    requires java.management;
    requires static jdk.jfr;

    exports dev.hopstream.ringbuffer;

    uses dev.hopstream.ringbuffer.pipeline.JournalFile.Provider;

    exports dev.hopstream.ringbuffer.pipeline to
            dev.hopstream.logs,
            dev.hopstream.replay,
            dev.hopstream.cli;
}
