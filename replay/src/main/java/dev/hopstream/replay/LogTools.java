package dev.hopstream.replay;

import dev.hopstream.ingest.OperationSink;
import dev.hopstream.ingest.Position;
import dev.hopstream.logs.LogReader;
import dev.hopstream.logs.LogSummary;
import dev.hopstream.output.Facts;
import dev.hopstream.output.ProtocolWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;

/** Looks inside a log. Each tool does what it can with the part before any damage, and then reports the damage. */
public record LogTools(Path path, OutputStream out, Feedback feedback) {
    public void info() throws IOException {
        try (LogReader log = LogReader.openWhole(path, feedback.progress())) {
            LogSummary summary = log.summary();
            Facts facts = new Facts()
                    .add("format version", summary.formatVersion())
                    .add("size", summary.fileBytes() + " bytes")
                    .add("initial edges", summary.initialEdges())
                    .add("batches", summary.end().batches())
                    .add("operations", summary.end().operations())
                    .add("queries", summary.end().queries())
                    .add("adds", summary.adds())
                    .add("deletes", summary.deletes())
                    .add("snapshots", summary.snapshots() + " (" + summary.snapshotBytes() + " bytes)");
            if (summary.end().batches() > 0) {
                Duration span = Duration.between(summary.firstArrival(), summary.lastArrival());
                facts.add("first batch", summary.firstArrival())
                        .add("last batch", summary.lastArrival())
                        .add("time span", String.format(Locale.ROOT, "%.3f s", span.toMillis() / 1e3));
            }
            facts.writeTo(out);
            finish(summary);
        }
    }

    /** Decodes every record. Returns where the log ends. */
    public Position check() throws IOException {
        try (LogReader log = LogReader.openWhole(path, feedback.progress())) {
            log.readGraph((from, to) -> {});
            log.readBatches(OperationSink.NONE);
            finish(log.summary());
            return log.summary().end();
        }
    }

    public void dump() throws IOException {
        try (LogReader log = LogReader.openWhole(path, feedback.progress())) {
            new ProtocolWriter(out).copy(log);
            finish(log.summary());
        }
    }

    private void finish(LogSummary summary) throws IOException {
        summary.tailWarning().ifPresent(feedback::warn);
        summary.requireUndamaged();
    }
}
