package dev.hopstream.cli.commands;

import dev.hopstream.cli.console.Console;
import dev.hopstream.cli.console.Exit;
import dev.hopstream.cli.options.RangeConverters;
import dev.hopstream.cli.options.RecordingOptions;
import dev.hopstream.cli.options.ThreadsOption;
import dev.hopstream.output.protocol.AnswerWriter;
import dev.hopstream.replay.recording.Replay;
import dev.hopstream.replay.recording.Verification;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "replay",
        description = "Send a recording through the pipeline again, and print the answers.",
        footer = "  hopstream replay run.hoplog --verify --from-batch 100")
final class ReplayCommand extends Subcommand {
    @Parameters(paramLabel = "RECORDING", description = "A log, or a text file in the protocol.")
    private Path recording;

    @Option(names = "--verify", description = "Compare with the recorded answers instead, and exit 1 on a difference.")
    private boolean verify;

    @Option(
            names = "--from-batch",
            paramLabel = "N",
            converter = RangeConverters.FromOne.class,
            description = "The first batch to answer.")
    private long first = Replay.EARLIEST;

    @Option(
            names = "--to-batch",
            paramLabel = "N",
            converter = RangeConverters.FromZero.class,
            description = "The last batch to answer.")
    private long last = Long.MAX_VALUE;

    @Mixin
    private ThreadsOption threads = new ThreadsOption();

    @Mixin
    private RecordingOptions reading = new RecordingOptions();

    @Override
    int run(Console console) throws IOException {
        if (first > Math.max(1, last)) {
            throw mistake("--from-batch is after --to-batch");
        }
        Replay replay = new Replay(reading.source(recording), first, last, threads.count(), console.feedback());
        if (!verify) {
            replay.answer(new AnswerWriter(console.out()));
            return Exit.DONE;
        }
        Verification verification = replay.verify();
        console.print(verification.summary());
        return verification.agrees() ? Exit.DONE : Exit.DIFFERENCE;
    }
}
