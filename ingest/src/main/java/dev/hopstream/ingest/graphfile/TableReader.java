package dev.hopstream.ingest.graphfile;

import dev.hopstream.ingest.graphfile.TableRows.Row;
import dev.hopstream.ingest.text.Faults;
import dev.hopstream.ingest.text.Ids;
import dev.hopstream.ingest.text.LineScanner;
import dev.hopstream.ingest.text.TextLines;
import dev.hopstream.ingest.text.TextLines.Line;
import dev.hopstream.ringbuffer.feedback.BadInputException;
import dev.hopstream.ringbuffer.names.VertexNames;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * Reads an edge list, CSV or TSV file. It tries the quickest way first, and starts again when a row does not suit it:
 * bare ids straight from the bytes, then ids in any spelling, then names.
 */
final class TableReader {
    private final Path file;
    private final ReadOptions options;
    private final Doubts doubts;
    private final Declarations declared;
    private final TableHead head;
    private final TableShape shape;
    private final int[] block = new int[2048];

    /** The first line with an id that has a leading zero, or 0. */
    private long paddedLine;

    TableReader(Path file, List<Line> lines, ReadOptions options, Doubts doubts) throws BadInputException {
        this.file = file;
        this.options = options;
        this.doubts = doubts;
        declared = new Declarations(lines);
        head = TableHead.of(lines, options, doubts);
        shape = TableShape.of(head, declared, options, doubts);
    }

    /** Empty if the file turns out to be a recording. */
    Optional<GraphFile> read() throws IOException {
        boolean mayBeIds = !options.names() && shape.spaces().isEmpty();
        TableEdges edges = newEdges();
        boolean areIds = mayBeIds
                && startsWithAnId()
                && shape.isPlain()
                && !options.adjacencyList()
                && options.missing() == null
                && readBareIds(edges);
        if (!areIds && !options.describesTable() && hasEndOfGraph()) {
            return Optional.empty();
        }
        if (!areIds && mayBeIds) {
            edges = newEdges();
            areIds = readIds(edges);
        }
        if (!areIds) {
            edges = newEdges();
            return Optional.of(
                    edges.finish(new NamedRows(shape, options, edges, doubts).read(file, doubtsQuotes()), null));
        }
        if (paddedLine > 0) {
            doubts.warn(
                    paddedLine,
                    "dropped the leading zeros of this id and others, so 02134 and 2134 would be one vertex; --names keeps them");
        }
        if (options.header() == null && head.startsAsPandasNumbersColumns()) {
            doubts.warn(
                    1,
                    "this is read as an edge, but may be the header that pandas gives unnamed columns; say --header if it is, or else --no-header");
        }
        boolean mayStartWithSize = head.header() == null
                && options.header() == null
                && !options.adjacencyList()
                && !head.rows().isEmpty();
        return Optional.of(
                edges.finish(VertexNames.NUMBERS, mayStartWithSize ? head.rows().get(0) : null));
    }

    private boolean readBareIds(TableEdges edges) throws IOException {
        char separator = shape.delimiter().character();
        try (TextLines text = new TextLines(file)) {
            LineScanner lines = text.scanner;
            while (nextOtherLine(lines, edges)) {
                boolean comment =
                        lines.peek() == '%' || (lines.peek() == '#' && !Faults.isSpreadsheetError(lines.rest()));
                if (comment || lines.lineNumber() < shape.firstLine()) {
                    continue;
                }
                if (separator == '\t') {
                    // A leading tab is an empty field.
                    lines.rewind();
                }
                long from = bareId(lines, separator);
                long to = (from != LineScanner.NOT_AN_ID && lines.take(separator))
                        ? bareId(lines, separator)
                        : LineScanner.NOT_AN_ID;
                boolean isPair = lines.atLineEnd();
                if (to == LineScanner.NOT_AN_ID
                        || !(isPair || (lines.take(separator) && lines.countInRest('"') == 0))) {
                    return false;
                }
                int fields = isPair ? 2 : 2 + lines.countFields(separator);
                edges.row(
                        lines.lineNumber(),
                        fields,
                        isPair || separator == ' ' ? fields : 3 + lines.countInRest(separator));
                edges.add((int) from, (int) to);
            }
        }
        return true;
    }

    /** Takes the rows of two plain ids that come next, many at a time, and then moves to the next line. Returns false at the end. */
    private boolean nextOtherLine(LineScanner lines, TableEdges edges) throws IOException {
        for (int count = edges.hasRows() ? 1 : 0; count > 0; ) {
            count = lines.takePairs(shape.delimiter().character(), block);
            edges.addPlainRows(block, count, lines.lineNumber());
        }
        return lines.nextLine();
    }

    private long bareId(LineScanner lines, char separator) {
        boolean startsWithZero = lines.peek() == '0';
        long id = lines.id(separator);
        paddedLine = paddedLine == 0 && startsWithZero && id > 0 ? lines.lineNumber() : paddedLine;
        return id;
    }

    /** Most programs that write tabs quote nothing, so there a quote may be part of a name. */
    private boolean doubtsQuotes() {
        return shape.delimiter().equals(new Delimiter('\t')) && options.delimiter() == null && !head.isAllQuoted();
    }

    private boolean readIds(TableEdges edges) throws IOException {
        try (TextLines text = new TextLines(file)) {
            TableRows rows = new TableRows(text, shape, doubts, doubtsQuotes());
            for (Row row = rows.next(); row != null; row = rows.next()) {
                if (row.isMarked() && startsWithAnId() && Math.min(shape.source(), shape.target()) == 0) {
                    continue;
                }
                // Some edge lists part their ids by tabs on one line and by spaces on the next.
                List<String> atBlanks = row.fields().size() == 1 && shape.isPlain()
                        ? Delimiter.BLANKS.split(row.fields().get(0))
                        : null;
                Row split = atBlanks == null ? row : new Row(row.line(), row.text(), atBlanks, atBlanks.size(), false);
                List<String> ends = split.ends(shape, options);
                edges.row(row.line(), split.fields().size(), split.width());
                if (split.lacksAnEnd(shape, options)) {
                    continue;
                }
                if (ends.isEmpty() || !ends.stream().allMatch(Ids::isId)) {
                    return false;
                }
                paddedLine = paddedLine == 0 && ends.stream().anyMatch(end -> end.startsWith("0") && Ids.parse(end) > 0)
                        ? row.line()
                        : paddedLine;
                for (String target : ends.subList(1, ends.size())) {
                    edges.add((int) Ids.parse(ends.get(0)), (int) Ids.parse(target), split);
                }
            }
        }
        return true;
    }

    /** Among ids, a line that starts with a mark is a comment. Among names it may be a row. */
    private boolean startsWithAnId() {
        return head.rows().stream()
                .limit(1)
                .flatMap(row -> row.fields().stream())
                .anyMatch(Ids::isId);
    }

    /** Only its S line tells a recording from an edge list. */
    private boolean hasEndOfGraph() throws IOException {
        try (TextLines text = new TextLines(file)) {
            while (text.scanner.nextLine()) {
                if (Character.toUpperCase(text.scanner.peek()) == 'S'
                        && text.scanner.rest().length() == 1) {
                    return true;
                }
            }
        }
        return false;
    }

    private TableEdges newEdges() {
        return new TableEdges(shape, declared, options, doubts);
    }
}
