package dev.hopstream.output.profile;

import dev.hopstream.ringbuffer.engine.EngineSettings;
import dev.hopstream.ringbuffer.names.Dictionary;
import dev.hopstream.ringbuffer.names.VertexNames;
import dev.hopstream.ringbuffer.timing.ProfileSink;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The profile of a run that is under way: a row for each batch in a file, and a summary at the end. */
public final class LiveProfile implements EngineSettings.Profiler, Closeable {
    private final Path csv;
    private final ProfileSummary summary;
    private final boolean hasLog;
    private @Nullable CsvExport rows;
    private VertexNames names = VertexNames.NUMBERS;

    public LiveProfile(Path csv, @Nullable Path log) {
        this.csv = csv;
        hasLog = log != null;
        summary = new ProfileSummary(log == null ? null : log.toString(), "measured live");
    }

    /** A resumed run goes on after the rows that are there. */
    @Override
    public ProfileSink open(VertexNames names, boolean isResumed) throws IOException {
        summary.useNames(names);
        this.names = names;
        boolean append = isResumed && Files.isRegularFile(csv) && Files.size(csv) > 0;
        rows = append ? CsvExport.appendingTo(csv, names) : CsvExport.live(csv, names);
        return rows.andThen(summary);
    }

    /** A log knows that it has weights, but the commands that it suggests for a text must be told. */
    public void noteWeights() {
        if (!hasLog) {
            summary.suggestWeightedOption();
        }
    }

    public String summary() {
        if (names instanceof Dictionary dictionary && dictionary.hasForgotten()) {
            // The ids of early batches may stand for other names by now. The rows have the right ones.
            summary.useNames(new Dictionary());
        }
        return SummaryText.of(summary);
    }

    @Override
    public void close() throws IOException {
        if (rows != null) {
            rows.close();
        }
    }
}
