package dev.hopstream.output.profile;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.hopstream.output.text.Json;
import dev.hopstream.ringbuffer.timing.BatchProfile;
import dev.hopstream.ringbuffer.timing.Stage;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One page that needs no network. Users' text reaches it only as JSON, and its script sets that only as text. */
public final class ProfilePage implements Export {
    private static final int MOST_BATCHES = 1 << 17;
    private static final int POINTS_PER_DECADE = 20;

    private final OutputStream out;
    private final ProfileSummary summary;
    private final @Nullable Comparison comparison;
    private final Timeline timeline = new Timeline(MOST_BATCHES);

    /** The summary and the comparison are read on closing, and must have had the same batches by then. */
    public ProfilePage(OutputStream out, ProfileSummary summary, @Nullable Comparison comparison) {
        this.out = out;
        this.summary = summary;
        this.comparison = comparison;
    }

    @Override
    public void profile(BatchProfile batch) {
        timeline.profile(batch);
    }

    @Override
    public void close() throws IOException {
        try (out) {
            StringWriter data = new StringWriter();
            Json.writeObject(data, this::writeData);
            // The template alternates between its own text and the {{name}} of something to put in.
            String[] parts = resource("profile.html").split("\\{\\{|}}", -1);
            for (int i = 0; i < parts.length; i++) {
                String part = i % 2 == 0
                        ? parts[i]
                        : parts[i].equals("data") ? data.toString().replace("<", "\\u003c") : resource(parts[i]);
                out.write(part.getBytes(StandardCharsets.UTF_8));
            }
        }
    }

    private void writeData(JsonGenerator json) throws IOException {
        json.writeArrayFieldStart("stages");
        for (Stage stage : Stage.values()) {
            json.writeString(stage.label());
        }
        json.writeEndArray();
        json.writeArrayFieldStart("shares");
        for (String share : summary.shares.byLabel().values()) {
            json.writeString(share);
        }
        json.writeEndArray();
        json.writeBooleanField("hasStalls", summary.hasStalls());
        json.writeStringField("explain", summary.explainCommand());
        json.writeArrayFieldStart("rebuilds");
        for (long batch : summary.techniques.rebuilds()) {
            json.writeNumber(batch);
        }
        json.writeEndArray();
        writeRun(json, "run", summary);
        writeBatches(json, "timeline", timeline.batches());
        json.writeArrayFieldStart("starts");
        for (long batch : timeline.starts()) {
            json.writeNumber(batch);
        }
        json.writeEndArray();
        json.writeNumberField("lastBatch", timeline.lastBatch());
        writeBatches(json, "slowest", summary.slowest());
        if (comparison != null) {
            writeRun(json, "baseline", comparison.baseline());
            json.writeStringField("headline", comparison.headline());
            json.writeStringField("verdict", comparison.verdict());
            writeBatches(
                    json,
                    "slower",
                    comparison.worst().stream().map(Comparison.Slowdown::batch).toList());
        }
    }

    private void writeRun(JsonGenerator json, String field, ProfileSummary run) throws IOException {
        json.writeObjectFieldStart(field);
        json.writeStringField("title", run.title());
        json.writeStringField("throughput", run.throughput());
        json.writeObjectFieldStart("percentiles");
        for (Map.Entry<String, Long> percentile : run.latencies().percentiles().entrySet()) {
            json.writeNumberField(percentile.getKey(), percentile.getValue());
        }
        json.writeEndObject();
        // Each point is n, and the latency that one batch in n exceeds.
        json.writeArrayFieldStart("curve");
        long points = POINTS_PER_DECADE
                * (long) Math.ceil(Math.log10(summary.latencies().count() + 2.0));
        for (int point = 0; point <= points; point++) {
            double oneIn = Math.pow(10, (double) point / POINTS_PER_DECADE);
            json.writeArray(new double[] {oneIn, (double) run.latencies().at(100 - 100 / oneIn)}, 0, 2);
        }
        json.writeEndArray();
        json.writeEndObject();
    }

    /** A batch is an array, which profile.js unpacks: field names would triple the page. */
    private void writeBatches(JsonGenerator json, String field, List<BatchProfile> batches) throws IOException {
        json.writeArrayFieldStart(field);
        for (BatchProfile batch : batches) {
            BatchProfile.Query query = batch.costliest();
            long[] counts = {
                batch.queries(),
                batch.adds(),
                batch.deletes(),
                batch.scanned(),
                batch.gcNanos(),
                batch.delays().stall()
            };

            json.writeStartArray();
            json.writeNumber(batch.batch());
            json.writeNumber(comparison == null ? Comparison.UNKNOWN : comparison.baselineNanos(batch));
            for (long[] numbers : List.of(
                    batch.stageNanos().stream().mapToLong(Long::longValue).toArray(), counts)) {
                json.writeArray(numbers, 0, numbers.length);
            }
            json.writeStartArray();
            json.writeNumber(query.number());
            json.writeString(Cause.spell(query, summary.names()));
            json.writeNumber(query.answer());
            json.writeNumber(query.scanned());
            json.writeEndArray();
            json.writeString(summary.cause(batch).text());
            json.writeString(Techniques.describe(batch.technique()));
            json.writeEndArray();
        }
        json.writeEndArray();
    }

    private static String resource(String name) throws IOException {
        try (InputStream in = Objects.requireNonNull(ProfilePage.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }
}
