package dev.hopstream.ingest.graphfile;

import dev.hopstream.ingest.graphfile.TableRows.Row;
import dev.hopstream.ingest.text.Faults;
import dev.hopstream.ingest.text.Ids;
import dev.hopstream.ingest.text.TextLines;
import dev.hopstream.ringbuffer.feedback.BadInputException;
import dev.hopstream.ringbuffer.names.VertexNames;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** Reads a table whose vertices are names. Any text can be a name, so it speaks up where a row is doubtful. */
final class NamedRows {
    /** If fewer than one row in this many has a word for a name, that row is a mistake in a graph of ids. */
    private static final int STRAY_ODDS = 20;

    /** What is left of "(1, 2)", "1: 2 3" or "1 -> 2" when it is split into fields. */
    private static final Pattern STRAY_SYNTAX = Pattern.compile("[(\\[{]\\d+|\\d+:|-+>|--");

    private final TableShape shape;
    private final ReadOptions options;
    private final TableEdges edges;
    private final Doubts doubts;
    private final NamedVertices names;
    private int width;

    /** The first row's line, for as long as no other row shares a vertex with it, as none would with a header. */
    private long loneFirstLine;

    private long rows;
    private long wordRows;
    private long firstWordLine;
    private String firstWord = "";

    NamedRows(TableShape shape, ReadOptions options, TableEdges edges, Doubts doubts) {
        this.shape = shape;
        this.options = options;
        this.edges = edges;
        this.doubts = doubts;
        names = new NamedVertices(shape.spaces(), options.names());
        width = shape.width();
    }

    VertexNames read(Path file, boolean doubtsQuotes) throws IOException {
        try (TextLines text = new TextLines(file, options.encoding())) {
            TableRows table = new TableRows(text, shape, doubts, doubtsQuotes);
            table.doubtsComments = true;
            table.isExact = column -> options.names()
                    && (options.adjacencyList() || column == shape.source() || column == shape.target());
            for (Row row = table.next(); row != null; row = table.next()) {
                if (width == 0
                        && row.fields().size() == 1
                        && !shape.delimiter().isBlanks()
                        && options.header() == null
                        && !options.adjacencyList()) {
                    doubts.warn(
                            row.line(), "this line has one field, and is taken for a title; say --header if it is one");
                } else {
                    edges.row(row.line(), row.fields().size(), row.width());
                    take(row);
                }
            }
            if (text.firstLegacyLine() > 0 && options.encoding() == null) {
                doubts.warn(
                        text.firstLegacyLine(),
                        "this is not UTF-8, and is read as Windows-1252; name its encoding with --encoding");
            }
        }
        if (wordRows > 0 && 2 * wordRows <= rows) {
            if (STRAY_ODDS * wordRows < rows) {
                throw doubts.fault(
                        firstWordLine,
                        Faults.quote(firstWord)
                                + " is not an id, though nearly all the others are; correct the row, skip such rows with --missing, or say --names");
            }
            doubts.warn(
                    firstWordLine,
                    Faults.quote(firstWord)
                            + " is not an id, so all vertices are read as names; say --names if they are");
        }
        if (loneFirstLine > 0 && rows > 2 && options.header() == null) {
            doubts.warn(loneFirstLine, "this is read as an edge; if it is a header, say --header, or else --no-header");
        }
        return names;
    }

    private void take(Row row) throws BadInputException {
        if (row.lacksAnEnd(shape, options)) {
            return;
        }
        List<String> ends = row.ends(shape, options);
        if (ends.isEmpty() || ends.contains("")) {
            throw doubts.fault(
                    row.line(),
                    row.fields().equals(List.of("F"))
                            ? "this looks like a recording, but it has no S; end the initial graph with a line that says S"
                            : "an edge needs two vertices, and one is missing; see --delimiter, --columns, --header, --missing and --adjacency-list");
        }
        if (!options.saysWhereEndsAre()) {
            checkWidth(row);
        }
        if (!options.names()) {
            checkSpelling(row, ends);
        }
        rows++;
        int from = names.admit(ends.get(0), 0);
        for (String target : ends.subList(1, ends.size())) {
            int to = names.admit(target, 1);
            edges.add(from, to, row);
            if (rows == 1) {
                loneFirstLine = (shape.width() == 0 && wordRows > 0) ? row.line() : 0;
            } else if (Math.min(from, to) < 2) {
                loneFirstLine = 0;
            }
        }
    }

    private void checkSpelling(Row row, List<String> ends) throws BadInputException {
        if (row.isMarked() && Math.min(shape.source(), shape.target()) == 0) {
            doubts.warn(row.line(), "this row starts like a comment, but is read as an edge; say --names if it is one");
        }
        boolean hasWord = false;
        for (String end : ends) {
            if (Ids.isWhole(end)) {
                if (!Ids.plain(end).equals(end)) {
                    doubts.warnOnce(
                            "numbers",
                            row.line(),
                            "took " + Faults.quote(end) + " for " + Faults.quote(Ids.plain(end))
                                    + ", and others like it; --names keeps them as written");
                }
                continue;
            }
            if (Ids.looksRounded(end)) {
                doubts.warn(
                        row.line(),
                        "an id such as this looks rounded by a spreadsheet, so different vertices may look alike; export the ids as text, or say --names");
            } else if (wordRows == 0
                    && !hasWord
                    && (Ids.looksNumeric(end) || STRAY_SYNTAX.matcher(end).matches())) {
                throw doubts.fault(
                        row.line(), Faults.notAnId(end) + (end.endsWith(":") ? "; or say --adjacency-list" : ""));
            } else if (Ids.looksMissing(end)) {
                doubts.warn(
                        row.line(),
                        Faults.quote(end)
                                + " may stand for a missing value, but is read as a vertex; skip such rows with --missing "
                                + end + ", or say --names");
            }
            if (wordRows == 0 && !hasWord) {
                firstWord = end;
                firstWordLine = row.line();
            }
            hasWord = true;
        }
        wordRows += hasWord ? 1 : 0;
    }

    /** A row with fields to spare may hold a name that was split for want of quotes. */
    private void checkWidth(Row row) throws BadInputException {
        List<String> fields = row.fields();
        width = width == 0 ? row.width() : width;
        if (fields.size() > width
                && shape.time() == TableShape.NONE
                && (shape.width() > 0 || !Ids.looksNumeric(fields.get(2)))) {
            throw doubts.fault(
                    row.line(),
                    "this row has " + fields.size() + " fields, not " + width
                            + "; put quotes around a name that holds the separator, or say --columns FROM,TO or --adjacency-list");
        }
    }
}
