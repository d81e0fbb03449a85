package dev.hopstream.cli;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;

/** The standard streams. Results go to {@link #out} and nothing else does. */
final class Console {
    private final InputStream in;
    private final OutputStream out;
    private final PrintWriter err;

    Console() {
        this(
                new FileInputStream(FileDescriptor.in),
                new StandardOutput(new FileOutputStream(FileDescriptor.out)),
                new FileOutputStream(FileDescriptor.err));
    }

    Console(InputStream in, OutputStream out, OutputStream err) {
        this.in = in;
        this.out = out;
        this.err = new PrintWriter(err, true, StandardCharsets.UTF_8);
    }

    InputStream in() {
        return in;
    }

    OutputStream out() {
        return out;
    }

    PrintWriter textOut() {
        return new PrintWriter(out, true, StandardCharsets.UTF_8);
    }

    PrintWriter err() {
        return err;
    }

    /** Prints one line on stderr, whatever characters the user's text has brought into it. */
    void tell(String message) {
        err.println("hopstream: " + message.replaceAll("\\R", " ").replaceAll("\\p{Cc}", "?"));
    }

    /** Java cannot tell which single stream is a terminal, so the launcher does. */
    boolean isTerminal(String stream) {
        return Boolean.getBoolean("hopstream.terminal." + stream);
    }
}
