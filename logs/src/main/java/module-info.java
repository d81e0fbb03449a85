/** The append-only log. Depend on it to let the library record; nothing here is API. */
@SuppressWarnings("module") // It exports to modules that are built after it.
module dev.hopstream.logs {
    requires org.jspecify;
    requires dev.hopstream.solver;
    requires dev.hopstream.ingest;
    requires dev.hopstream.output;
    requires transitive dev.hopstream.ringbuffer;

    provides dev.hopstream.ringbuffer.pipeline.JournalFile.Provider with
            dev.hopstream.logs.LogProvider;

    exports dev.hopstream.logs to
            dev.hopstream.replay,
            dev.hopstream.cli;
}
