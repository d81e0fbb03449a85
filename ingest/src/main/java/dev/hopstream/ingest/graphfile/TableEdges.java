package dev.hopstream.ingest.graphfile;

import dev.hopstream.ingest.graphfile.TableRows.Row;
import dev.hopstream.ingest.text.Faults;
import dev.hopstream.ingest.text.Ids;
import dev.hopstream.ingest.time.EdgeHistory;
import dev.hopstream.ingest.time.TimeColumn;
import dev.hopstream.ingest.time.TimeScale;
import dev.hopstream.ingest.time.Times;
import dev.hopstream.ingest.weights.ScaledWeights;
import dev.hopstream.ingest.weights.WeightColumn;
import dev.hopstream.ringbuffer.feedback.BadInputException;
import dev.hopstream.ringbuffer.names.VertexNames;
import dev.hopstream.solver.edges.EdgeList;
import dev.hopstream.solver.edges.IdPairs;
import dev.hopstream.solver.edges.Weights;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Collects a table's rows, and doubts what only all of them together can show. */
final class TableEdges {
    /** Below this many rows, a first edge that happens to equal the size is too likely a chance to refuse. */
    private static final int ROWS_BEYOND_CHANCE = 10;

    private final TableShape shape;
    private final Declarations declared;
    private final Doubts doubts;
    private final boolean bothWays;
    private final boolean checksWidths;

    /** If weights are wanted, each edge has the number of its cell in their column. */
    private final EdgeList edges;

    private final WeightColumn weights;
    private final ReadOptions options;
    private final TimeColumn times;
    private final BitSet removals = new BitSet();
    private long rows;
    private long permanentRows;
    private long lastLine;
    private int firstFields;
    private int firstWidth;
    private long oddLine;

    /** The largest id after the first row. */
    private long largestId;

    TableEdges(TableShape shape, Declarations declared, ReadOptions options, Doubts doubts) {
        this.options = options;
        edges = new EdgeList(shape.weight() != null);
        weights = doubts.newWeights(options);
        times = new TimeColumn(
                options.timeFormat() != null
                        ? List.of(TimeScale.named(options.timeFormat()))
                        : shape.isExported() ? TimeScale.EXPORTED : TimeScale.USUAL);
        this.shape = shape;
        this.declared = declared;
        this.doubts = doubts;
        bothWays = declared.isUndirected();
        checksWidths = !options.saysWhereEndsAre()
                && !declared.isKonect()
                && !(shape.delimiter().isBlanks() && shape.time() != TableShape.NONE);
    }

    /** Counts a row, which has this many fields without the empty ones at its end, and this many with them. Its edges follow. */
    void row(long line, int fields, int width) {
        if (rows++ == 0) {
            firstFields = fields;
            firstWidth = width;
        }
        lastLine = line;
        doubts.progress.count("reading the graph", rows, "rows");
        if (oddLine == 0 && (shape.width() > 0 ? fields > shape.width() : fields > firstWidth || width < firstFields)) {
            oddLine = line;
        }
    }

    boolean hasRows() {
        return rows > 0;
    }

    /** Takes this many rows of just two ids, on the lines up to this one. None may be the table's first. */
    void addPlainRows(int[] ids, int count, long lastOfThem) {
        if (count > 0) {
            row(lastOfThem - count + 1, 2, 2);
            rows += count - 1;
            lastLine = lastOfThem;
            for (int i = 0; i < 2 * count; i += 2) {
                add(ids[i], ids[i + 1]);
            }
        }
    }

    void add(int from, int to) {
        add(from, to, Weights.NONE);
    }

    private void add(int from, int to, int cell) {
        if (rows > 1) {
            largestId = Math.max(largestId, Math.max(Integer.toUnsignedLong(from), Integer.toUnsignedLong(to)));
        }
        edges.edge(from, to, cell);
        if (bothWays) {
            edges.edge(to, from, cell);
        }
    }

