package dev.hopstream.cli.commands;

import dev.hopstream.cli.console.Console;
import dev.hopstream.cli.console.Exit;
import dev.hopstream.cli.options.GraphFileOptions;
import dev.hopstream.cli.options.RangeConverters;
import dev.hopstream.cli.options.ThreadsOption;
import dev.hopstream.ingest.protocol.ProtocolReader;
import dev.hopstream.ingest.protocol.ProtocolSession;
import dev.hopstream.output.profile.LiveProfile;
import dev.hopstream.output.protocol.AnswerWriter;
import dev.hopstream.replay.recording.OutputFiles;
import dev.hopstream.replay.recording.OutputKind;
import dev.hopstream.ringbuffer.engine.Engine;
import dev.hopstream.ringbuffer.engine.EngineSettings;
import dev.hopstream.ringbuffer.engine.InitialGraph;
import dev.hopstream.ringbuffer.feedback.Progress;
import dev.hopstream.ringbuffer.feedback.RequestException;
import dev.hopstream.ringbuffer.journal.LogSettings;
import dev.hopstream.ringbuffer.warmup.WarmUp;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of the main job, a {@link ProtocolSession} from stdin to stdout, which {@code hopstream} and {@code hopstream run} both do. */
public final class ProtocolRun {
    private static final Path STDIN = Path.of("/dev/stdin");

    @Option(
            names = "--graph",
            paramLabel = "FILE",
            description = "Take the initial graph from a file. Stdin then carries only batches.")
    private @Nullable Path graph;

    @Mixin
    private GraphFileOptions file = new GraphFileOptions();

    @Mixin
    private ThreadsOption threads = new ThreadsOption();

    @Option(names = "--symmetric", description = "Every edge, add and delete goes both ways. A log remembers this.")
    private boolean symmetric;

    @Option(
            names = "--ack",
            description = "End each batch's answers with F and its number, and refuse a bad batch with a line E.")
    private boolean acknowledges;

    @Option(names = "--log", paramLabel = "LOG", description = "Record the run in a new log.")
    private @Nullable Path log;

    @Option(names = "--resume", description = "Go on from the end of LOG. Stdin then carries only batches.")
    private boolean resume;

    @Option(
            names = "--create",
            description = "With --resume: if LOG does not hold a graph yet, start it from the one given.")
    private boolean create;

    @Option(
            names = "--whole-batches",
            description = "Neither answer nor keep a batch that the input ends within, and exit 3.")
    private boolean wholeBatches;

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

    @Option(
            names = "--profile",
            paramLabel = "CSV",
            description = "Write each batch's timings to CSV, and a summary to stderr at the end.")
    private @Nullable Path profile;

    public int run(Console console) throws IOException {
        checkUsage();
        if (console.isTerminal("stdin")) {
            console.tell(((resume && !create) || graph != null ? "type" : "type edges as '1 2', then S, then")
                    + " Q, A or D with two ids, and F for the answers (or see --help)");
        }
        LiveProfile live = profile == null ? null : new LiveProfile(profile, log);
        try (live) {
            converse(console, live);
        }
        if (live != null) {
            console.err().print(live.summary());
            console.err().flush();
        }
        return Exit.DONE;
    }

    private void converse(Console console, @Nullable LiveProfile live) throws IOException {
        ProtocolSession session = new ProtocolSession(console.in(), "stdin");
        AnswerWriter answers = new AnswerWriter(console.out(), acknowledges, console::tell);
        EngineSettings settings = new EngineSettings(threads.count(), answers)
                .log(
                        log == null
                                ? null
                                : new LogSettings(log, logMode(), sync, console.feedback(), rolling(), updatesOnly))
                .needsNames(file.hasNames())
                .symmetric(symmetric)
                .profiler(live)
                .progress(progress(console))
                .warmUp(warmUp())
                .encoding(ProtocolSession.encoding());
        try (Engine engine = Engine.open(settings, () -> initialGraph(session, console))) {

            ProtocolReader reader = session.reader(engine.dictionary());
            reader.onDoubt(console::tell);
            if (wholeBatches) {
                reader.requireWholeBatches();
            }
            if (acknowledges) {
                session.refuseBadBatches(answers::refuse);
            }
            if (file.isUndirected() && !engine.isSymmetric()) {
                session.onFirstUpdate(
                        () -> console.tell(
                                "warning: --undirected reads the file both ways, but each A and D goes one way; --symmetric makes those go both ways too"));
            }
            answers.ready();
            if (engine.isResumed() && create && graph == null && reader.skipAnyGraph()) {
                console.tell("skipped the graph on stdin, since " + log + " has its own");
            }
            session.run(engine);
        }
    }

    private InitialGraph initialGraph(ProtocolSession session, Console console) throws IOException {
        if (resume) {
            console.tell(log + " is new, and holds 0 batches; send " + (graph == null ? "the graph and then " : "")
                    + "batch 1 next");
        }
        return graph == null
                ? session.readGraph(file.hasNames(), progress(console))
                : file.request(graph, null, null).loadForEngine(console.feedback(), log != null);
    }

    private void checkUsage() throws IOException {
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
        if (graph == null ? file.needsFile() : resume && !create) {
            throw new RequestException(
                    graph == null
                            ? file.lackOfFile()
                            : "--resume takes its graph from the log; add --create to use FILE when the log has none");
        }
        if (profile != null) {
            Path redirected = Files.isRegularFile(STDIN) ? STDIN : null;
            OutputFiles.requireSafe(
                    profile,
                    OutputKind.CSV,
                    Stream.of(log, graph, redirected).filter(Objects::nonNull).toList());
        }
    }

    private LogSettings.@Nullable Rolling rolling() {
        return rollBytes == null
                ? null
                : new LogSettings.Rolling(rollBytes, kept == null ? LogSettings.Rolling.ALL : kept);
    }

    private LogSettings.Mode logMode() {
        return create ? LogSettings.Mode.RESUME_OR_CREATE : resume ? LogSettings.Mode.RESUME : LogSettings.Mode.CREATE;
    }

    /** Someone who types the graph needs no count of it. */
    private static Progress progress(Console console) {
        return console.isTerminal("stdin") ? Progress.NONE : console.feedback().progress();
    }

    /** A file does not wait for R, so nobody is timing from there, unless it is the profile. */
    private WarmUp warmUp() {
        return profile == null && Files.isRegularFile(STDIN) ? WarmUp.NONE : WarmUp.PROPORTIONATE;
    }
}
