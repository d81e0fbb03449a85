/** The command line. Nothing here is API. */
module dev.hopstream.cli {
    requires org.jspecify;
    requires dev.hopstream.solver;
    requires dev.hopstream.ingest;
    requires dev.hopstream.output;
    requires dev.hopstream.ringbuffer;
    requires dev.hopstream.replay;
    requires dev.hopstream.questions;
    requires dev.hopstream.kafka;
    requires dev.hopstream.server;
    requires info.picocli;

    opens dev.hopstream.cli.commands to
            info.picocli;
    opens dev.hopstream.cli.options to
            info.picocli;
}
