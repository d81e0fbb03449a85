package dev.hopstream.ingest.graphfile;

import dev.hopstream.ingest.markup.EdgeAttributes;
import dev.hopstream.ingest.markup.Markup;
import dev.hopstream.ingest.markup.Nodes;
import dev.hopstream.ingest.text.Faults;
import dev.hopstream.ingest.text.InputFiles;
import dev.hopstream.ingest.text.TextLines;
import dev.hopstream.ingest.text.TextLines.Line;
import dev.hopstream.ingest.time.EdgeHistory;
import dev.hopstream.ingest.weights.ScaledWeights;
import dev.hopstream.ingest.weights.WeightColumn;
import dev.hopstream.ingest.weights.WeightUnit;
import dev.hopstream.ringbuffer.feedback.BadInputException;
import dev.hopstream.ringbuffer.feedback.Feedback;
import dev.hopstream.ringbuffer.feedback.Progress;
import dev.hopstream.ringbuffer.names.VertexNames;
import dev.hopstream.solver.edges.EdgeList;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A graph from a file in any of the formats of docs/graph-files.md. Its first lines tell which.
 *
 * @param edges those that are there at the end
 * @param spaces the kinds of vertex at the two ends, if they differ. Each name then starts with its kind and a colon
 * @param history its rows in time, if times were asked for and it has them
 * @param reading how it was read, for people: each fact under its label
 * @param endNames what its header calls the two ends, or nothing
 * @param unit that of its weights, if they were asked for
 */
