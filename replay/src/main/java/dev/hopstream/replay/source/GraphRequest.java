package dev.hopstream.replay.source;

import dev.hopstream.ingest.graphfile.GraphFile;
import dev.hopstream.ingest.graphfile.ReadOptions;
import dev.hopstream.ingest.markup.Markup;
import dev.hopstream.ingest.markup.Nodes;
import dev.hopstream.ingest.time.EdgeHistory;
import dev.hopstream.ingest.weights.WeightUnit;
import dev.hopstream.output.text.Units;
import dev.hopstream.replay.recording.Recording;
import dev.hopstream.replay.recording.RecordingSource;
import dev.hopstream.ringbuffer.feedback.Feedback;
import dev.hopstream.ringbuffer.feedback.RequestException;
import dev.hopstream.ringbuffer.names.Dictionary;
import dev.hopstream.ringbuffer.names.Respelling;
import dev.hopstream.ringbuffer.state.FastForward;
import dev.hopstream.ringbuffer.state.InitialGraph;
import dev.hopstream.ringbuffer.state.State;
import dev.hopstream.ringbuffer.threads.ThreadedCores;
import dev.hopstream.ringbuffer.window.WindowRule;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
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

    /** Without a version or a time, it gives the last. */
    public LoadedGraph load(Feedback feedback) throws IOException {
        return load(asGraphFile(feedback), feedback);
    }

    /** As {@link #load}, but the edges of a file that has times come with them. */
    public LoadedGraph loadWithTimes(Feedback feedback) throws IOException {
        boolean mayHaveTimes = !Recording.isLog(path) && Markup.of(path).isEmpty();
        Optional<GraphFile> file =
                mayHaveTimes ? GraphFile.read(path, reading.withDeclaredTimes(), feedback) : asGraphFile(feedback);
        boolean isTimed = window == null && file.map(GraphFile::history).isPresent();
        return (isTimed ? withWindow(EdgeHistory.FOREVER) : this).load(file, feedback);
    }

    /** The same, for a question that answers in the file's own unit, and so needs no whole weights. */
    public GraphRequest withDecimals() {
        return new GraphRequest(
                path, reading.withWeights(reading.weights().withDecimals()), undirected, version, asOf, window);
    }

    private GraphRequest withWindow(@Nullable Long length) {
        return new GraphRequest(path, reading, undirected, version, asOf, length);
    }

    private LoadedGraph load(Optional<GraphFile> file, Feedback feedback) throws IOException {
        LoadedGraph graph = file.isPresent() ? ofFile(file.get()) : ofRecording(feedback);
        return undirected ? graph.bothWays() : graph;
    }

    /** As {@link #load}, with any names in a dictionary that a run can go on adding to. The engine applies the window. */
    public InitialGraph loadForEngine(Feedback feedback, boolean isLogged, boolean isSymmetric) throws IOException {
        Optional<GraphFile> file = asGraphFile(feedback);
        EdgeHistory history = file.map(GraphFile::history).orElse(null);
        // The engine would mirror the edges too late for a row that closes a road to close both its ways.
        boolean bothWays = undirected || (isSymmetric && history != null && history.isWeighted());
        Long length = history == null || window == null ? null : windowForEngine(history, window);
        LoadedGraph loaded = new GraphRequest(path, reading, bothWays, version, asOf, length).load(file, feedback);
        if (window != null && history == null && loaded.content().window() == null) {
            feedback.warn(path + " gives its edges no times, so they never expire"
                    + (file.isPresent() ? "; --time names a column of times" : ""));
        }
        tellWhatIsCarried(loaded, feedback);
        if (loaded.names().areNumbers() && !reading.names()) {
            return loaded.content();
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
        InitialGraph named = loaded.withFreshNames().content();
        if (!loaded.names().areNumbers() && !(loaded.names() instanceof Dictionary)) {
            Objects.requireNonNull(named.dictionary()).respellBy(new Respelling(loaded.names(), feedback.warnings()));
        }
        return named;
    }

    /** Under the machine's clock a row from the future counts as now, and so must not push the fresh rows out of the window. */
    private long windowForEngine(EdgeHistory history, long length) {
        boolean mayBeAhead = asOf != null || history.end() > TimeUnit.MILLISECONDS.toMicros(System.currentTimeMillis());
        return mayBeAhead ? EdgeHistory.FOREVER : length;
    }

    private void tellWhatIsCarried(LoadedGraph loaded, Feedback feedback) {
        WindowRule rule = loaded.content().window();
        if (rule != null && window == null) {
            feedback.warn(path + " has a window of " + WindowRule.spell(rule.length()) + ", and so has this run");
        }
        if (loaded.content().isSymmetric()) {
            feedback.warn(path + " is symmetric, and so is this run");
        }
        if (loaded.watches() > 0) {
            feedback.warn("--graph leaves out the " + Units.of(loaded.watches(), "watches") + " of " + path
                    + "; to keep those of a log, make a 'log copy' and resume that");
        }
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
        EdgeHistory history = file.history();
        // The times of weights are kept, since they say which counts if the two ways of an edge are made one.
        boolean hasTimedWeights = history != null && history.isWeighted();
        if (asOf == null && window == null && !hasTimedWeights) {
            return loaded(file, new InitialGraph(file.edges(), null));
        }
        if (history == null) {
            throw lacksTimes();
        }
        long time = asOf == null
                ? history.end()
                : history.size() == 0 ? 0 : AsOf.time(asOf, history.scale(), history.time(0), history.end());
        EdgeHistory meant = hasTimedWeights && undirected ? history.bothWays() : history;
        return loaded(file, meant.edgesAt(time, window == null ? EdgeHistory.FOREVER : window));
    }

    private static LoadedGraph loaded(GraphFile file, InitialGraph content) {
        return new LoadedGraph(content, file.names(), file.spaces(), file.reading(), file.endNames(), 0, file.unit());
    }

    private LoadedGraph ofRecording(Feedback feedback) throws IOException {
        if (reading.describesTable() || window != null) {
            throw new RequestException(
                    path + " is a recording; leave out --window and the options that describe a table");
        }
        if (reading.weights().column() != null || reading.weights().scale() != null) {
            throw new RequestException(path + " is a recording; leave out --weight and --scale");
        }
        RecordingSource source =
                new RecordingSource(path, reading.names(), reading.weights().isWanted());
        long goal = asOf != null
                ? AsOf.versionAt(asOf, source, feedback.withoutWarnings())
                : version != null ? version : Long.MAX_VALUE;
        try (Recording recording =
                Recording.open(source, at -> at.operations() <= goal, at -> at.operations() >= goal, feedback)) {
            recording.requireHeld(source, "version " + goal, start -> start.operations() <= goal);
            State state = FastForward.forReading(recording.workload(), ThreadedCores.all())
                    .until(at -> at.operations() == goal);
            if (version != null && state.position().operations() < goal) {
                throw new RequestException(path + " has no version " + goal + "; its last is "
                        + state.position().operations());
            }

            return new LoadedGraph(
                    InitialGraph.of(state),
                    recording.workload().names(),
                    List.of(),
                    Map.of("format", recording.log() == null ? "protocol text" : "log"),
                    List.of(),
                    state.watches().size(),
                    WeightUnit.WHOLE);
        }
    }

    private RequestException lacksTimes() {
        return new RequestException(path + " declares no times; name their column with --time COLUMN");
    }
}
