package dev.hopstream.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.ScopeType;

@Command(
        name = "hopstream",
        description = "Exact shortest paths on a directed graph that changes between queries.",
        footerHeading = "%nExample:%n",
        footer = "  printf '1 2\\n2 3\\nS\\nQ 1 3\\nF\\n' | hopstream",
        mixinStandardHelpOptions = true,
        versionProvider = RootCommand.Version.class,
        scope = ScopeType.INHERIT,
        sortOptions = false,
        usageHelpWidth = 100,
        subcommands = {
            RunCommand.class,
            ReplayCommand.class,
            LogCommand.class,
            PathCommand.class,
            ExplainCommand.class,
            JudgeCommand.class,
            GenerateCommand.class,
            ProfileCommand.class,
            RoundTripCommand.class,
            DijkstraCommand.class,
            StatsCommand.class
        })
final class RootCommand implements Callable<Integer> {
    private final Console console;

    @Mixin
    private RunOptions options = new RunOptions();

    /** The build makes the shell completion from an instance made this way. */
    RootCommand() {
        this(new Console());
    }

    RootCommand(Console console) {
        this.console = console;
    }

    Console console() {
        return console;
    }

    @Override
    public Integer call() throws IOException {
        return options.run(console);
    }

    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"hopstream " + Main.class.getPackage().getImplementationVersion()};
        }
    }
}
