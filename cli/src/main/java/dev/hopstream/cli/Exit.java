package dev.hopstream.cli;

import dev.hopstream.ingest.BadInputException;
import dev.hopstream.ingest.InputFiles;
import dev.hopstream.logs.LogExistsException;
import dev.hopstream.replay.RequestException;
import dev.hopstream.solver.CapacityException;
import java.io.IOException;
import java.io.UncheckedIOException;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The exit statuses, and the one line that goes with each failure. */
final class Exit {
    static final int DONE = 0;
    static final int DIFFERENCE = 1;
    static final int USAGE = 2;
    static final int BAD_INPUT = 3;
    static final int MACHINE = 4;

    /** What a shell reports for any filter whose reader has left: 128 and the number of SIGPIPE. */
    static final int READER_LEFT = 141;

    private Exit() {}

    static int reportUsage(ParameterException mistake, Console console) {
        String command = mistake.getCommandLine().getCommandSpec().qualifiedName();
        String message = mistake instanceof UnmatchedArgumentException unknown
                        && !unknown.getUnmatched().isEmpty()
                ? "unknown command or argument '" + unknown.getUnmatched().get(0) + "'"
                : mistake.getMessage();
        console.tell(message + "; see '" + command + " --help'");
        return USAGE;
    }

    static int report(Throwable failure, Console console) {
        if (failure instanceof UncheckedIOException unchecked && unchecked.getCause() != null) {
            return report(unchecked.getCause(), console);
        }
        if (failure instanceof StandardOutput.ReaderLeft) {
            return READER_LEFT;
        }
        console.tell(describe(failure));
        if (failure instanceof RequestException || failure instanceof LogExistsException) {
            return USAGE;
        }
        return failure instanceof BadInputException ? BAD_INPUT : MACHINE;
    }

    private static String describe(Throwable failure) {
        if (failure instanceof OutOfMemoryError) {
            return "out of memory (" + failure.getMessage() + ", with a limit of "
                    + (Runtime.getRuntime().maxMemory() >> 20) + " MiB); raise it as in JAVA_OPTS=-Xmx16g";
        }
        if (failure instanceof IOException io) {
            return InputFiles.reason(io);
        }
        if (failure instanceof CapacityException && failure.getMessage() != null) {
            return failure.getMessage();
        }
        StackTraceElement[] trace = failure.getStackTrace();
        return "internal error: " + failure + (trace.length > 0 ? " at " + trace[0] : "") + "; please report it";
    }
}
