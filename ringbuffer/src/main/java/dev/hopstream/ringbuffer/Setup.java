package dev.hopstream.ringbuffer;

import dev.hopstream.ringbuffer.engine.Engine;
import dev.hopstream.ringbuffer.engine.EngineSettings;
import dev.hopstream.ringbuffer.engine.GraphFiles;
import dev.hopstream.ringbuffer.engine.NotSymmetricException;
import dev.hopstream.ringbuffer.engine.NotWeightedException;
import dev.hopstream.ringbuffer.engine.PlainIdsException;
import dev.hopstream.ringbuffer.engine.Request;
import dev.hopstream.ringbuffer.events.AnswerSink;
import dev.hopstream.ringbuffer.events.Line;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.feedback.Feedback;
import dev.hopstream.ringbuffer.journal.LogExistsException;
import dev.hopstream.ringbuffer.journal.LogSettings;
import dev.hopstream.ringbuffer.names.Dictionary;
import dev.hopstream.ringbuffer.names.NameTable;
import dev.hopstream.ringbuffer.names.Respelling;
import dev.hopstream.ringbuffer.names.VertexNames;
import dev.hopstream.ringbuffer.state.InitialGraph;
import dev.hopstream.ringbuffer.threads.Task;
import dev.hopstream.ringbuffer.timing.ProfileSink;
import dev.hopstream.ringbuffer.warmup.WarmUp;
import dev.hopstream.ringbuffer.window.OtherWindowException;
import dev.hopstream.ringbuffer.window.WindowSettings;
import dev.hopstream.solver.edges.EdgeList;
import dev.hopstream.solver.edges.WeightedEdgeSink;
import dev.hopstream.solver.edges.Weights;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What a builder has been told. */
final class Setup {
    static final int DEFAULT_CAPACITY = 4096;

    private EdgeList edges = new EdgeList();

    @Nullable
    Dictionary dictionary;

    int threads = Runtime.getRuntime().availableProcessors();

    @Nullable
    Path log;

    boolean resume;
    boolean sync;
    boolean warmUp;
    boolean updatesOnly;
    long rollBytes;
    long keptFiles = LogSettings.Rolling.ALL;
    boolean isSymmetric;
    boolean isUsedUp;

    @Nullable
    Long window;

    @Nullable
    Boolean isWallClock;

    @Nullable
    Consumer<Change> onChange;

    int capacity = DEFAULT_CAPACITY;

    @Nullable
    Consumer<BatchMetrics> listener;

    private GraphFiles.Weighing weighing = new GraphFiles.Weighing(null, null);

    /** Whether no file has been read since {@link #weighing} was set. */
    private boolean isWeighingUnused;

    void weightColumn(String column) {
        weighFilesBy(new GraphFiles.Weighing(column, weighing.scale()));
    }

    void scale(BigDecimal factor) {
        weighFilesBy(new GraphFiles.Weighing(weighing.column(), factor));
    }

    void edge(Request request) {
        Line line = request.line();
        if (line.hasWeight()) {
            useWeights();
        } else if (edges.isWeighted()) {
            throw Requests.missingWeight();
        }
        if (request.names().isEmpty()) {
            edges.edge(line.from(), line.to(), line.weight());
        } else {
            NameTable knownNames = useNames().knownNames();
            edges.edge(
                    knownNames.findOrAdd(request.names().get(0)),
                    knownNames.findOrAdd(request.names().get(1)),
                    line.weight());
        }
    }

    void read(Path file, List<String> columns) {
        GraphFiles.Content content;
        try {
            content = GraphFiles.find()
                    .read(file, columns, dictionary != null, edges.isWeighted() ? weighing : null, Setup::warn);
        } catch (IOException e) {
            throw new UncheckedIOException(e.getMessage(), e);
        }
        isWeighingUnused = false;
        VertexNames names = content.names();
        if (names.areNumbers() && dictionary == null) {
            content.edges().forEach(edges);
            return;
        }
        Dictionary known = useNames();
        content.edges().forEach(WeightedEdgeSink.of((from, to, weight) -> {
            Request add = Request.of(Operation.ADD, names.name(from), names.name(to), true);
            edge(weight == Weights.NONE ? add : add.weighing(weight));
        }));
        if (!names.areNumbers()) {
            known.respellBy(new Respelling(names, Setup::warn));
        }
    }

