package dev.hopstream.cli.commands;

import dev.hopstream.cli.console.Console;
import dev.hopstream.cli.console.Exit;
import dev.hopstream.cli.options.RangeConverters;
import dev.hopstream.cli.options.RecordingOptions;
import dev.hopstream.replay.judge.Judge;
import dev.hopstream.replay.judge.JudgedWorkload;
import dev.hopstream.replay.judge.Race;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "judge",
        description = "Check and time any program that speaks the protocol, and shrink a workload that it fails.",
        customSynopsis = "hopstream judge (RECORDING | --init F --ops F [--answers F]) [OPTIONS] -- COMMAND...",
        footer = "  hopstream judge examples/contest.txt --shrink small.txt -- ./my-solver")
final class JudgeCommand extends Subcommand {
    @Parameters(hidden = true)
    private List<String> words = new ArrayList<>();

    @Option(names = "--init", paramLabel = "F", description = "The contest's file of initial edges.")
    private @Nullable Path init;

    @Option(names = "--ops", paramLabel = "F", description = "Its file of operations, sent in batches of 1,000.")
    private @Nullable Path operations;

    @Option(names = "--answers", paramLabel = "F", description = "Its file of right answers. Default: compute them.")
    private @Nullable Path answers;

    @Option(
            names = "--shrink",
            paramLabel = "OUT",
            description = "Write a minimal workload that fails in the same way.")
    private @Nullable Path shrunk;

    @Option(
            names = "--budget",
            paramLabel = "SECONDS",
            converter = RangeConverters.Seconds.class,
            description = "Stop shrinking after this long, and keep the smallest so far.")
    private @Nullable Duration budget;

    @Option(
            names = "--timeout",
            paramLabel = "SECONDS",
            converter = RangeConverters.Seconds.class,
            description = "How long the program may be silent. Default: 300.")
    private Duration timeout = Duration.ofMinutes(5);

    @Option(
            names = "--against",
            paramLabel = "PROGRAM",
            description = "Race it against this program, with any arguments after spaces. May be repeated.")
    private List<String> others = new ArrayList<>();

    @Option(
            names = "--rounds",
            paramLabel = "N",
            converter = RangeConverters.FromOne.class,
            description = "Run the programs in turns this many times, and print their medians.")
    private @Nullable Long rounds;

    @Option(names = "--whole", description = "Time from launch to exit, with the workload in a file.")
    private boolean isWhole;

    @Mixin
    private RecordingOptions reading = new RecordingOptions();

    @Override
    int run(Console console) throws IOException {
        List<String> command = afterDoubleDash();
        if (command.isEmpty()) {
            throw mistake("name the program to judge after --");
        }
        if (budget != null && shrunk == null) {
            throw mistake("--budget needs --shrink");
        }
        List<Path> recordings = words.subList(0, words.size() - command.size()).stream()
                .map(Path::of)
                .toList();
        if (!others.isEmpty() || rounds != null || isWhole) {
            return race(judged(recordings, console), command, console);
        }
        Judge.Shrinking shrinking = shrunk == null
                ? null
                : new Judge.Shrinking(shrunk, Objects.requireNonNullElse(budget, ChronoUnit.FOREVER.getDuration()));
        boolean passed = new Judge(judged(recordings, console), command, timeout, console.out(), console.feedback())
                .run(shrinking);
        return passed ? Exit.DONE : Exit.DIFFERENCE;
    }

    private int race(JudgedWorkload workload, List<String> command, Console console) throws IOException {
        if (shrunk != null) {
            throw mistake("--shrink takes one run of one program; leave out --against, --rounds and --whole");
        }
        List<List<String>> programs = Stream.concat(
                        Stream.of(command),
                        others.stream()
                                .map(program -> new File(program).isFile()
                                        ? List.of(program)
                                        : List.of(program.strip().split(" +", -1))))
                .toList();
        return new Race(
                                workload,
                                programs,
                                Objects.requireNonNullElse(rounds, 1L),
                                isWhole,
                                timeout,
                                console.out(),
                                console.feedback())
                        .run()
                ? Exit.DONE
                : Exit.DIFFERENCE;
    }

    private JudgedWorkload judged(List<Path> recordings, Console console) {
        if (recordings.size() == 1 && init == null && operations == null && answers == null) {
            return new JudgedWorkload.OfRecording(reading.source(recordings.get(0)), console.feedback());
        }
        if (recordings.isEmpty() && init != null && operations != null) {
            return new JudgedWorkload.OfContest(init, operations, answers, reading.hasNames(), reading.isWeighted());
        }
        throw mistake("give either one RECORDING, or --init and --ops");
    }
}
