/** Bytes to operations and edges. Depend on it to let the library read graph files; nothing here is API. */
@SuppressWarnings({"module", "requires-automatic"}) // It exports to modules that are built after it.
module dev.hopstream.ingest {
    requires org.jspecify;
    requires dev.hopstream.solver;
    requires transitive dev.hopstream.ringbuffer;
    requires it.unimi.dsi.fastutil.core;
    requires org.apache.commons.csv;
    requires org.apache.commons.compress;
    requires org.apache.commons.text;
    requires com.github.luben.zstd_jni;
    requires java.xml;

    provides dev.hopstream.ringbuffer.engine.GraphFiles with
            dev.hopstream.ingest.graphfile.GraphFileProvider;

    exports dev.hopstream.ingest.exercises to
            dev.hopstream.cli,
            dev.hopstream.questions;
    exports dev.hopstream.ingest.graphfile to
            dev.hopstream.replay,
            dev.hopstream.cli,
            dev.hopstream.questions;
    exports dev.hopstream.ingest.markup to
            dev.hopstream.replay;
    exports dev.hopstream.ingest.protocol to
            dev.hopstream.server,
            dev.hopstream.replay,
            dev.hopstream.kafka,
            dev.hopstream.cli;
    exports dev.hopstream.ingest.text to
            dev.hopstream.server,
            dev.hopstream.cli,
            dev.hopstream.replay,
            dev.hopstream.kafka,
            dev.hopstream.questions;
    exports dev.hopstream.ingest.time to
            dev.hopstream.replay,
            dev.hopstream.cli;
    exports dev.hopstream.ingest.weights to
            dev.hopstream.replay,
            dev.hopstream.cli,
            dev.hopstream.questions;
}