    /** Adds an edge with all that the rest of its row says of it. */
    void add(int from, int to, Row row) throws BadInputException {
        int first = edges.size();
        WeightPlace place = shape.weight();
        String weight = place == null ? null : weightOf(row, place);
        if (weight != null && weight.equals(options.missing())) {
            return;
        }
        if (shape.cost() == TableShape.NONE || !row.cell(shape.cost()).startsWith("-")) {
            add(from, to, cellFor(weight, row));
        }
        if (shape.cost() == TableShape.NONE
                ? !bothWays && shape.isUndirected(row.fields())
                : row.cell(shape.reverseCost()).matches("[^-].*")) {
            boolean hasOwnCost = place != null && shape.cost() != TableShape.NONE && place.column() == shape.cost();
            edges.edge(to, from, cellFor(hasOwnCost ? row.cell(shape.reverseCost()) : weight, row));
        }
        if (shape.sign() != TableShape.NONE) {
            String sign = row.cell(shape.sign());
            if (!sign.matches("[-+]?1")) {
                throw doubts.fault(row.line(), "a dynamic graph's third column is +1 or -1, not " + Faults.quote(sign));
            }
            removals.set(first, edges.size(), sign.startsWith("-"));
        }
        if (shape.time() != TableShape.NONE) {
            addTime(row, first);
        }
    }

    /** A field too many may be the rest of a weight such as 2,5. Only a time may take several fields, and it must come later. */
    private String weightOf(Row row, WeightPlace place) throws BadInputException {
        int width = shape.width() > 0 ? shape.width() : options.weights().column() == null ? firstWidth : row.width();
        if (row.fields().size() > width
                && place.column() != TableShape.NONE
                && !(shape.delimiter().isBlanks() && (shape.width() == 0 || shape.time() > place.column()))) {
            throw doubts.fault(
                    row.line(),
                    "this row has " + row.fields().size() + " fields, not " + width
                            + ", so its weight is in doubt; put quotes around a number or a name that holds the separator");
        }
        return place.cell(row);
    }

    private int cellFor(@Nullable String weight, Row row) throws BadInputException {
        return weight == null ? Weights.NONE : weights.add(weight, row.line());
    }

    /** Gives the row's time to its edges, which are those from {@code first} on. */
    private void addTime(Row row, int first) throws BadInputException {
        String time = IntStream.range(
                        shape.time(), TableShape.timeEnd(shape.delimiter(), row.fields(), shape.time(), options))
                .mapToObj(column -> row.cell(column))
                .collect(Collectors.joining(" "));
        if (!time.isBlank()) {
            times.add(time, edges.size() - first, cause -> doubts.fault(row.line(), cause));
        } else if (row.width() <= shape.time()) {
            // Such a row may have been cut short, or --time may name the wrong column.
            throw doubts.fault(
                    row.line(),
                    "this row ends before column " + (shape.time() + 1) + ", which holds the times; give it a time"
                            + (shape.delimiter().isBlanks() ? "" : ", or an empty cell if its edge is permanent"));
        } else if (removals.get(first)) {
            throw doubts.fault(row.line(), "this row removes an edge, and so it needs a time");
        } else {
            permanentRows++;
            times.addPermanent(edges.size() - first);
        }
    }

