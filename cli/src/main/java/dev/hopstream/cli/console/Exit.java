package dev.hopstream.cli.console;

import dev.hopstream.ringbuffer.feedback.BadInputException;
import dev.hopstream.ringbuffer.feedback.FileFaults;
import dev.hopstream.ringbuffer.feedback.RequestException;
import dev.hopstream.solver.edges.CapacityException;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The exit statuses, and the one line that goes with each failure. */
public final class Exit {
    public static final int DONE = 0;
    public static final int DIFFERENCE = 1;
    static final int USAGE = 2;
    static final int BAD_INPUT = 3;
    static final int MACHINE = 4;

    /** What a shell reports for any filter whose reader has left: 128 and the number of SIGPIPE. */
    static final int READER_LEFT = 141;

    private Exit() {}

    public static int reportUsage(ParameterException mistake, Console console) {
        String command = mistake.getCommandLine().getCommandSpec().qualifiedName();
        String message = mistake instanceof UnmatchedArgumentException unknown
                        && !unknown.getUnmatched().isEmpty()
                ? describeUnknown(unknown)
                : mistake.getMessage();
        console.tellError(message + "; see '" + command + " --help'");
        return USAGE;
    }

    public static int report(Throwable failure, Console console) {
        if (failure instanceof UncheckedIOException unchecked && unchecked.getCause() != null) {
            return report(unchecked.getCause(), console);
        }
        if (failure instanceof StandardOutput.ReaderLeft) {
            return READER_LEFT;
        }
        console.tellError(describe(failure));
        if (failure instanceof RequestException) {
            return USAGE;
        }
        return failure instanceof BadInputException ? BAD_INPUT : MACHINE;
    }

    private static String describeUnknown(UnmatchedArgumentException unknown) {
        String word = unknown.getUnmatched().get(0);
        if (new File(word).isFile()) {
            boolean runs = List.of("hopstream", "run")
                    .contains(unknown.getCommandLine().getCommandName());
            return "unexpected file '" + word + "'"
                    + (runs ? "; send protocol text on stdin with '<', or name a graph file with --graph" : "");
        }
        return "unknown " + (unknown.isUnknownOption() ? "option" : "command or argument") + " '" + word + "'"
                + unknown.getSuggestions().stream()
                        .findFirst()
                        .map(like -> " (did you mean '" + like + "'?)")
                        .orElse("");
    }

    private static String describe(Throwable failure) {
        if (failure instanceof OutOfMemoryError) {
            return "out of memory (" + failure.getMessage() + ", with a limit of "
                    + (Runtime.getRuntime().maxMemory() >> 20) + " MiB); raise it as in JAVA_OPTS=-Xmx16g";
        }
        if (failure instanceof IOException io) {
            return FileFaults.reason(io);
        }
        if (failure instanceof CapacityException && failure.getMessage() != null) {
            return failure.getMessage();
        }
        StackTraceElement[] trace = failure.getStackTrace();
        return "internal error: " + failure + (trace.length > 0 ? " at " + trace[0] : "") + "; please report it";
    }
}