    Dictionary useNames() {
        if (dictionary == null) {
            dictionary = Objects.requireNonNull(
                    new InitialGraph(edges, null).withNames().dictionary());
        }
        return dictionary;
    }

    void useWeights() {
        if (edges.isWeighted()) {
            return;
        }
        if (edges.size() > 0) {
            throw new IllegalStateException(
                    "this builder already has edges with no weight; call weighted() before any edge or graphFile");
        }
        edges = new EdgeList(true);
    }

    /** Words a refusal as a caller of the library should hear it. */
    Engine open(AnswerSink answers, @Nullable ProfileSink profiles) {
        if (log == null && (sync || updatesOnly || rollBytes > 0)) {
            throw new IllegalStateException((sync ? "sync" : updatesOnly ? "updatesOnly" : "roll") + " needs a log");
        }
        if (keptFiles != LogSettings.Rolling.ALL && rollBytes == 0) {
            throw new IllegalStateException("keep needs roll");
        }
        if (Boolean.TRUE.equals(isWallClock) && window == null && !resume) {
            throw new IllegalStateException("wallClock needs window");
        }
        if (isWeighingUnused) {
            throw new IllegalStateException("weightColumn and scale must come before the graphFile that they describe");
        }
        LogSettings.Mode mode = resume ? LogSettings.Mode.RESUME_OR_CREATE : LogSettings.Mode.CREATE;
        EngineSettings settings = new EngineSettings(threads, answers)
                .log(
                        log == null
                                ? null
                                : new LogSettings(
                                        log,
                                        mode,
                                        sync,
                                        Feedback.NONE,
                                        rollBytes == 0 ? null : new LogSettings.Rolling(rollBytes, keptFiles),
                                        updatesOnly))
                .needsNames(dictionary != null)
                .needsWeights(edges.isWeighted())
                .symmetric(isSymmetric)
                .window(WindowSettings.of(window, isWallClock, false, Setup::warn))
                .profiler(profiles == null ? null : (names, isResumed) -> profiles)
                .warmUp(warmUp ? WarmUp.FULL : WarmUp.NONE);
        try {
            // Reading a log uses channels, which an interrupt of the caller would close.
            Engine engine = Task.start("hopstream-open", () -> Engine.open(settings, this::takeEdges))
                    .result();
            isUsedUp = true;
            return engine;
        } catch (PlainIdsException e) {
            throw new IllegalStateException(log + " has plain ids, so it cannot be resumed with names()", e);
        } catch (NotWeightedException e) {
            throw new IllegalStateException(log + " has no weights, so it cannot be resumed with weighted()", e);
        } catch (NotSymmetricException e) {
            throw new IllegalStateException(log + " is not symmetric, so it cannot be resumed with symmetric()", e);
        } catch (OtherWindowException e) {
            throw new IllegalStateException(e.getMessage(), e);
        } catch (IOException e) {
            IOException cause = e instanceof LogExistsException
                    ? new FileAlreadyExistsException(
                            String.valueOf(log), null, "a log is never overwritten; name a new file")
                    : e;
            throw new UncheckedIOException(cause.getMessage(), cause);
        }
    }

    private void weighFilesBy(GraphFiles.Weighing next) {
        useWeights();
        weighing = next;
        isWeighingUnused = true;
    }

    private InitialGraph takeEdges() {
        isUsedUp = true;
        return new InitialGraph(edges, dictionary);
    }

    private static void warn(String doubt) {
        System.getLogger("dev.hopstream").log(System.Logger.Level.WARNING, doubt);
    }
}
