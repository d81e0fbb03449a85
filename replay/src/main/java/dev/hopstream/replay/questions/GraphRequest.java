package dev.hopstream.replay.questions;

import dev.hopstream.ingest.graphfile.GraphFile;
import dev.hopstream.ingest.graphfile.ReadOptions;
import dev.hopstream.ingest.markup.Nodes;
import dev.hopstream.ingest.time.EdgeHistory;
import dev.hopstream.ingest.time.TimeScale;
import dev.hopstream.ingest.time.Times;
import dev.hopstream.logs.read.LogReader;
import dev.hopstream.replay.recording.EarlierFiles;
import dev.hopstream.replay.recording.Recording;
import dev.hopstream.replay.recording.RecordingSource;
import dev.hopstream.ringbuffer.engine.InitialGraph;
import dev.hopstream.ringbuffer.feedback.Feedback;
import dev.hopstream.ringbuffer.feedback.RequestException;
import dev.hopstream.ringbuffer.names.Dictionary;
import dev.hopstream.ringbuffer.names.Respelling;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Which graph the user means by a file: a graph file or a recording, perhaps at some version or time.
 *
 * @param asOf a time as the user wrote it
 * @param window for how many microseconds an edge outlasts its latest row
 */
public record GraphRequest(
        Path path,
        ReadOptions reading,
        boolean undirected,
        @Nullable Long version,
        @Nullable String asOf,
        @Nullable Long window) {
    private static final Pattern TIME_OF_DAY = Pattern.compile("\\d\\d?:\\d\\d.*");

    /** Without a version or a time, it gives the last. */
    public LoadedGraph load(Feedback feedback) throws IOException {
        return load(asGraphFile(feedback), feedback);
    }

    private LoadedGraph load(Optional<GraphFile> file, Feedback feedback) throws IOException {
        LoadedGraph graph = file.isPresent() ? ofFile(file.get()) : ofRecording(feedback);
        if (undirected) {
            graph.edges().addReverses();
        }
        return graph;
    }

    /** As {@link #load}, with any names in a dictionary that a run can go on adding to. */
    public InitialGraph loadForEngine(Feedback feedback, boolean isLogged) throws IOException {
        Optional<GraphFile> file = asGraphFile(feedback);
        boolean isPermanent = window != null && file.map(GraphFile::history).isEmpty();
        if (isPermanent) {
            feedback.warn(path + " gives its edges no times, so they never expire"
                    + (file.isPresent() ? "; --time names a column of times" : ""));
        }
        LoadedGraph loaded = (isPermanent ? new GraphRequest(path, reading, undirected, version, asOf, null) : this)
                .load(file, feedback);
        if (loaded.names().areNumbers() && !reading.names()) {
            return new InitialGraph(loaded.edges(), null, loaded.times());
        }
        if (!loaded.spaces().isEmpty()) {
            feedback.warn(path + " has two kinds of vertex, so write them as in "
                    + loaded.spaces().get(0) + ":1 and " + loaded.spaces().get(1) + ":1, or say --one-id-space");
        }
        if (isLogged && loaded.names() instanceof Nodes nodes && nodes.hasLabels()) {
            feedback.warn(
                    path
                            + " gives its nodes labels, and a log keeps only one name for each, so write the labels after --resume");
        }
        LoadedGraph named = loaded.withFreshNames();
        Dictionary dictionary = (Dictionary) named.names();
        if (!loaded.names().areNumbers() && !(loaded.names() instanceof Dictionary)) {
            dictionary.respellBy(new Respelling(loaded.names(), feedback.warnings()));
        }
        return new InitialGraph(named.edges(), dictionary, named.times());
    }

    /** The file, which has a history. */
    public GraphFile loadTimed(Feedback feedback) throws IOException {
        return asGraphFile(feedback).filter(graph -> graph.history() != null).orElseThrow(this::lacksTimes);
    }

    /** Empty if it is a recording. */
    private Optional<GraphFile> asGraphFile(Feedback feedback) throws IOException {
        return Recording.isLog(path) ? Optional.empty() : GraphFile.read(path, reading, feedback);
    }

    private LoadedGraph ofFile(GraphFile file) throws RequestException {
        if (version != null && version > 0) {
            throw new RequestException(path + " is a graph file, which has no versions; leave out --at");
        }
        if (asOf == null && window == null) {
            return new LoadedGraph(file.edges(), file.names(), file.spaces(), file.reading(), file.endNames(), null);
        }
        EdgeHistory history = file.history();
        if (history == null) {
            throw lacksTimes();
        }
        long time = asOf == null
                ? history.end()
                : history.size() == 0 ? 0 : time(asOf, history.scale(), history.time(0), history.end());
        InitialGraph then = history.edgesAt(time, window == null ? EdgeHistory.FOREVER : window);
        return new LoadedGraph(
                then.edges(), file.names(), file.spaces(), file.reading(), file.endNames(), then.times());
    }

    private LoadedGraph ofRecording(Feedback feedback) throws IOException {
        if (reading.describesTable() || window != null) {
            throw new RequestException(
                    path + " is a recording; leave out --window and the options that describe a table");
        }
        RecordingSource source = new RecordingSource(path, reading.names());
        long goal = asOf != null
                ? versionAt(asOf, source, feedback.withoutWarnings())
                : version != null ? version : Long.MAX_VALUE;
        try (Recording recording =
                Recording.open(source, at -> at.operations() <= goal, at -> at.operations() >= goal, feedback)) {
            recording.requireHeld(source, "version " + goal, start -> start.operations() <= goal);
            History history = new History(recording.workload(), recording.start(), at -> at.operations() == goal);
            if (version != null && !history.reachedGoal()) {
                throw new RequestException(path + " has no version " + goal + "; its last is "
                        + history.position().operations());
            }
            return new LoadedGraph(
                    history.edges(),
                    recording.workload().names(),
                    List.of(),
                    Map.of("format", recording.log() == null ? "protocol text" : "log"),
                    List.of(),
                    null);
        }
    }

    private long versionAt(String text, RecordingSource source, Feedback feedback) throws IOException {
        try (Recording recording = Recording.openWhole(source, feedback)) {
            LogReader log = recording.log();
            if (log == null) {
                throw new RequestException(
                        path + " is text, which does not say when batches arrived; use --at, or record a log");
            }
            // A file that has just rolled has no times of its own, and the time then chooses among the earlier files.
            long alone = log.summary().origin().isRolled() ? Times.parse(text) : Times.INVALID;
            long time = log.summary().ownBatches() == 0
                    ? (alone == Times.INVALID ? Long.MAX_VALUE : alone)
                    : time(
                            text,
                            TimeScale.SECONDS,
                            micros(log.summary().firstArrival()),
                            micros(log.summary().lastArrival()));
            EarlierFiles.require(
                    path,
                    log.summary(),
                    "that time",
                    file -> !file.origin().isRolled()
                            || (file.ownBatches() > 0 && micros(file.firstArrival()) <= time));
            return log.positionAt(time).operations();
        }
    }

    /** A time of day alone will do where the data lies within one day. */
    private static long time(String text, TimeScale scale, long first, long last) throws RequestException {
        boolean lacksDate = TIME_OF_DAY.matcher(text).matches();
        if (lacksDate && !day(first).equals(day(last))) {
            throw new RequestException("the data runs from " + day(first) + " to " + day(last)
                    + ", so give --as-of a date too, as in " + day(last) + "T" + text);
        }
        return scale.asOf(lacksDate ? day(last) + "T" + text : text, first, last);
    }

    private static LocalDate day(long micros) {
        return LocalDate.ofEpochDay(Math.floorDiv(micros, TimeUnit.DAYS.toMicros(1)));
    }

    private static long micros(Instant time) {
        return ChronoUnit.MICROS.between(Instant.EPOCH, time);
    }

    private RequestException lacksTimes() {
        return new RequestException(path + " declares no times; name their column with --time COLUMN");
    }
}
