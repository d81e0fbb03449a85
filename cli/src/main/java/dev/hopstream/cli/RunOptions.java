package dev.hopstream.cli;

import dev.hopstream.ingest.ProtocolReader;
import dev.hopstream.ringbuffer.pipeline.Session;
import java.io.IOException;
import picocli.CommandLine.Mixin;

/** The main job, which {@code hopstream} and {@code hopstream run} both do. */
final class RunOptions {
    @Mixin
    private ThreadsOption threads = new ThreadsOption();

    int run(Console console) throws IOException {
        if (console.isTerminal("stdin")) {
            console.tell(
                    "type edges as '1 2', then S, then Q, A or D with two ids, and F for the answers (or see --help)");
        }
        Session.run(new ProtocolReader(console.in(), "stdin"), console.out(), threads.count);
        return Exit.DONE;
    }
}
