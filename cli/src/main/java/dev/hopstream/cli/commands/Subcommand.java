package dev.hopstream.cli.commands;

import dev.hopstream.cli.console.Console;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** What every command below the root shares. */
abstract class Subcommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    abstract int run(Console console) throws IOException;

    @Override
    public final Integer call() throws IOException {
        RootCommand root = (RootCommand) spec.root().userObject();
        if (spec.root().commandLine().getParseResult().matchedOptions().stream()
                .anyMatch(option -> !option.longestName().equals("--quiet"))) {
            throw mistake("options go after the command's name");
        }
        try {
            return run(root.console());
        } finally {
            root.console().feedback().progress().clear();
        }
    }

    /** The arguments after the first {@code --}. The parser drops the mark itself. */
    final List<String> afterDoubleDash() {
        List<String> arguments = spec.root().commandLine().getParseResult().originalArgs();
        int mark = arguments.indexOf("--");
        return mark < 0 ? List.of() : arguments.subList(mark + 1, arguments.size());
    }

    final ParameterException mistake(String message) {
        return new ParameterException(spec.commandLine(), message);
    }
}
