/** The append-only log. Depend on it to let the library record; nothing here is API. */
@SuppressWarnings({"module", "requires-automatic"}) // It exports to modules that are built after it.
module dev.hopstream.logs {
    requires org.jspecify;
    requires it.unimi.dsi.fastutil.core;
    requires dev.hopstream.solver;
    requires transitive dev.hopstream.ringbuffer;

    provides dev.hopstream.ringbuffer.journal.JournalFile.Provider with
            dev.hopstream.logs.write.LogProvider;

    exports dev.hopstream.logs.copies to
            dev.hopstream.replay;
    exports dev.hopstream.logs.files to
            dev.hopstream.replay;
    exports dev.hopstream.logs.framing to
            dev.hopstream.replay;
    exports dev.hopstream.logs.payloads to
            dev.hopstream.replay;
    exports dev.hopstream.logs.read to
            dev.hopstream.replay;
    exports dev.hopstream.logs.repair to
            dev.hopstream.replay;
}
