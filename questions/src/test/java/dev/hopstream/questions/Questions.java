package dev.hopstream.questions;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hopstream.ingest.graphfile.GraphFile;
import dev.hopstream.ingest.graphfile.ReadOptions;
import dev.hopstream.ingest.time.Times;
import dev.hopstream.output.reports.Format;
import dev.hopstream.output.reports.Report;
import dev.hopstream.output.reports.RoundTripReport;
import dev.hopstream.output.reports.StatsReport;
import dev.hopstream.questions.exercises.RoundTripQuestion;
import dev.hopstream.replay.explain.Explainer;
import dev.hopstream.replay.generator.Generator;
import dev.hopstream.replay.generator.HistoryPlayer;
import dev.hopstream.replay.source.GraphRequest;
import dev.hopstream.replay.source.LoadedGraph;
import dev.hopstream.ringbuffer.feedback.Feedback;
import dev.hopstream.ringbuffer.feedback.Progress;
import dev.hopstream.solver.stats.GraphStats;
import dev.hopstream.testkit.Recordings;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Asks about graphs and recordings, and keeps the warnings. */
final class Questions {
    final List<String> warnings = new ArrayList<>();
    private final Feedback feedback = new Feedback(Progress.NONE, warnings::add);

    static GraphRequest latest(Path file) {
        return new GraphRequest(file, ReadOptions.NONE, false, null, null, null);
    }

    static GraphRequest timed(Path file, String column, String asOf, String window) {
        ReadOptions reading = new ReadOptions(
                List.of(),
                null,
                null,
                false,
                false,
                false,
                null,
                null,
                column,
                asOf != null || window != null,
                null,
                false,
                false);
        return new GraphRequest(file, reading, false, null, asOf, window == null ? null : Times.parseLength(window));
    }

    /** A file's whole history as protocol text. */
    static String play(GraphRequest request, Generator.Mix mix) throws IOException {
        GraphFile file = request.loadTimed(Recordings.QUIET);
        Generator.Plan plan = new Generator.Plan(Long.MAX_VALUE, mix, 1000, 1);
        return Recordings.text(new HistoryPlayer(file.history(), file.names(), request.window(), false, plan));
    }

    LoadedGraph load(GraphRequest request) throws IOException {
        return request.load(feedback);
    }

    String path(GraphRequest request, String from, String to, Format format) throws IOException {
        return report(request, between(from, to), false, 100, format);
    }

    String allPaths(GraphRequest request, PathQuestion question, long limit, Format format) throws IOException {
        return report(request, question, true, limit, format);
    }

    static PathQuestion between(String from, String to, String... without) {
        return new PathQuestion(from, to, List.of(without), null, false);
    }

    String stats(GraphRequest request) throws IOException {
        LoadedGraph graph = load(request);
        return new StatsReport(GraphStats.of(graph.edges()), null, graph.reading()).json();
    }

    String roundTrip(Path file, String from, String to, Format format) throws IOException {
        LoadedGraph graph = load(latest(file));
        return print(new RoundTripReport(new RoundTripQuestion(from, to).ask(graph, feedback), graph.names()), format);
    }

    String explain(Path recording, long query, Format format) throws IOException {
        return print(Explainer.explain(Recordings.source(recording), query, feedback), format);
    }

    private String report(GraphRequest request, PathQuestion question, boolean all, long limit, Format format)
            throws IOException {
        LoadedGraph graph = load(request);
        return print(question.report(graph, all, limit, feedback), format);
    }

    private static String print(Report report, Format format) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        report.write(format, out);
        return out.toString(UTF_8);
    }
}
