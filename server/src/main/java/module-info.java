/** The server. Nothing here is API. */
@SuppressWarnings({"module", "requires-automatic"}) // It exports to modules that are built after it.
module dev.hopstream.server {
    requires java.logging;
    requires jdk.httpserver;
    requires jdk.management;
    requires jdk.net;
    requires org.jspecify;
    requires dev.hopstream.solver;
    requires dev.hopstream.ringbuffer;
    requires dev.hopstream.ingest;
    requires dev.hopstream.output;
    requires it.unimi.dsi.fastutil.core;
    requires HdrHistogram;
    requires io.netty.buffer;
    requires io.netty.common;
    requires io.netty.handler;
    requires io.netty.transport;
    requires io.prometheus.metrics.config;
    requires io.prometheus.metrics.core;
    requires io.prometheus.metrics.model;
    requires io.prometheus.writer.text;

    exports dev.hopstream.server.commands to
            dev.hopstream.cli;
    exports dev.hopstream.server.figures to
            dev.hopstream.cli;
    exports dev.hopstream.server.net to
            dev.hopstream.cli;
}
