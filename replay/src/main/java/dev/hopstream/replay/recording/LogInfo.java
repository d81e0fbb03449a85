package dev.hopstream.replay.recording;

import dev.hopstream.logs.read.FlawedBatch;
import dev.hopstream.logs.read.LogSummary;
import dev.hopstream.output.text.Json;
import dev.hopstream.output.text.LabelledLines;
import dev.hopstream.ringbuffer.window.WindowRule;
import java.io.IOException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What a log holds, for people or for scripts. */
record LogInfo(LogSummary summary) {
    private static final int FLAWS_NAMED = 10;

    String text() {
        LabelledLines facts = new LabelledLines()
                .add("format version", summary.version().number())
                .add("size", summary.fileBytes() + " bytes")
                .add("initial edges", summary.initialEdges())
                .add("batches", summary.end().batches())
                .add("operations", summary.end().operations())
                .add("queries", summary.end().queries())
                .add("adds", summary.adds())
                .add("deletes", summary.deletes())
                .add("snapshots", summary.snapshots() + " (" + summary.snapshotBytes() + " bytes)");
        if (summary.origin().isSymmetric()) {
            facts.add("symmetric", "yes");
        }
        WindowRule window = summary.origin().window();
        if (window != null) {
            facts.add(
                    "window", WindowRule.spell(window.length()) + (window.isWallClock() ? ", by the wall clock" : ""));
        }
        if (summary.origin().isRolled()) {
            facts.add("starts at batch", summary.origin().start().batches() + 1);
        }
        if (summary.ownBatches() > 0) {
            Duration span = Duration.between(summary.firstArrival(), summary.lastArrival());
            facts.add("first batch", summary.firstArrival())
                    .add("last batch", summary.lastArrival())
                    .add("time span", String.format(Locale.ROOT, "%.3f s", span.toMillis() / 1e3));
        }
        return facts + flaws();
    }

    /** A line for each of the latest batches that are not whole. */
    String flaws() {
        List<FlawedBatch> flawed = summary.flawedBatches();
        List<FlawedBatch> named = flawed.subList(Math.max(0, flawed.size() - FLAWS_NAMED), flawed.size());
        String earlier = summary.flawedCount() > named.size()
                ? summary.flawedCount() + " batches are not whole, and these are the latest:\n"
                : "";
        return earlier + named.stream().map(batch -> batch.describe() + "\n").collect(Collectors.joining());
    }

    String json(boolean hasLostItsEnd) throws IOException {
        boolean any = summary.ownBatches() > 0;
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        fields.put("format_version", summary.version().number());
        fields.put("bytes", summary.fileBytes());
        fields.put("damaged", summary.isDamaged() || hasLostItsEnd);
        fields.put("symmetric", summary.origin().isSymmetric());
        WindowRule window = summary.origin().window();
        fields.put("window", window == null ? null : WindowRule.spell(window.length()));
        fields.put("initial_edges", summary.initialEdges());
        fields.put("first_batch", summary.origin().start().batches() + 1);
        fields.put("batches", summary.end().batches());
        fields.put("last_batch_whole", summary.flawedLastBatch().isEmpty());
        fields.put("last_batch_operations", summary.lastBatchOperations());
        fields.put("batches_not_whole", summary.flawedCount());
        fields.put("operations", summary.end().operations());
        fields.put("queries", summary.end().queries());
        fields.put("adds", summary.adds());
        fields.put("deletes", summary.deletes());
        fields.put("snapshots", summary.snapshots());
        fields.put("snapshot_bytes", summary.snapshotBytes());
        fields.put("first_arrival", any ? summary.firstArrival().toString() : null);
        fields.put("last_arrival", any ? summary.lastArrival().toString() : null);
        return Json.of(fields);
    }
}
