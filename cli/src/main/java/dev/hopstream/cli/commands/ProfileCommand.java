package dev.hopstream.cli.commands;

import dev.hopstream.cli.console.Console;
import dev.hopstream.cli.console.Exit;
import dev.hopstream.cli.options.RecordingOptions;
import dev.hopstream.cli.options.ThreadsOption;
import dev.hopstream.replay.profiler.Profiler;
import dev.hopstream.replay.recording.OutputKind;
import dev.hopstream.replay.recording.Recording;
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
    private @Nullable Path html;

    @Option(names = "--csv", paramLabel = "F", description = "Write a row for each batch.")
    private @Nullable Path csv;

    @Option(names = "--hlog", paramLabel = "F", description = "Write an HdrHistogram interval log.")
    private @Nullable Path hlog;

    @Option(names = "--trace", paramLabel = "F", description = "Write Chrome trace JSON, for Perfetto.")
    private @Nullable Path trace;

    @Mixin
    private RecordingOptions reading = new RecordingOptions();

    @Override
    int run(Console console) throws IOException {
        // Recorded timings cannot have been made with other threads, so asking for some asks for a rerun.
        boolean afresh = rerun || (threads.isGiven() && (against == null || Recording.isLog(against)));
        console.print(new Profiler(afresh, threads.count(), console.feedback())
                .profile(reading.source(recording), against == null ? null : reading.source(against), exports()));
        return Exit.DONE;
    }

    private Map<OutputKind, Path> exports() {
        Map<OutputKind, Path> files = new EnumMap<>(OutputKind.class);
        putIfGiven(files, OutputKind.HTML, html);
        putIfGiven(files, OutputKind.CSV, csv);
        putIfGiven(files, OutputKind.HLOG, hlog);
        putIfGiven(files, OutputKind.TRACE, trace);
        return files;
    }

    private static void putIfGiven(Map<OutputKind, Path> files, OutputKind kind, @Nullable Path file) {
        if (file != null) {
            files.put(kind, file);
        }
    }
}
