package dev.hopstream.cli.commands;

import dev.hopstream.cli.console.Console;
import java.io.IOException;
import java.util.Objects;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

@Command(
        name = "hopstream",
        description = {
            "Exact shortest paths on a directed graph that changes between queries.",
            "",
            "With no command, it reads the initial edges from stdin, as in '1 2', up to a line S, and prints R when it is ready. Then it reads batches of these lines:"
        },
        abbreviateSynopsis = true,
        commandListHeading = "%nCommands:%n",
        footerHeading = "%nExample:%n",
        footer = "  printf '1 2\\n2 3\\nS\\nQ 1 3\\nF\\n' | hopstream",
        mixinStandardHelpOptions = true,
        versionProvider = RootCommand.Version.class,
        scope = ScopeType.INHERIT,
        sortOptions = false,
        usageHelpWidth = 100)
public sealed class RootCommand implements Callable<Integer> permits AllCommands {
    private final Console console;

    @Mixin
    private ProtocolRun options = new ProtocolRun();

    @Option(names = "--quiet", scope = ScopeType.INHERIT, description = "Print no notices or warnings, only errors.")
    private boolean quiet;

    public RootCommand(Console console) {
        this.console = console;
    }

    /** Call it once the arguments are parsed. */
    Console console() {
        if (quiet) {
            console.beQuiet();
        }
        return console;
    }

    @Override
    public Integer call() throws IOException {
        return options.run(console());
    }

    /** Classes that are in no jar have none of their own. */
    static String version() {
        return Objects.requireNonNullElse(RootCommand.class.getPackage().getImplementationVersion(), "0.0.0");
    }

    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"hopstream " + version()};
        }
    }
}
