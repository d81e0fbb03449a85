package dev.hopstream.replay.profiler;

import dev.hopstream.ingest.protocol.ProtocolSession;
import dev.hopstream.output.profile.Comparison;
import dev.hopstream.output.profile.ProfileSummary;
import dev.hopstream.output.profile.SummaryText;
import dev.hopstream.output.protocol.AnswerWriter;
import dev.hopstream.output.text.Units;
import dev.hopstream.replay.recording.OutputKind;
import dev.hopstream.replay.recording.Recording;
import dev.hopstream.replay.recording.RecordingSource;
import dev.hopstream.replay.recording.StandIns;
import dev.hopstream.ringbuffer.engine.Engine;
import dev.hopstream.ringbuffer.engine.EngineSettings;
import dev.hopstream.ringbuffer.events.OperationSink;
import dev.hopstream.ringbuffer.feedback.Feedback;
import dev.hopstream.ringbuffer.feedback.RequestException;
import dev.hopstream.ringbuffer.names.Dictionary;
import dev.hopstream.ringbuffer.state.State;
import dev.hopstream.ringbuffer.timing.ProfileSink;
import dev.hopstream.ringbuffer.warmup.WarmUp;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Profiles a recording.
 *
 * @param rerun measures afresh even where a log has timings, but for a log that is compared against
 */
public record Profiler(boolean rerun, int threads, Feedback feedback) {
    /** Writes the exports, and returns the text for the terminal. */
    public String profile(RecordingSource recording, @Nullable RecordingSource against, Map<OutputKind, Path> files)
            throws IOException {
        Exports.requireSafe(
                files,
                Stream.concat(Stream.of(recording), Stream.ofNullable(against))
                        .map(RecordingSource::path)
                        .toList());
        ProfileSummary summary = newSummary(recording, rerun);
        if (recording.hasNames() && !Recording.isLog(recording.path())) {
            summary.suggestNamesOption();
        }
        if (recording.isWeighted() && !Recording.isLog(recording.path())) {
            summary.suggestWeightedOption();
        }
        Comparison comparison = against == null ? null : compare(recording, against);
        try (Recording open = Recording.openWhole(recording, feedback)) {
            summary.useNames(open.workload().names());
            try (Exports exports = new Exports(files, summary, comparison)) {
                read(open, rerun, summary.andThen(exports).andThen(comparison == null ? ProfileSink.NONE : comparison));
            }
            if (open.log() != null
                    && summary.latencies().count()
                            < open.log().summary().batches().inThisFile()) {
                feedback.warn("no timings for "
                        + Units.of(
                                open.log().summary().batches().inThisFile()
                                        - summary.latencies().count(),
                                "batches")
                        + ", as the log's writer was stopped, is still running, or kept only updates");
            }
        }
        return comparison == null
                ? SummaryText.of(summary)
                : SummaryText.of(summary, comparison.headline() + "\n") + comparison.text(summary);
    }

    private Comparison compare(RecordingSource recording, RecordingSource against) throws IOException {
        if (Fingerprint.of(recording, feedback) != Fingerprint.of(against, feedback)) {
            throw new RequestException(
                    recording + " and " + against + " hold different workloads; compare two runs of one");
        }
        Comparison comparison = new Comparison(newSummary(against, false));
        try (Recording open = Recording.openWhole(against, feedback)) {
            read(open, false, comparison.baselineSink());
        }
        return comparison;
    }

    private ProfileSummary newSummary(RecordingSource recording, boolean afresh) throws IOException {
        boolean recorded = !afresh && Recording.isLog(recording.path());
        ProfileSummary summary = new ProfileSummary(
                recording.toString(),
                recorded ? "timings as recorded" : "measured afresh by a rerun with --threads " + threads);
        if (recorded) {
            summary.noteRecorded();
        }
        return summary;
    }

    private void read(Recording recording, boolean afresh, ProfileSink sink) throws IOException {
        if (!afresh && recording.log() != null) {
            recording.log().onProfile(sink);
            recording.log().readGraph((from, to) -> {});
            recording.log().readBatches(OperationSink.NONE);
            return;
        }
        State start = recording.workload().readState();
        ProfileSink shown = sink.andThen(batch -> feedback.progress().update("measuring batch " + batch.batch()));
        EngineSettings settings = new EngineSettings(threads, new AnswerWriter(OutputStream.nullOutputStream()))
                .profiler((names, isResumed) -> shown)
                .warmUp(WarmUp.FULL)
                .encoding(ProtocolSession.encoding());

        StandIns standIns = new StandIns();
        if (recording.log() != null) {
            recording.log().onQuery(standIns);
        }
        try (Engine engine = Engine.continuing(settings, start.withDictionary(sameIds(start.dictionary())))) {
            new ProtocolSession(new BatchFeed(recording.workload(), standIns), "the recording").run(engine);
        }
    }

    /**
     * A dictionary for parsing a workload's text again. It starts with the same known names, and admits others in the same
     * order, so its ids are the workload's own.
     */
    private static @Nullable Dictionary sameIds(@Nullable Dictionary original) {
        if (original == null) {
            return null;
        }
        Dictionary copy = new Dictionary();
        copy.knownNames().putAll(original.knownNames());
        return copy;
    }
}
