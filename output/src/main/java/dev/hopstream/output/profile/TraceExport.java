package dev.hopstream.output.profile;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.hopstream.output.text.Json;
import dev.hopstream.ringbuffer.timing.BatchProfile;
import dev.hopstream.ringbuffer.timing.Stage;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Chrome's trace JSON, which Perfetto opens: a span for each batch, and inside it one for each stage's total. */
public final class TraceExport implements Export {
    private static final List<Stage> IN_TIME_ORDER =
            List.of(Stage.WAIT, Stage.PARSE, Stage.WRITE, Stage.SEARCH, Stage.LOG, Stage.OUTPUT);

    private final JsonGenerator json;
    private long baseNanos = -1;
    private long lastEnd;

    public TraceExport(OutputStream out) throws IOException {
        json = Json.open(new OutputStreamWriter(out, StandardCharsets.UTF_8));
        json.writeStartObject();
        json.writeArrayFieldStart("traceEvents");
    }

    @Override
    public void profile(BatchProfile batch) throws IOException {
        baseNanos = baseNanos < 0 ? batch.startNanos() : baseNanos;
        // The calendar may have been set back between a run and its resumption, and spans must not overlap.
        long start = Math.max(lastEnd, batch.startNanos() - baseNanos);
        lastEnd = start + batch.latencyNanos();
        startSpan("batch " + batch.batch(), start, lastEnd);
        json.writeObjectFieldStart("args");
        json.writeNumberField("queries", batch.queries());
        json.writeNumberField("adds", batch.adds());
        json.writeNumberField("deletes", batch.deletes());
        json.writeNumberField("edges_scanned", batch.scanned());
        json.writeNumberField("costliest_query", batch.costliest().number());
        json.writeNumberField("gc_us", batch.gcNanos() / 1000);
        json.writeNumberField("housekeeping_us", batch.delays().housekeeping() / 1000);
        json.writeNumberField("snapshot_us", batch.delays().snapshot() / 1000);
        json.writeNumberField("sync_us", batch.delays().sync() / 1000);
        json.writeNumberField("stall_us", batch.delays().stall() / 1000);
        json.writeStringField("layout", batch.technique().layout());
        json.writeStringField("index", batch.technique().index());
        json.writeBooleanField("rebuilt", batch.technique().isRebuilt());
        json.writeEndObject();
        json.writeEndObject();
        for (Stage stage : IN_TIME_ORDER) {
            long end = start + batch.nanos(stage);
            if (end / 1000 > start / 1000) {
                startSpan(stage.label(), start, end);
                json.writeEndObject();
            }
            start = end;
        }
    }

    @Override
    public void close() throws IOException {
        try (json) {
            json.writeEndArray();
            json.writeEndObject();
        }
    }

    /** Rounds both ends and not the length, so that spans still nest in whole microseconds. */
    private void startSpan(String name, long startNanos, long endNanos) throws IOException {
        json.writeStartObject();
        json.writeStringField("name", name);
        json.writeStringField("ph", "X");
        json.writeNumberField("pid", 1);
        json.writeNumberField("tid", 1);
        json.writeNumberField("ts", startNanos / 1000);
        json.writeNumberField("dur", endNanos / 1000 - startNanos / 1000);
    }
}
