package dev.hopstream.cli.commands;

import dev.hopstream.cli.console.Console;
import java.util.Arrays;
import java.util.Optional;
import picocli.CommandLine.Command;

/** The root with every command under it, for help and for the shell completion that the build makes. */
@Command(
        subcommands = {
            RunCommand.class,
            ServeCommand.class,
            ReplayCommand.class,
            LogCommand.class,
            PathCommand.class,
            DistancesCommand.class,
            ExplainCommand.class,
            JudgeCommand.class,
            GenerateCommand.class,
            ProfileCommand.class,
            RoundTripCommand.class,
            DijkstraCommand.class,
            StatsCommand.class,
            ExportCommand.class,
            KafkaCommand.class
        })
public final class AllCommands extends RootCommand {
    public AllCommands() {
        this(new Console());
    }

    public AllCommands(Console console) {
        super(console);
    }

    public static Optional<Class<?>> named(String name) {
        return Arrays.stream(AllCommands.class.getAnnotation(Command.class).subcommands())
                .filter(command -> command.getAnnotation(Command.class).name().equals(name))
                .findFirst();
    }
}
