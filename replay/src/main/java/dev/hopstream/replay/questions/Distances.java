package dev.hopstream.replay.questions;

import dev.hopstream.ingest.graphfile.PairsFile;
import dev.hopstream.ingest.text.Faults;
import dev.hopstream.ingest.text.Ids;
import dev.hopstream.output.reports.CsvRows;
import dev.hopstream.ringbuffer.engine.Engine;
import dev.hopstream.ringbuffer.engine.EngineSettings;
import dev.hopstream.ringbuffer.events.AnswerLimits;
import dev.hopstream.ringbuffer.events.AnswerList;
import dev.hopstream.ringbuffer.events.NamedList;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.events.Position;
import dev.hopstream.ringbuffer.feedback.Feedback;
import dev.hopstream.ringbuffer.feedback.FileFaults;
import dev.hopstream.ringbuffer.journal.GraphState;
import dev.hopstream.ringbuffer.threads.Task;
import dev.hopstream.solver.edges.CapacityException;
import dev.hopstream.solver.edges.VertexList;
import dev.hopstream.solver.graph.Graph;
import dev.hopstream.solver.graph.Search;
import dev.hopstream.solver.graph.Tuning;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.IntBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalInt;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Collectors;

/** Many distances in one fixed graph, as CSV. An unknown vertex gets an empty cell, and one that is out of reach gets -1. */
public final class Distances {
    /** Gives a graph, while another thread reads the pairs. */
    @FunctionalInterface
    public interface Source {
        LoadedGraph load() throws IOException;
    }

    private static final int BATCH = 2048;

    /** With fewer pairs than one for this many edges, a better layout would not repay its making. */
    private static final int FEW_PAIRS = 32;

    private final LoadedGraph loaded;
    private final Graph graph;
    private final Feedback feedback;
    private final CsvRows csv;
    private final UnknownVertices unknown = new UnknownVertices();

    private Distances(LoadedGraph loaded, Tuning tuning, OutputStream out, Feedback feedback) {
        this.loaded = loaded;
        this.feedback = feedback;
        feedback.progress().update("laying out the graph");
        graph = new Graph(loaded.edges(), tuning);
        csv = new CsvRows(out);
    }

    /** Lists a vertex and all within {@code maxDepth} edges of it, nearest first. */
    public static void from(LoadedGraph loaded, String vertex, int maxDepth, OutputStream out, Feedback feedback)
            throws IOException {
        Distances distances = new Distances(loaded, Tuning.PLAIN, out, feedback);
        distances.listFrom(vertex, maxDepth);
        distances.finish();
    }

    /** What is asked about each row of a file of pairs. The columns are those of the pairs' ends, or none. */
    public record OfPairs(Path file, List<String> columns, boolean withPaths, int maxDepth, int threads) {
        public void write(Source source, OutputStream out, Feedback feedback) throws IOException {
            Queue<String> doubts = new ConcurrentLinkedQueue<>();
            FileFaults.requireReadable(file);
            Task<PairsFile> reading = Task.start("hopstream-pairs", () -> PairsFile.read(file, columns, doubts::add));
            LoadedGraph loaded = source.load();
            PairsFile pairs = reading.result();
            boolean areFew = pairs.rows().size() < loaded.edges().size() / FEW_PAIRS;
            Distances distances = new Distances(loaded, areFew ? Tuning.FEW_QUERIES : Tuning.AUTO, out, feedback);
            doubts.forEach(feedback::warn);
            distances.answer(distances.withAnyHeader(pairs, file), this);
            distances.finish();
        }
    }

    private void listFrom(String vertex, int maxDepth) throws IOException {
        OptionalInt id = find(vertex, 0);
        csv.write(List.of("vertex", "distance"));
        csv.write(id.isEmpty() ? List.of(vertex, "") : List.of(loaded.names().name(id.getAsInt()), "0"));
        if (id.isEmpty()) {
            unknown.add(vertex);
            return;
        }
        VertexList near = new Search(graph).around(graph.vertex(id.getAsInt()), false, maxDepth, 0, Integer.MAX_VALUE);
        int[] distances = near.distances();
        for (int i = 0; i < distances.length; i++) {
            csv.write(List.of(loaded.names().name(near.ids()[i]), Integer.toString(distances[i])));
        }
    }

