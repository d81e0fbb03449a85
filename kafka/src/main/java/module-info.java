/** Query workers and servers' copies of a graph, on Kafka. Nothing here is API. */
@SuppressWarnings({"module", "requires-automatic"}) // It exports to modules that are built after it.
module dev.hopstream.kafka {
    requires org.jspecify;
    requires dev.hopstream.solver;
    requires dev.hopstream.ringbuffer;
    requires dev.hopstream.ingest;
    requires dev.hopstream.output;
    requires it.unimi.dsi.fastutil.core;
    requires kafka.clients;

    exports dev.hopstream.kafka.edges to
            dev.hopstream.cli;
    exports dev.hopstream.kafka.replica to
            dev.hopstream.cli;
    exports dev.hopstream.kafka.topics to
            dev.hopstream.cli;
    exports dev.hopstream.kafka.worker to
            dev.hopstream.cli;
}