    /** The first row is given if it could be a line with the graph's size. */
    GraphFile finish(VertexNames names, TableHead.@Nullable Split firstRow) throws BadInputException {
        if (rows < declared.konectRows()) {
            throw doubts.fault(lastLine, Faults.fewerThanDeclared(rows, declared.konectRows()));
        }
        // SNAP's count is only a remark, and stays in files that people have cut down on purpose.
        if (rows < declared.snapRows() && 2 * rows != declared.snapRows()) {
            doubts.remark("has " + rows + " edges, but its comment says " + declared.snapRows());
        }
        if (rows == 0) {
            doubts.remark("holds no edges");
        }
        if (firstRow != null && rows > 2 && !declared.isKonect()) {
            doubtSizeLine(firstRow);
        }
        if (oddLine > 0 && checksWidths) {
            doubts.warn(
                    oddLine,
                    shape.width() > 0
                            ? "this row has more fields than the header, and columns " + (shape.source() + 1) + " and "
                                    + (shape.target() + 1)
                                    + " are taken as its ends; say which are with --columns FROM,TO"
                            : "rows differ in length, and only two fields of each are read; say --adjacency-list if each lists a vertex's neighbours, or else --columns FROM,TO");
        }
        if (names.areNumbers() && !shape.maybeSpaces().isEmpty() && hasIdAtBothEnds()) {
            doubts.tell(
                    "its header names two things, "
                            + Faults.quote(shape.maybeSpaces().get(0)) + " and "
                            + Faults.quote(shape.maybeSpaces().get(1))
                            + ", and took an id in both columns for one vertex; --two-id-spaces keeps them apart, and --one-id-space confirms this");
        }
        if (edges.size() > 0) {
            doubts.note(
                    "first edge",
                    names.name(IdPairs.from(edges.first())) + " -> " + names.name(IdPairs.to(edges.first())));
        }
        doubts.note("direction", bothWays ? "every edge goes both ways" : "directed, unless a row says otherwise");
        ScaledWeights scaled = weights.finish(shape.delimiter().character() == ';');
        if (shape.time() == TableShape.NONE && shape.sign() == TableShape.NONE) {
            GraphFile graph = new GraphFile(edges, names, shape.spaces(), null, doubts);
            return edges.isWeighted() ? graph.weighedBy(scaled) : graph;
        }
        int[] rowWeights = edges.isWeighted() ? scaled.ofEach(edges) : null;
        EdgeHistory history = shape.time() == TableShape.NONE
                ? new EdgeHistory(edges, new long[edges.size()], rowWeights, removals, TimeScale.SECONDS)
                : timedHistory(rowWeights);
        return new GraphFile(
                        history.edgesAt(history.end(), EdgeHistory.FOREVER).edges(),
                        names,
                        shape.spaces(),
                        shape.time() == TableShape.NONE ? null : history,
                        doubts)
                .in(scaled.unit());
    }

    private EdgeHistory timedHistory(int @Nullable [] rowWeights) throws BadInputException {
        TimeScale scale = times.finish(cause -> doubts.fault(shape.firstLine(), cause));
        EdgeHistory history = new EdgeHistory(edges, times.micros(scale), rowWeights, removals, scale);
        if (permanentRows > 0) {
            doubts.tell(
                    permanentRows == 1
                            ? "took 1 row with an empty time as a permanent edge"
                            : "took " + permanentRows + " rows with an empty time as permanent edges");
        }
        if (options.timeFormat() == null
                && scale.equals(TimeScale.SECONDS)
                && history.size() > 0
                && Times.mayCountDays(history.time(0))
                && Times.mayCountDays(history.end())) {
            doubts.remark(
                    "has times that all fall on 1 January 1970; if they are a spreadsheet's day numbers, export them as dates, and otherwise say --time-format seconds");
        }
        doubts.note(
                "times",
                "column " + (shape.time() + 1) + (history.size() == 0 ? ", which is empty" : ", as " + scale.name()));
        return history;
    }

    private boolean hasIdAtBothEnds() {
        IntSet sources = new IntOpenHashSet();
        IntSet targets = new IntOpenHashSet();
        edges.forEach((from, to) -> {
            sources.add(from);
            targets.add(to);
        });
        return sources.intStream().anyMatch(targets::contains);
    }

    /** A size line has a count of the other rows, and one or two counts of vertices that bound their ids. */
    private void doubtSizeLine(TableHead.Split first) throws BadInputException {
        List<Long> numbers = first.fields().stream().map(Ids::parse).collect(Collectors.toCollection(ArrayList::new));
        boolean isUsualOrder = numbers.size() == 2 && numbers.get(1) == rows - 1;
        boolean mayCount =
                numbers.get(numbers.size() - 1) == rows - 1 || (numbers.size() == 2 && rows > ROWS_BEYOND_CHANCE);
        if (mayCount
                && numbers.size() <= 3
                && numbers.remove(Long.valueOf(rows - 1))
                && numbers.stream().anyMatch(count -> count >= largestId)) {
            String doubt =
                    "this may be an edge or the graph's size; say --header if it is the size, or else --no-header";
            if (isUsualOrder && rows > ROWS_BEYOND_CHANCE) {
                throw doubts.fault(first.line(), doubt);
            }
            doubts.warn(first.line(), doubt);
        }
    }
}
