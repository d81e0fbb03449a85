package dev.hopstream.output;

import java.io.PrintWriter;
import org.jspecify.annotations.Nullable;

/** One line on a terminal that shows how long work is going. Quick work shows nothing. */
public final class Progress {
    public static final Progress NONE = new Progress(null);

    private static final long INTERVAL_NANOS = 250_000_000;

    private final @Nullable PrintWriter terminal;
    private long lastNanos = System.nanoTime();
    private int width;

    public Progress(@Nullable PrintWriter terminal) {
        this.terminal = terminal;
    }

    public void update(String task, long done, long total) {
        if (isDue()) {
            show(task + " " + 100 * done / Math.max(1, total) + "%");
        }
    }

    public void update(String status) {
        if (isDue()) {
            show(status);
        }
    }

    public void clear() {
        if (width > 0) {
            show("");
        }
    }

    private boolean isDue() {
        return terminal != null && System.nanoTime() - lastNanos > INTERVAL_NANOS;
    }

    private void show(String line) {
        if (terminal != null) {
            terminal.print(line + " ".repeat(Math.max(0, width - line.length())) + "\r");
            terminal.flush();
            width = line.length();
            lastNanos = System.nanoTime();
        }
    }
}
