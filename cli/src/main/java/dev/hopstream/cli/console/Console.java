package dev.hopstream.cli.console;

import dev.hopstream.output.text.Quoting;
import dev.hopstream.output.text.TerminalProgress;
import dev.hopstream.ringbuffer.feedback.Feedback;
import dev.hopstream.ringbuffer.feedback.Progress;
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
public final class Console {
    private final InputStream in;
    private final OutputStream out;
    private final PrintWriter err;
    private final Progress progress;
    private volatile boolean isQuiet;

    public Console() {
        this(
                new FileInputStream(FileDescriptor.in),
                new StandardOutput(new FileOutputStream(FileDescriptor.out)),
                new FileOutputStream(FileDescriptor.err));
    }

    public Console(InputStream in, OutputStream out, OutputStream err) {
        this.in = in;
        this.err = new PrintWriter(err, true, StandardCharsets.UTF_8);
        progress = isTerminal("stderr") ? new TerminalProgress(this.err) : Progress.NONE;
        this.out = isTerminal("stdout") ? clearingProgress(out) : out;
    }

    public InputStream in() {
        return in;
    }

    public OutputStream out() {
        return out;
    }

    public PrintWriter textOut() {
        return new PrintWriter(out, true, StandardCharsets.UTF_8);
    }

    public PrintWriter err() {
        return err;
    }

    /** From now on it shows no notice, warning or progress, but only errors. */
    public void beQuiet() {
        isQuiet = true;
    }

    /** Prints a notice or a warning. */
    public void tell(String message) {
        if (!isQuiet) {
            tellError(message);
        }
    }

    /** Prints one line on stderr, whatever characters the user's text has brought into it. */
    public void tellError(String message) {
        progress.clear();
        err.println("hopstream: " + Quoting.forTerminal(message));
    }

    public void print(String result) throws IOException {
        out.write(result.getBytes(StandardCharsets.UTF_8));
    }

    public Feedback feedback() {
        return new Feedback(isQuiet ? Progress.NONE : progress, this::tell);
    }

    /** Java cannot tell which single stream is a terminal, so the launcher does. */
    public boolean isTerminal(String stream) {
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