    /** Among names a header looks like any other row, but for the graph's having neither of its ends. */
    private PairsFile withAnyHeader(PairsFile pairs, Path file) {
        List<String> first = pairs.rows().isEmpty() ? List.of() : pairs.rows().get(0);
        String from = PairsFile.cell(first, pairs.source());
        String to = PairsFile.cell(first, pairs.target());
        if (!pairs.header().isEmpty()
                || first.isEmpty()
                || Ids.isWhole(from)
                || find(from, 0).isPresent()
                || find(to, 1).isPresent()) {
            return pairs;
        }
        feedback.warn(file + ": took the first row for a header, since neither " + Faults.quote(from) + " nor "
                + Faults.quote(to) + " is in the graph");
        return pairs.withFirstRowAsHeader();
    }

    private void answer(PairsFile pairs, OfPairs asked) throws IOException {
        int width = pairs.width();
        csv.write(header(pairs, width, asked.withPaths()));
        AnswerList answers = new AnswerList();
        try (Engine engine = Engine.continuing(
                new EngineSettings(asked.threads(), answers), new GraphState(graph, Position.START, null))) {
            for (int done = 0; done < pairs.rows().size(); done += BATCH) {
                feedback.progress().update("answering pairs", done, pairs.rows().size());
                List<List<String>> rows = pairs.rows()
                        .subList(done, Math.min(done + BATCH, pairs.rows().size()));
                BitSet known = ask(rows, pairs, asked, engine);
                writeRows(rows, width, known, asked.withPaths(), answers);
            }
        }
    }

    /** Returns which rows have two known vertices. Those are looked up first, since only an idle engine's graph may be read. */
    private BitSet ask(List<List<String>> rows, PairsFile pairs, OfPairs asked, Engine engine) throws IOException {
        engine.settled();
        BitSet known = new BitSet();
        IntArrayList ends = new IntArrayList();
        for (int row = 0; row < rows.size(); row++) {
            OptionalInt from = findOrNote(PairsFile.cell(rows.get(row), pairs.source()), 0);
            OptionalInt to = findOrNote(PairsFile.cell(rows.get(row), pairs.target()), 1);
            if (from.isPresent() && to.isPresent()) {
                known.set(row);
                ends.add(from.getAsInt());
                ends.add(to.getAsInt());
            }
        }
        for (int i = 0; i < ends.size(); i += 2) {
            engine.operation(
                    asked.withPaths() ? Operation.PATH : Operation.QUERY,
                    ends.getInt(i),
                    ends.getInt(i + 1),
                    asked.maxDepth());
        }
        engine.endBatch();
        return known;
    }

    private void writeRows(List<List<String>> rows, int width, BitSet known, boolean withPaths, AnswerList answers)
            throws IOException {
        IntBuffer distances = IntBuffer.wrap(answers.take());
        Iterator<NamedList> paths = answers.takeLists().iterator();
        for (int row = 0; row < rows.size(); row++) {
            List<String> cells = new ArrayList<>(rows.get(row));
            cells.addAll(Collections.nCopies(width - cells.size(), ""));
            cells.add(known.get(row) ? Integer.toString(distances.get()) : "");
            if (withPaths) {
                cells.add(known.get(row) ? spell(paths.next().list()) : "");
            }
            csv.write(cells);
        }
    }

    private String spell(VertexList path) {
        if (path instanceof VertexList.TooLarge) {
            throw new CapacityException("the paths of " + BATCH + " pairs have at most "
                    + AnswerLimits.STATED.perBatch() + " vertices together; leave out --paths");
        }
        return Arrays.stream(path.ids()).mapToObj(loaded.names()::name).collect(Collectors.joining(" -> "));
    }

    private static List<String> header(PairsFile pairs, int width, boolean withPaths) {
        List<String> header = new ArrayList<>(pairs.header());
        for (int column = header.size(); column < width; column++) {
            header.add(column == pairs.source() ? "from" : column == pairs.target() ? "to" : "column" + (column + 1));
        }
        header.addAll(withPaths ? List.of("distance", "path") : List.of("distance"));
        return header;
    }

    private OptionalInt findOrNote(String name, int end) {
        OptionalInt id = find(name, end);
        if (id.isEmpty()) {
            unknown.add(name);
        }
        return id;
    }

    private OptionalInt find(String name, int end) {
        OptionalInt id = loaded.id(name, end);
        return id.isPresent() && graph.hasEdgeAt(id.getAsInt()) ? id : OptionalInt.empty();
    }

    private void finish() throws IOException {
        csv.flush();
        unknown.warn(graph, loaded.names(), feedback);
    }
}
