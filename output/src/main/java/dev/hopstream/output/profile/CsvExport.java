package dev.hopstream.output.profile;

import dev.hopstream.output.text.GatheredOutput;
import dev.hopstream.output.text.Quoting;
import dev.hopstream.output.text.TextBuffer;
import dev.hopstream.ringbuffer.events.Operand;
import dev.hopstream.ringbuffer.names.VertexNames;
import dev.hopstream.ringbuffer.timing.BatchProfile;
import dev.hopstream.ringbuffer.timing.ProfileSink;
import dev.hopstream.ringbuffer.timing.Stage;
import dev.hopstream.ringbuffer.timing.Technique;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.stream.Collectors;

/** A row for each batch, passed on as it comes. */
public final class CsvExport implements Export {
    private static final Stage[] STAGES = Stage.values();
    private static final Duration LIVE_GAP = Duration.ofMillis(10);
    private static final Duration MOST_DELAY = Duration.ofMillis(200);

    private final OutputStream out;
    private final TextBuffer row = new TextBuffer();

    /** The file's first line. One that an earlier release began lacks the last columns. */
    private final String header;

    private final boolean withDelays;
    private final boolean withTechnique;

    private final VertexNames names;

    private CsvExport(OutputStream out, VertexNames names, String header) {
        this.names = names;
        this.out = out;
        this.header = header;
        withDelays = header.contains("stall_us");
        withTechnique = header.contains("rebuild");
    }

    public CsvExport(OutputStream out, VertexNames names) throws IOException {
        this(out, names, header());
        out.write(header.getBytes(StandardCharsets.US_ASCII));
    }

    /** A new file that can be watched while it grows. */
    public static CsvExport live(Path file, VertexNames names) throws IOException {
        return new CsvExport(open(file, false), names);
    }

    /** As {@link #live}, but goes on after the rows of an earlier run, which a crash may have cut in mid-row. */
    public static CsvExport appendingTo(Path file, VertexNames names) throws IOException {
        try (RandomAccessFile earlier = new RandomAccessFile(file.toFile(), "rw")) {
            long end = earlier.length();
            for (; end > 0; end--) {
                earlier.seek(end - 1);
                if (earlier.read() == '\n') {
                    break;
                }
            }
            earlier.setLength(end);
            earlier.seek(0);
            String header = earlier.readLine();
            OutputStream out = open(file, true);
            return header == null ? new CsvExport(out, names) : new CsvExport(out, names, header);
        }
    }

    private static OutputStream open(Path file, boolean append) throws IOException {
        return new GatheredOutput(new FileOutputStream(file.toFile(), append), LIVE_GAP).keptCurrent(MOST_DELAY);
    }

    private static String header() {
        String stages =
                Arrays.stream(STAGES).map(stage -> stage.label() + "_us").collect(Collectors.joining(","));
        return "batch,latency_us," + stages + ",gc_us,arrival_us,queries,adds,deletes,edges_scanned,"
                + "costliest_query,costliest_from,costliest_to,costliest_answer,costliest_edges,"
                + "housekeeping_us,snapshot_us,sync_us,stall_us,layout,index,rebuild\n";
    }

    @Override
    public void profile(BatchProfile batch) throws IOException {
        row.number(batch.batch());
        micros(batch.latencyNanos());
        for (Stage stage : STAGES) {
            micros(batch.nanos(stage));
        }
        micros(batch.gcNanos());
        micros(batch.startNanos());
        field(batch.queries());
        field(batch.adds());
        field(batch.deletes());
        field(batch.scanned());
        if (batch.queries() > 0) {
            BatchProfile.Query costliest = batch.costliest();
            field(costliest.number());
            if (costliest.line().operation().has(Operand.FROM)) {
                vertex(costliest.line().from());
                vertex(costliest.line().to());
            } else {
                row.put(',').put(',');
            }
            field(costliest.answer());
            field(costliest.scanned());
        } else {
            row.put(',').put(',').put(',').put(',').put(',');
        }
        if (withDelays) {
            micros(batch.delays().housekeeping());
            micros(batch.delays().snapshot());
            micros(batch.delays().sync());
            micros(batch.delays().stall());
        }
        if (withTechnique) {
            Technique technique = batch.technique();
            row.put(',')
                    .putAscii(technique.layout())
                    .put(',')
                    .putAscii(technique.index())
                    .put(',');
            row.putAscii(technique.isRebuilt() ? "new" : batch.delays().besideRebuild() ? "running" : "");
        }
        row.put('\n').drainTo(out);
    }

    @Override
    public ProfileSink forWarmUp() {
        return new CsvExport(new GatheredOutput(OutputStream.nullOutputStream(), LIVE_GAP), names, header);
    }

    @Override
    public void close() throws IOException {
        out.close();
    }

    private void vertex(int id) {
        if (names.areNumbers()) {
            field(Integer.toUnsignedLong(id));
        } else {
            row.put(',').put(Quoting.forCsv(names.lastingName(id)));
        }
    }

    private void micros(long nanos) {
        field((nanos + 500) / 1000);
    }

    private void field(long value) {
        row.put(',').number(value);
    }
}
