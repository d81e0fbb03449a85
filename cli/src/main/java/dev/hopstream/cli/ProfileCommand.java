package dev.hopstream.cli;

import dev.hopstream.replay.Exports;
import dev.hopstream.replay.Profiler;
import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "profile",
        description = "Show which batches were slow, where their time went, and which query did it.",
        footer = "  hopstream profile run.hoplog --html run.html")
final class ProfileCommand extends Subcommand {
    private final Map<Exports.Kind, Path> files = new EnumMap<>(Exports.Kind.class);

    @Parameters(paramLabel = "RECORDING", description = "A log, or a text file in the protocol, which is always rerun.")
    private Path recording;

    @Option(names = "--rerun", description = "Measure afresh, in place of the timings that the log recorded.")
    private boolean rerun;

    @Option(
            names = "--against",
            paramLabel = "RECORDING",
            description = "Compare with an earlier run of the same workload.")
    private @Nullable Path against;

    @Mixin
    private ThreadsOption threads = new ThreadsOption();

    @Option(names = "--html", paramLabel = "F", description = "Write a page of charts that needs no network.")
    void html(Path file) {
        files.put(Exports.Kind.HTML, file);
    }

    @Option(names = "--csv", paramLabel = "F", description = "Write a row for each batch.")
    void csv(Path file) {
        files.put(Exports.Kind.CSV, file);
    }

    @Option(names = "--hlog", paramLabel = "F", description = "Write an HdrHistogram interval log.")
    void hlog(Path file) {
        files.put(Exports.Kind.HLOG, file);
    }

    @Option(names = "--trace", paramLabel = "F", description = "Write Chrome trace JSON, for Perfetto.")
    void trace(Path file) {
        files.put(Exports.Kind.TRACE, file);
    }

    @Override
    int run(Console console) throws IOException {
        console.print(new Profiler(rerun, threads.count, console.feedback()).profile(recording, against, files));
        return Exit.DONE;
    }
}
