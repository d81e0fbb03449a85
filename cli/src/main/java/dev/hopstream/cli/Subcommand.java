package dev.hopstream.cli;

import java.io.IOException;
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
        if (!spec.root().commandLine().getParseResult().matchedOptions().isEmpty()) {
            throw mistake("options go after the command's name");
        }
        try {
            return run(root.console());
        } finally {
            root.console().feedback().progress().clear();
        }
    }

    final ParameterException mistake(String message) {
        return new ParameterException(spec.commandLine(), message);
    }
}
