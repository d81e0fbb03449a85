package dev.hopstream.cli;

import dev.hopstream.ingest.Position;
import dev.hopstream.logs.LogWriter;
import dev.hopstream.replay.RequestException;
import dev.hopstream.ringbuffer.pipeline.Journal;
import dev.hopstream.ringbuffer.pipeline.Session;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The main job, which {@code hopstream} and {@code hopstream run} both do. */
final class RunOptions {
    @Mixin
    private ThreadsOption threads = new ThreadsOption();

    @Option(names = "--log", paramLabel = "LOG", description = "Record the run in a new log.")
    private @Nullable Path log;

    @Option(names = "--resume", description = "Go on from the end of LOG. Stdin then carries only batches.")
    private boolean resume;

    @Option(names = "--sync", description = "Force each batch to disk before answering it.")
    private boolean sync;

    int run(Console console) throws IOException {
        if (log == null && (resume || sync)) {
            throw new RequestException("--resume and --sync need --log LOG");
        }
        if (console.isTerminal("stdin")) {
            console.tell((resume ? "type" : "type edges as '1 2', then S, then")
                    + " Q, A or D with two ids, and F for the answers (or see --help)");
        }
        if (log != null && resume) {
            resume(console, log);
        } else {
            try (LogWriter writer = log == null ? null : LogWriter.create(log, sync)) {
                Session session = session(console, Position.START, writer == null ? null : writer.journal());
                session.startFrom(session.readGraph());
            }
        }
        return Exit.DONE;
    }

    private void resume(Console console, Path path) throws IOException {
        LogWriter.Resumed resumed =
                LogWriter.resume(path, sync, console.feedback().progress());
        try (LogWriter writer = resumed.writer()) {
            long batches = resumed.position().batches();
            resumed.tailWarning().ifPresent(console::tell);
            console.tell(path + " holds " + batches + " batches; send batch " + (batches + 1) + " next");
            session(console, resumed.position(), writer.journal()).continueFrom(resumed.graph());
        }
    }

    private Session session(Console console, Position position, @Nullable Journal journal) {
        return new Session(console.in(), console.out(), threads.count, position, journal, null);
    }
}
