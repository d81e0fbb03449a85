package dev.hopstream.cli.commands;

import dev.hopstream.cli.console.Console;
import dev.hopstream.cli.console.Exit;
import dev.hopstream.cli.options.EngineOptions;
import dev.hopstream.ingest.protocol.ProtocolReader;
import dev.hopstream.ingest.protocol.ProtocolSession;
import dev.hopstream.output.profile.LiveProfile;
import dev.hopstream.output.protocol.AnswerWriter;
import dev.hopstream.replay.recording.OutputFiles;
import dev.hopstream.replay.recording.OutputKind;
import dev.hopstream.ringbuffer.engine.Engine;
import dev.hopstream.ringbuffer.engine.EngineSettings;
import dev.hopstream.ringbuffer.feedback.Progress;
import dev.hopstream.ringbuffer.state.InitialGraph;
import dev.hopstream.ringbuffer.warmup.WarmUp;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of the main job, a {@link ProtocolSession} from stdin to stdout, which {@code hopstream} and {@code hopstream run} both do. */
public final class ProtocolRun {
    private static final Path STDIN = Path.of("/dev/stdin");

    @Mixin
    private EngineOptions options = new EngineOptions();

    @Option(
            names = "--ack",
            description = "End each batch's answers with F and its number, and refuse a bad batch with a line E.")
    private boolean acknowledges;

    @Option(
            names = "--whole-batches",
            description = "Neither answer nor keep a batch that the input ends within, and exit 3.")
    private boolean wholeBatches;

    @Option(
            names = "--profile",
            paramLabel = "CSV",
            description = "Write each batch's timings to CSV, and a summary to stderr at the end.")
    private @Nullable Path profile;

    public int run(Console console) throws IOException {
        checkUsage();
        if (console.isTerminal("stdin")) {
            console.tell(((options.resumes() && !options.creates()) || options.graph() != null
                            ? "type"
                            : "type edges as '1 2', then S, then")
                    + " Q, A or D with two ids, and F for the answers (or see --help)");
        }
        LiveProfile live = profile == null ? null : new LiveProfile(profile, options.log());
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
        EngineSettings settings = options.settings(answers, console, false)
                .profiler(live)
                .progress(progress(console))
                .warmUp(warmUp())
                .encoding(ProtocolSession.encoding());
        try (Engine engine = Engine.open(settings, () -> initialGraph(session, console))) {

            if (live != null && engine.isWeighted()) {
                live.noteWeights();
            }
            ProtocolReader reader = session.reader(engine);
            reader.onDoubt(console::tell);
            if (wholeBatches) {
                reader.requireWholeBatches();
            }
            if (acknowledges) {
                session.refuseBadBatches(answers::refuse);
            }
            if (options.file().isUndirected() && !engine.isSymmetric()) {
                session.onFirstUpdate(
                        () -> console.tell(
                                "warning: --undirected reads the file both ways, but each A and D goes one way; --symmetric makes those go both ways too"));
            }
            answers.ready();
            if (engine.isResumed() && options.creates() && options.graph() == null && reader.skipAnyGraph()) {
                console.tell("skipped the graph on stdin, since " + options.log() + " has its own");
            }
            session.run(engine);
        }
    }

    private InitialGraph initialGraph(ProtocolSession session, Console console) throws IOException {
        if (options.resumes()) {
            console.tell(options.log() + " is new, and holds 0 batches; send "
                    + (options.graph() == null ? "the graph and then " : "") + "batch 1 next");
        }
        Optional<InitialGraph> fromFile = options.loadGraph(console);
        return fromFile.isPresent()
                ? fromFile.get()
                : session.readGraph(options.file().hasNames(), options.file().isWeighted(), progress(console));
    }

    private void checkUsage() throws IOException {
        options.checkUsage();
        if (profile != null) {
            Path redirected = Files.isRegularFile(STDIN) ? STDIN : null;
            OutputFiles.requireSafe(
                    profile,
                    OutputKind.CSV,
                    Stream.of(options.log(), options.graph(), redirected)
                            .filter(Objects::nonNull)
                            .toList());
        }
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
