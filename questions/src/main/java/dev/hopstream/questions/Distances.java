package dev.hopstream.questions;

import dev.hopstream.ingest.graphfile.PairsFile;
import dev.hopstream.ingest.text.Faults;
import dev.hopstream.ingest.text.Ids;
import dev.hopstream.output.reports.CsvRows;
import dev.hopstream.replay.source.LoadedGraph;
import dev.hopstream.ringbuffer.feedback.Feedback;
import dev.hopstream.ringbuffer.feedback.FileFaults;
import dev.hopstream.ringbuffer.threads.Task;
import dev.hopstream.solver.edges.CapacityException;
import dev.hopstream.solver.edges.IdPairs;
import dev.hopstream.solver.edges.VertexList;
import dev.hopstream.solver.graph.Tuning;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.OptionalInt;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/** Many distances in one fixed graph, as CSV. An unknown vertex gets an empty cell, and one that is out of reach gets -1. */
public final class Distances {
    /** Gives a graph, while another thread reads the pairs. */
    @FunctionalInterface
    public interface Source {
        LoadedGraph load() throws IOException;
    }

    /** Gives what is added to the row of each pair, in their order. */
    @FunctionalInterface
    private interface Cells {
        List<String> of(int pair) throws IOException;
    }

    // Paths are held for a stretch of rows at a time, which is as long as keeps them to about this many vertices.
    private static final int FIRST_STRETCH = 8192;
    private static final int VERTICES_HELD = 1 << 24;

    /** With fewer pairs than one for this many edges, a better layout would not repay its making. */
    private static final int FEW_PAIRS = 32;

    private final LoadedGraph loaded;
    private final PairAnswers answers;
    private final Feedback feedback;
    private final CsvRows csv;
    private final UnknownVertices unknown = new UnknownVertices();

    private Distances(LoadedGraph loaded, PairAnswers answers, CsvRows csv, Feedback feedback) {
        this.loaded = loaded;
        this.feedback = feedback;
        this.answers = answers;
        this.csv = csv;
    }

    /** Lists a vertex and all within {@code maxDepth} of it, nearest first. */
    public static void from(
            LoadedGraph loaded, String vertex, @Nullable BigDecimal maxDepth, CsvRows out, Feedback feedback)
            throws IOException {
        int threads = Runtime.getRuntime().availableProcessors();
        try (PairAnswers answers = new PairAnswers(
                loaded.state(), Tuning.PLAIN, Limits.in(loaded, maxDepth), threads, feedback.progress())) {
            Distances distances = new Distances(loaded, answers, out, feedback);
            distances.listFrom(vertex);
            distances.finish();
        }
    }

    /** What is asked about each row of a file of pairs. The name stands for it in messages. The columns are those of the pairs' ends, or none. */
    public record OfPairs(
            Path file,
            String name,
            List<String> columns,
            boolean hasExactNames,
            boolean withPaths,
            @Nullable BigDecimal maxDepth,
            int threads) {
        public void write(Source source, CsvRows out, Feedback feedback) throws IOException {
            Queue<String> doubts = new ConcurrentLinkedQueue<>();
            FileFaults.requireReadable(file);
            Task<PairsFile> reading = Task.start(
                    "hopstream-pairs", () -> PairsFile.read(file, name, columns, hasExactNames, doubts::add));
            LoadedGraph loaded = source.load();
            PairsFile pairs = reading.result();
            List<String> ends = columns.isEmpty() ? namedEnds(pairs, loaded) : List.of();
            if (!ends.isEmpty()) {
                doubts.clear();
                pairs = PairsFile.read(file, name, ends, hasExactNames, doubts::add);
            }
            boolean areFew = pairs.rows().size() < loaded.edges().size() / FEW_PAIRS;
            Tuning tuning = areFew ? Tuning.FEW_QUERIES : Tuning.AUTO;
            try (PairAnswers answers = new PairAnswers(
                    loaded.state(), tuning, Limits.in(loaded, maxDepth), threads, feedback.progress())) {
                Distances distances = new Distances(loaded, answers, out, feedback);
                doubts.forEach(feedback::warn);
                distances.answer(distances.withAnyHeader(pairs, name), withPaths);
                distances.finish();
            }
        }
    }

    private void listFrom(String vertex) throws IOException {
        OptionalInt id = find(vertex, 0);
        csv.write(List.of("vertex", "distance"));
        csv.write(id.isEmpty() ? List.of(vertex, "") : List.of(loaded.names().name(id.getAsInt()), "0"));
        if (id.isEmpty()) {
            unknown.add(vertex);
            return;
        }
        answers.forEachNear(
                id.getAsInt(),
                (near, distance) -> csv.write(List.of(loaded.names().name(near), spell(distance))));
    }

