package dev.hopstream.replay.recording;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hopstream.ingest.text.InputFiles;
import dev.hopstream.logs.read.ClosedFiles;
import dev.hopstream.logs.read.LogReader;
import dev.hopstream.logs.read.LogSummary;
import dev.hopstream.logs.read.NoGraphException;
import dev.hopstream.output.protocol.ProtocolWriter;
import dev.hopstream.output.text.Units;
import dev.hopstream.ringbuffer.events.OperationSink;
import dev.hopstream.ringbuffer.events.Position;
import dev.hopstream.ringbuffer.feedback.BadInputException;
import dev.hopstream.ringbuffer.feedback.Feedback;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Predicate;

/** Looks inside a log. Each tool does what it can with the part before any damage, and then reports the damage. */
public record LogTools(Path path, OutputStream out, Feedback feedback) {
    public void info(boolean asJson) throws IOException {
        try (LogReader log = open()) {
            LogInfo info = new LogInfo(log.summary());
            Optional<String> gap = gap(log.summary());
            out.write((asJson ? info.json(gap.isPresent()) : info.text()).getBytes(UTF_8));
            finish(log.summary(), gap);
        }
    }

    /** Decodes every record. */
    public void check() throws IOException {
        try (LogReader log = open()) {
            log.readGraph((from, to) -> {});
            log.readBatches(OperationSink.NONE);
            finish(log.summary());
            Position start = log.summary().origin().start();
            Position end = log.summary().end();
            String intact = "ok: " + Units.of(end.batches() - start.batches(), "batches") + " and "
                    + Units.of(end.operations() - start.operations(), "operations") + " are intact\n";
            out.write((intact + new LogInfo(log.summary()).flaws()).getBytes(UTF_8));
        }
    }

    public void dump() throws IOException {
        try (LogReader log = open()) {
            EarlierFiles.mention(path, log.summary(), feedback);
            ProtocolWriter.copy(log, out);
            Recording.tellWhatTextLeavesOut(log, feedback);
            finish(log.summary());
        }
    }

    private LogReader open() throws IOException {
        return open(path, at -> false, at -> false, feedback);
    }

    /** As {@link LogReader#open}, but it says so if the log is gone and its closed files are not. */
    static LogReader open(Path path, Predicate<Position> mayStartAt, Predicate<Position> mayStopAt, Feedback feedback)
            throws IOException {
        if (!Files.exists(path)) {
            ClosedFiles.requireNoneBeside(path);
        }
        try {
            return LogReader.open(
                    InputFiles.rereadable(path), path.toString(), mayStartAt, mayStopAt, feedback.progress());
        } catch (NoGraphException e) {
            ClosedFiles.requireNoneBeside(path);
            throw e;
        }
    }

    private Optional<String> gap(LogSummary summary) throws IOException {
        return ClosedFiles.gapAfter(path, summary.end().batches());
    }

    private void finish(LogSummary summary) throws IOException {
        finish(summary, gap(summary));
    }

    private void finish(LogSummary summary, Optional<String> gap) throws IOException {
        summary.requireUndamaged();
        if (gap.isPresent()) {
            throw new BadInputException(path + ": damaged: " + gap.get());
        }
        summary.tailWarning().ifPresent(feedback::warn);
    }
}
