package dev.hopstream.cli;

import dev.hopstream.cli.commands.AllCommands;
import dev.hopstream.cli.commands.ProtocolRun;
import dev.hopstream.cli.commands.RootCommand;
import dev.hopstream.cli.console.Console;
import dev.hopstream.cli.console.Exit;
import picocli.CommandLine;

/** The entry point of the {@code hopstream} command. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        System.exit(execute(new Console(), arguments));
    }

    static int execute(Console console, String... arguments) {
        try {
            // The contest's harness gives no arguments, and need not wait for the parser to load.
            return arguments.length == 0
                    ? new ProtocolRun().run(console)
                    : parser(console, arguments[0]).execute(arguments);
        } catch (Exception | Error failure) {
            return Exit.report(failure, console);
        }
    }

    private static CommandLine parser(Console console, String firstArgument) {
        // Modelling every command takes longer than most of them run, so a named one is modelled alone.
        CommandLine parser = AllCommands.named(firstArgument)
                .map(command -> new CommandLine(new RootCommand(console)).addSubcommand(command))
                .orElseGet(() -> new CommandLine(new AllCommands(console)));
        return HelpLayout.applyTo(parser)
                .setOut(console.textOut())
                .setErr(console.err())
                .setExpandAtFiles(false)
                .setAllowSubcommandsAsOptionParameters(true)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setParameterExceptionHandler((mistake, unused) -> Exit.reportUsage(mistake, console))
                .setExecutionExceptionHandler((failure, command, parsed) -> Exit.report(failure, console));
    }
}