    /** The columns that are the pairs' ends, where only the graph can tell. Otherwise none. */
    private static List<String> namedEnds(PairsFile pairs, LoadedGraph loaded) {
        if (pairs.startsWithColumns(loaded.endNames())) {
            return loaded.endNames();
        }
        List<String> twins = pairs.twinsInFirstRow();
        boolean mayBeVertices = twins.stream()
                .anyMatch(name ->
                        loaded.id(name, 0).isPresent() || loaded.id(name, 1).isPresent());
        return mayBeVertices ? List.of() : twins;
    }

    /** Among names a header looks like any other row, but for the graph's having neither of its ends. */
    private PairsFile withAnyHeader(PairsFile pairs, String file) throws IOException {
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

    private void answer(PairsFile table, boolean withPaths) throws IOException {
        int width = table.width();
        csv.write(header(table, width, withPaths));

        BitSet known = new BitSet();
        LongArrayList pairs = new LongArrayList();
        for (int row = 0; row < table.rows().size(); row++) {
            OptionalInt from = findOrNote(PairsFile.cell(table.rows().get(row), table.source()), 0);
            OptionalInt to = findOrNote(PairsFile.cell(table.rows().get(row), table.target()), 1);
            if (from.isPresent() && to.isPresent()) {
                known.set(row);
                pairs.add(IdPairs.of(from.getAsInt(), to.getAsInt()));
            }
        }

        Cells cells = withPaths ? pathCells(pairs) : distanceCells(pairs);
        for (int row = 0, pair = 0; row < table.rows().size(); row++) {
            List<String> line = new ArrayList<>(table.rows().get(row));
            line.addAll(Collections.nCopies(width - line.size(), ""));
            line.addAll(known.get(row) ? cells.of(pair++) : Collections.nCopies(withPaths ? 2 : 1, ""));
            csv.write(line);
        }
    }

    private Cells distanceCells(LongArrayList pairs) throws IOException {
        long[] distances = answers.distances(pairs.toLongArray());
        return pair -> List.of(spell(distances[pair]));
    }

    private Cells pathCells(LongArrayList pairs) {
        Deque<VertexList> held = new ArrayDeque<>();
        return new Cells() {
            private long vertices;

            @Override
            public List<String> of(int pair) throws IOException {
                if (held.isEmpty()) {
                    feedback.progress().update("answering pairs", pair, pairs.size());
                    long stretch = pair == 0 ? FIRST_STRETCH : 1 + (long) VERTICES_HELD * pair / vertices;
                    int end = (int) Math.min(pairs.size(), pair + stretch);
                    held.addAll(List.of(answers.paths(pairs.subList(pair, end).toLongArray())));
                }
                VertexList path = held.remove();
                // A path's own objects take about as much room as sixteen of its vertices.
                vertices += 16 + path.ids().length;
                return List.of(spell(answers.length(path)), spell(path));
            }
        };
    }

    private String spell(long distance) {
        return distance < 0 ? Long.toString(distance) : loaded.unit().spell(distance);
    }

    private String spell(VertexList path) {
        if (path instanceof VertexList.TooLarge) {
            throw new CapacityException("these paths are too long to hold; leave out --paths, or give --max-depth");
        }
        StringBuilder text = new StringBuilder();
        for (int id : path.ids()) {
            text.append(text.isEmpty() ? "" : " -> ").append(loaded.names().name(id));
        }
        return text.toString();
    }

    private static List<String> header(PairsFile pairs, int width, boolean withPaths) {
        List<String> header = new ArrayList<>(pairs.header());
        for (int column = header.size(); column < width; column++) {
            header.add(column == pairs.source() ? "from" : column == pairs.target() ? "to" : "column" + (column + 1));
        }
        for (String added : withPaths ? List.of("distance", "path") : List.of("distance")) {
            String name = added;
            for (int number = 2; header.stream().anyMatch(name::equalsIgnoreCase); number++) {
                name = added + "_" + number;
            }
            header.add(name);
        }
        return header;
    }

    private OptionalInt findOrNote(String name, int end) throws IOException {
        OptionalInt id = find(name, end);
        if (id.isEmpty()) {
            unknown.add(name);
        }
        return id;
    }

    private OptionalInt find(String name, int end) throws IOException {
        OptionalInt id = loaded.id(name, end);
        return id.isPresent() && answers.graph().hasEdgeAt(id.getAsInt()) ? id : OptionalInt.empty();
    }

    private void finish() throws IOException {
        csv.finish(feedback::warn);
        unknown.warn(answers.graph(), loaded.names(), feedback);
    }
}
