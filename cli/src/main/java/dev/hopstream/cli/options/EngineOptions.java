package dev.hopstream.cli.options;

import dev.hopstream.cli.console.Console;
import dev.hopstream.replay.recording.Recording;
import dev.hopstream.ringbuffer.engine.EngineSettings;
import dev.hopstream.ringbuffer.events.AnswerSink;
import dev.hopstream.ringbuffer.feedback.RequestException;
import dev.hopstream.ringbuffer.journal.LogSettings;
import dev.hopstream.ringbuffer.state.InitialGraph;
import dev.hopstream.ringbuffer.window.WindowSettings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of a command that keeps an engine running: its graph, its window, its threads and its log. */
public final class EngineOptions {

    @Option(names = "--graph", paramLabel = "FILE", description = "Take the initial graph from a file.")
    private @Nullable Path graph;

    @Mixin
    private GraphFileOptions file = new GraphFileOptions();

    @Option(
            names = "--as-of",
            paramLabel = "TIME",
            description = "Take that file's graph at this time, and start the clock there.")
    private @Nullable String asOf;

    @Option(
            names = "--clock",
            paramLabel = "stream|wall",
            description = "What moves the clock of --window: the client, or the machine. A log remembers both options.")
    private @Nullable ClockKind clock;

    @Option(
            names = "--max-jump",
            paramLabel = "LENGTH",
            converter = RangeConverters.Length.class,
            description = "Refuse a time that is further than this ahead of the window's clock.")
    private @Nullable Long maxJump;

    @Mixin
    private ThreadsOption threads = new ThreadsOption();

    @Option(names = "--symmetric", description = "Every edge, add and delete goes both ways. A log remembers this.")
    private boolean symmetric;

    @Option(names = "--log", paramLabel = "LOG", description = "Record the run in a new log.")
    private @Nullable Path log;

    @Option(names = "--resume", description = "Go on from the end of LOG.")
    private boolean resume;

    @Option(
            names = "--create",
            description = "With --resume: if LOG does not hold a graph yet, start it from the one given.")
    private boolean create;

    @Option(names = "--sync", description = "Force each batch to disk before answering it.")
    private boolean sync;

    @Option(
            names = "--roll",
            paramLabel = "SIZE",
            converter = RangeConverters.Size.class,
            description = "Past this size, as in 64M, close LOG under a numbered name and go on in a new file.")
    private @Nullable Long rollBytes;

    @Option(
            names = "--keep",
            paramLabel = "N",
            converter = RangeConverters.FromZero.class,
            description = "With --roll, delete all but the latest N closed files.")
    private @Nullable Long kept;

    @Option(names = "--updates-only", description = "Leave queries out of LOG. They then take no number.")
    private boolean updatesOnly;

    public @Nullable Path graph() {
        return graph;
    }

    public @Nullable Path log() {
        return log;
    }

    public GraphFileOptions file() {
        return file;
    }

    public boolean isSymmetric() {
        return symmetric;
    }

    public boolean resumes() {
        return resume;
    }

    /** Whether it may start a new log, and so may need an initial graph, although it resumes. */
    public boolean creates() {
        return create;
    }

    /** Refuses the options that would make the graph differ from the one that this other option brings. */
    public void requireGraphFromElsewhere(String option) throws IOException {
        if (file.window() != null || clock != null || maxJump != null) {
            throw new RequestException(
                    option
                            + " cannot have a window, since each server would expire edges at a moment of its own; delete old edges yourself");
        }
        if (symmetric) {
            throw new RequestException(
                    option + " cannot have --symmetric, since the topic's edges go one way; add each edge both ways");
        }
        if (graph != null || resume) {
            throw new RequestException(
                    option
                            + " takes the graph from its topic, and not from --graph or --resume; 'hopstream kafka load' puts a graph there");
        }
    }

    public void checkUsage() throws IOException {
        if (log == null && (resume || sync)) {
            throw new RequestException("--resume and --sync need --log LOG");
        }
        if (log == null && (rollBytes != null || updatesOnly)) {
            throw new RequestException("--roll and --updates-only need --log LOG");
        }
        if (kept != null && rollBytes == null) {
            throw new RequestException("--keep needs --roll SIZE");
        }
        if (create && !resume) {
            throw new RequestException("--create needs --log LOG --resume");
        }
        if (graph == null && (file.needsFile() || asOf != null)) {
            throw new RequestException(file.needsFile() ? file.lackOfFile() : "--as-of needs --graph FILE");
        }
        if (graph != null && resume && !create) {
            throw new RequestException(
                    "--resume takes its graph from the log; add --create to use FILE when the log has none");
        }
        boolean mayHaveWindow = file.window() != null || resume || (graph != null && Recording.isLog(graph));
        if (!mayHaveWindow && (clock == ClockKind.WALL || maxJump != null)) {
            throw new RequestException((maxJump != null ? "--max-jump" : "--clock wall") + " needs --window LENGTH");
        }
    }

    /** The clock of a new window is the machine's if the command prefers that and the user names none. */
    public EngineSettings settings(AnswerSink answers, Console console, boolean prefersWallClock) {

        return new EngineSettings(threads.count(), answers)
                .log(
                        log == null
                                ? null
                                : new LogSettings(log, logMode(), sync, console.feedback(), rolling(), updatesOnly))
                .needsNames(file.hasNames())
                .needsWeights(file.isWeighted())
                .symmetric(symmetric)
                .window(WindowSettings.of(file.window(), ClockKind.isWall(clock), prefersWallClock, console::tell)
                        .withMaxJump(maxJump));
    }

    /** Empty if no file was named. */
    public Optional<InitialGraph> loadGraph(Console console) throws IOException {
        return graph == null
                ? Optional.empty()
                : Optional.of(
                        file.request(graph, null, asOf).loadForEngine(console.feedback(), log != null, symmetric));
    }

    private LogSettings.@Nullable Rolling rolling() {
        return rollBytes == null
                ? null
                : new LogSettings.Rolling(rollBytes, kept == null ? LogSettings.Rolling.ALL : kept);
    }

    private LogSettings.Mode logMode() {
        return create ? LogSettings.Mode.RESUME_OR_CREATE : resume ? LogSettings.Mode.RESUME : LogSettings.Mode.CREATE;
    }
}
