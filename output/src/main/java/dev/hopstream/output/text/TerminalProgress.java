package dev.hopstream.output.text;

import dev.hopstream.ringbuffer.feedback.Progress;
import java.io.PrintWriter;

/** One line on a terminal that shows how long work is going. Quick work shows nothing. */
public final class TerminalProgress implements Progress {
    private static final long INTERVAL_NANOS = 250_000_000;

    private final PrintWriter terminal;
    private long lastNanos = System.nanoTime();
    private int width;
    private boolean isCounting;

    public TerminalProgress(PrintWriter terminal) {
        this.terminal = terminal;
    }

    @Override
    public void update(String task, long done, long total) {
        if (isDue()) {
            show(task + " " + 100 * done / Math.max(1, total) + "%");
        }
    }

    @Override
    public void update(String status) { // A count that is on show must not outlast its task.
        if (isDue() || isCounting) {
            show(status);
        }
    }

    @Override
    public void count(String task, long done, String unit) {
        if (isDue()) {
            show(task + ": " + Units.count(done, unit));
            isCounting = true;
        }
    }

    @Override
    public void clear() {
        if (width > 0) {
            show("");
        }
    }

    private boolean isDue() {
        return System.nanoTime() - lastNanos > INTERVAL_NANOS;
    }

    private void show(String line) {
        terminal.print(line + " ".repeat(Math.max(0, width - line.length())) + "\r");
        terminal.flush();
        width = line.length();
        isCounting = false;
        lastNanos = System.nanoTime();
    }
}