public record GraphFile(
        EdgeList edges,
        VertexNames names,
        List<String> spaces,
        @Nullable EdgeHistory history,
        Map<String, String> reading,
        List<String> endNames,
        WeightUnit unit) {
    GraphFile(EdgeList edges, VertexNames names, List<String> spaces, @Nullable EdgeHistory history, Doubts doubts) {
        this(edges, names, spaces, history, doubts.reading(), doubts.endNames, WeightUnit.WHOLE);
    }

    /** Its edges must have the numbers of their cells in place of weights. */
    GraphFile weighedBy(ScaledWeights weights) {
        return new GraphFile(weights.weigh(edges), names, spaces, history, reading, endNames, weights.unit());
    }

    GraphFile in(WeightUnit ofWeights) {
        return new GraphFile(edges, names, spaces, history, reading, endNames, ofWeights);
    }

    static final int HEAD_LINES = 200;

    /** Empty if the file is a recording in the protocol, which only its S line tells from an edge list. */
    public static Optional<GraphFile> read(Path file, ReadOptions options, Consumer<String> warnings)
            throws IOException {
        return read(file, options, new Feedback(Progress.NONE, warnings));
    }

    /** As the other, and it reports a long read. */
    public static Optional<GraphFile> read(Path file, ReadOptions options, Feedback feedback) throws IOException {
        // A long recording looks like a table until its S, and what was said of that table must then go unsaid.
        List<String> notices = new ArrayList<>();
        try {
            Optional<GraphFile> graph =
                    readAndDescribe(file, options, new Doubts(file.toString(), notices::add, feedback.progress()));
            if (graph.isEmpty()) {
                notices.clear();
            }
            return graph;
        } finally {
            notices.forEach(feedback.warnings());
        }
    }

    private static Optional<GraphFile> readAndDescribe(Path file, ReadOptions options, Doubts doubts)
            throws IOException {
        List<String> packings = InputFiles.packings(file);
        Optional<GraphFile> graph = read(file, options, doubts);
        if (!packings.isEmpty()) {
            doubts.note("packed in", String.join(", ", packings));
        }
        graph.ifPresent(found -> doubts.note("vertices are", found.names.areNumbers() ? "ids" : "names"));
        graph.ifPresent(found -> doubts.tellOfWeights());
        return graph;
    }

    private static Optional<GraphFile> read(Path file, ReadOptions options, Doubts doubts) throws IOException {
        Optional<Markup> markup = Markup.of(file);
        if (markup.isPresent()) {
            declare(file, markup.get().format, options, doubts);
            if (options.needsTimes()) {
                throw new BadInputException(file + ": hopstream reads no times from " + markup.get().format
                        + "; leave out --as-of and --window, or export the edges as CSV with a column of times");
            }
            return Optional.of(readMarkup(file, markup.get(), options, doubts));
        }
        Optional<MetisFile> metis = options.describesTable()
                ? Optional.empty()
                : MetisFile.read(file, options.weights().isWanted());
        if (metis.isPresent()) {
            declare(file, "METIS", options, doubts);
            requireNoWeightColumn(file, "METIS", options);
            return Optional.of(metis.get().graph(options, doubts));
        }
        List<Line> head = head(file, options);
        List<String> texts = head.stream().map(line -> line.text().strip()).toList();
        if (!options.describesTable() && texts.stream().anyMatch(text -> text.equalsIgnoreCase("S"))) {
            return Optional.empty();
        }
        Optional<SizedFormat> sized = SizedFormat.recognise(texts)
                .filter(format -> format != SizedFormat.WEIGHTED || !options.describesTable());
        if (sized.isEmpty()) {
            return new TableReader(file, head, options, doubts).read();
        }
        declare(file, sized.get().format, options, doubts);
        return Optional.of(readSized(file, sized.get(), options, doubts));
    }

    private static void declare(Path file, String format, ReadOptions options, Doubts doubts) throws BadInputException {
        if (options.describesTable()) {
            throw new BadInputException(file + " declares its own format, " + format
                    + ", which has no columns to choose; leave out the options that describe a table");
        }
        doubts.note("format", format);
    }

    private static void requireNoWeightColumn(Path file, String format, ReadOptions options) throws BadInputException {
        if (options.weights().column() != null) {
            throw new BadInputException(file + " declares its own format, " + format
                    + ", which has one place for weights; say --weighted in place of --weight");
        }
    }

    private static GraphFile readMarkup(Path file, Markup markup, ReadOptions options, Doubts doubts)
            throws IOException {
        EdgeAttributes attributes = new EdgeAttributes(options.weights());
        Nodes nodes = markup.read(file, options.encoding(), attributes, doubts::tell);
        doubts.note("direction", nodes.hasUndirected() ? "some or all edges go both ways" : "directed");
        GraphFile graph = new GraphFile(nodes.edges(), nodes, List.of(), null, doubts);
        if (!options.weights().isWanted()) {
            attributes.unused().ifPresent(name -> doubts.passOverWeights("the attribute " + Faults.quote(name)));
            return graph;
        }
        String name = attributes.choose(file.toString());
        doubts.chooseWeights(
                "the attribute " + Faults.quote(name), options.weights().column() == null);
        WeightColumn weights = doubts.newWeights(options);
        attributes.fill(weights, name);
        GraphFile weighed = graph.weighedBy(weights.finish(false));
        // The nodes outlive the reading, as the graph's names.
        nodes.edges().clear();
        return weighed;
    }

    private static GraphFile readSized(Path file, SizedFormat format, ReadOptions options, Doubts doubts)
            throws IOException {
        requireNoWeightColumn(file, format.format, options);
        SizedEdges edges = new SizedEdges(options, doubts);
        try (TextLines lines = new TextLines(file)) {
            format.read(lines.scanner, edges);
        }
        return edges.finish();
    }

    /** The first lines, not counting comments, of which some files open with hundreds. */
    static List<Line> head(Path file, ReadOptions options) throws IOException {
        List<Line> head = new ArrayList<>();
        try (TextLines lines = new TextLines(file, options.encoding())) {
            int counted = 0;
            for (Line line = lines.next(); line != null && counted < HEAD_LINES; line = lines.next()) {
                head.add(line);
                counted += (head.size() < 100 * HEAD_LINES
                                && (line.isMarked() || line.text().startsWith("c ")))
                        ? 0
                        : 1;
            }
        }
        return head;
    }
}
