package dev.hopstream.cli;

import dev.hopstream.output.Progress;
import dev.hopstream.output.Quoting;
import dev.hopstream.replay.Feedback;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;

/** The standard streams. Results go to {@link #out} and nothing else does. */
final class Console {
    private final InputStream in;
    private final OutputStream out;
    private final PrintWriter err;
    private final Progress progress;

    Console() {
        this(
                new FileInputStream(FileDescriptor.in),
                new StandardOutput(new FileOutputStream(FileDescriptor.out)),
                new FileOutputStream(FileDescriptor.err));
    }

    Console(InputStream in, OutputStream out, OutputStream err) {
        this.in = in;
        this.err = new PrintWriter(err, true, StandardCharsets.UTF_8);
        progress = isTerminal("stderr") ? new Progress(this.err) : Progress.NONE;
        this.out = isTerminal("stdout") ? clearingProgress(out) : out;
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
        progress.clear();
        err.println("hopstream: " + Quoting.forTerminal(message));
    }

    void print(String result) throws IOException {
        out.write(result.getBytes(StandardCharsets.UTF_8));
    }

    Feedback feedback() {
        return new Feedback(progress, this::tell);
    }

    /** Java cannot tell which single stream is a terminal, so the launcher does. */
    boolean isTerminal(String stream) {
        return Boolean.getBoolean("hopstream.terminal." + stream);
    }

    private OutputStream clearingProgress(OutputStream terminal) {
        return new FilterOutputStream(terminal) {
            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                progress.clear();
                terminal.write(bytes, offset, length);
            }
        };
    }
}
