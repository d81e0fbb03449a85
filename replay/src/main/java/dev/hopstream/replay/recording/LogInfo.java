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
                .add("initial edges", summary.copies().initialEdges())
                .add("batches", summary.end().batches())
                .add("operations", summary.end().operations())
                .add("queries", summary.end().queries())
                .add("adds", summary.batches().adds())
                .add("deletes", summary.batches().deletes())
                .add(
                        "snapshots",
                        summary.copies().snapshots() + " (" + summary.copies().snapshotBytes() + " bytes)");
        if (summary.origin().isSymmetric()) {
            facts.add("symmetric", "yes");
        }
        if (summary.origin().isWeighted()) {
            facts.add("weighted", "yes");
        }
        WindowRule window = summary.origin().window();
        if (window != null) {
            facts.add(
                    "window", WindowRule.spell(window.length()) + (window.isWallClock() ? ", by the wall clock" : ""));
        }
        if (summary.origin().isRolled()) {
            facts.add("starts at batch", summary.origin().start().batches() + 1);
        }
        if (summary.batches().inThisFile() > 0) {
            Duration span = Duration.between(
                    summary.batches().firstArrival(), summary.batches().lastArrival());
            facts.add("first batch", summary.batches().firstArrival())
                    .add("last batch", summary.batches().lastArrival())
                    .add("time span", String.format(Locale.ROOT, "%.3f s", span.toMillis() / 1e3));
        }
        return facts + flaws();
    }

    /** A line for each of the latest batches that are not whole. */
    String flaws() {
        List<FlawedBatch> flawed = summary.batches().flawed();
        List<FlawedBatch> named = flawed.subList(Math.max(0, flawed.size() - FLAWS_NAMED), flawed.size());
        String earlier = summary.batches().flawedCount() > named.size()
                ? summary.batches().flawedCount() + " batches are not whole, and these are the latest:\n"
                : "";
        return earlier + named.stream().map(batch -> batch.describe() + "\n").collect(Collectors.joining());
    }

    String json(boolean hasLostItsEnd) throws IOException {
        boolean any = summary.batches().inThisFile() > 0;
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        fields.put("format_version", summary.version().number());
        fields.put("bytes", summary.fileBytes());
        fields.put("damaged", summary.isDamaged() || hasLostItsEnd);
        fields.put("symmetric", summary.origin().isSymmetric());
        fields.put("weighted", summary.origin().isWeighted());
        WindowRule window = summary.origin().window();
        fields.put("window", window == null ? null : WindowRule.spell(window.length()));
        fields.put("initial_edges", summary.copies().initialEdges());
        fields.put("first_batch", summary.origin().start().batches() + 1);
        fields.put("batches", summary.end().batches());
        fields.put("last_batch_whole", summary.batches().flawedLast().isEmpty());
        fields.put("last_batch_operations", summary.batches().lastOperations());
        fields.put("batches_not_whole", summary.batches().flawedCount());
        fields.put("operations", summary.end().operations());
        fields.put("queries", summary.end().queries());
        fields.put("adds", summary.batches().adds());
        fields.put("deletes", summary.batches().deletes());
        fields.put("snapshots", summary.copies().snapshots());
        fields.put("snapshot_bytes", summary.copies().snapshotBytes());
        fields.put("first_arrival", any ? summary.batches().firstArrival().toString() : null);
        fields.put("last_arrival", any ? summary.batches().lastArrival().toString() : null);
        return Json.of(fields);
    }
}
