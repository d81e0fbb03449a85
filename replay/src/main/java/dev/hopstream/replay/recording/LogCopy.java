package dev.hopstream.replay.recording;

import dev.hopstream.logs.copies.CompactLog;
import dev.hopstream.logs.payloads.Origin;
import dev.hopstream.logs.read.LogReader;
import dev.hopstream.logs.read.LogSummary;
import dev.hopstream.output.text.Quoting;
import dev.hopstream.output.text.Units;
import dev.hopstream.ringbuffer.feedback.Feedback;
import dev.hopstream.ringbuffer.feedback.RequestException;
import dev.hopstream.ringbuffer.state.FastForward;
import dev.hopstream.ringbuffer.state.State;
import dev.hopstream.ringbuffer.threads.ThreadedCores;
import dev.hopstream.ringbuffer.window.WindowRule;
import dev.hopstream.ringbuffer.window.WindowSettings;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes a new log with a log's whole state at one batch, and none of its history. It only reads the log, which may be in use.
 *
 * @param batch null for the last whole one
 * @param window names the length and the clock that the copy is to have, where they differ from the log's
 */
public record LogCopy(Path log, Path copy, @Nullable Long batch, WindowSettings window, Feedback feedback) {
    /** Returns the text for the terminal. */
    public String run() throws IOException {
        OutputFiles.requireApart(copy, List.of(log));
        AtomicFile.requireAbsent(copy);
        State state;
        Origin counts;
        try (LogReader reader = open()) {
            state = readState(reader);
            counts = reader.reached();
        }
        WindowRule rule = window.ruleOver(state.windowRule());
        if (rule == null && window.isWallClock() != null) {
            throw new RequestException(log + " has no window, so --clock needs --window LENGTH");
        }
        if (rule != null && !rule.equals(state.windowRule())) {
            if (state.window() == null) {
                feedback.warn(log + " has no window, so its edges have no times, and never expire in the copy");
            }
            state = state.withWindow(rule);
        }
        write(state, counts);
        long batches = state.position().batches();
        return Quoting.forTerminal(copy.toString()) + " holds the state after " + Units.of(batches, "batches")
                + "; resume it with batch " + (batches + 1) + "\n";
    }

    private LogReader open() throws IOException {
        long last = batch == null ? Long.MAX_VALUE : batch;
        return LogTools.open(log, at -> at.batches() <= last, at -> at.batches() >= last, feedback);
    }

    private State readState(LogReader reader) throws IOException {
        LogSummary summary = reader.summary();
        if (batch == null || summary.end().batches() < batch) {
            summary.requireUndamaged();
        }
        long last = batch == null ? summary.end().batches() : batch;
        if (summary.end().batches() < last) {
            throw new RequestException(log + " has no batch " + last + "; its last is "
                    + summary.end().batches());
        }
        EarlierFiles.require(
                log, summary, "batch " + last, file -> file.origin().start().batches() <= last);
        summary.tailWarning().ifPresent(feedback::warn);
        summary.batches().flawed().stream()
                .filter(flawed -> flawed.number() == last)
                .forEach(flawed -> feedback.warn("warning: " + flawed.describe() + "; the copy does not say so"));
        FastForward history = FastForward.forEngine(reader, ThreadedCores.all());
        return summary.end().batches() == last ? history.toEnd() : history.until(at -> at.batches() == last);
    }

    private void write(State state, Origin counts) throws IOException {
        try (AtomicFile pending = new AtomicFile(copy)) {
            pending.restrictAs(log);
            try (FileChannel file = FileChannel.open(pending.path(), StandardOpenOption.WRITE)) {
                CompactLog.write(state, counts, file);
                file.force(true);
            }
            pending.publishAsNew();
        }
    }
}
