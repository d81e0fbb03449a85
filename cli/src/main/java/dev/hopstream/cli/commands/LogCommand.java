package dev.hopstream.cli.commands;

import dev.hopstream.cli.console.Console;
import dev.hopstream.cli.console.Exit;
import dev.hopstream.cli.options.ClockKind;
import dev.hopstream.cli.options.RangeConverters;
import dev.hopstream.cli.options.TextOrJsonOption;
import dev.hopstream.replay.recording.LogCopy;
import dev.hopstream.replay.recording.LogTools;
import dev.hopstream.replay.recording.Repair;
import dev.hopstream.ringbuffer.window.WindowSettings;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "log",
        description = "Look inside a log, or copy it, even while it is being written.",
        footer = "  hopstream log info run.hoplog",
        subcommands = {
            LogCommand.Info.class,
            LogCommand.Check.class,
            LogCommand.Dump.class,
            LogCommand.Copy.class,
            LogCommand.Mend.class
        })
final class LogCommand extends Subcommand {
    @Override
    int run(Console console) {
        throw mistake("say what to do with the log: info, check, dump, copy or repair");
    }

    abstract static class Tool extends Subcommand {
        @Parameters(paramLabel = "LOG", description = "A file made by --log.")
        private Path log;

        final LogTools tools(Console console) {
            return new LogTools(log, console.out(), console.feedback());
        }
    }

    @Command(
            name = "info",
            description = "Print its counts, time span, size and format version.",
            footer = "  hopstream log info run.hoplog")
    static final class Info extends Tool {
        @Mixin
        private TextOrJsonOption format = new TextOrJsonOption();

        @Override
        int run(Console console) throws IOException {
            tools(console).info(format.isJson());
            return Exit.DONE;
        }
    }

    @Command(name = "check", description = "Read and verify every record.", footer = "  hopstream log check run.hoplog")
    static final class Check extends Tool {
        @Override
        int run(Console console) throws IOException {
            tools(console).check();
            return Exit.DONE;
        }
    }

    @Command(
            name = "dump",
            description = "Print it as protocol text.",
            footer = "  hopstream log dump run.hoplog > run.txt")
    static final class Dump extends Tool {
        @Override
        int run(Console console) throws IOException {
            tools(console).dump();
            return Exit.DONE;
        }
    }

    @Command(
            name = "copy",
            description =
                    "Write a new, compact log with the whole state at a batch, to back up, go back in time, or change the window.",
            footer = "  hopstream log copy run.hoplog backup.hoplog")
    static final class Copy extends Subcommand {
        @Parameters(index = "0", paramLabel = "LOG", description = "The log to read. It may be in use.")
        private Path log;

        @Parameters(index = "1", paramLabel = "NEW", description = "The log to write, which must not exist.")
        private Path copy;

        @Option(
                names = "--to-batch",
                paramLabel = "N",
                converter = RangeConverters.FromZero.class,
                description = "Take the state after this batch. Default: the last.")
        private @Nullable Long batch;

        @Option(
                names = "--window",
                paramLabel = "LENGTH",
                converter = RangeConverters.Length.class,
                description = "Give the copy this window. Edges that are too old for it are left out.")
        private @Nullable Long window;

        @Option(names = "--clock", paramLabel = "stream|wall", description = "Give the copy's window this clock.")
        private @Nullable ClockKind clock;

        @Override
        int run(Console console) throws IOException {
            WindowSettings asked = WindowSettings.of(window, ClockKind.isWall(clock), false, console::tell);
            console.print(new LogCopy(log, copy, batch, asked, console.feedback()).run());
            return Exit.DONE;
        }
    }

    @Command(
            name = "repair",
            description = "Write a sound log with all that can be proved right in a damaged one, and say what is lost.",
            footer = "  hopstream log repair damaged.hoplog new.hoplog")
    static final class Mend extends Subcommand {
        @Parameters(index = "0", paramLabel = "DAMAGED", description = "The log to read. It is never changed.")
        private Path damaged;

        @Parameters(index = "1", paramLabel = "NEW", description = "The log to write.")
        private Path repaired;

        @Override
        int run(Console console) throws IOException {
            console.print(new Repair(damaged, repaired, console.feedback()).run());
            return Exit.DONE;
        }
    }
}
