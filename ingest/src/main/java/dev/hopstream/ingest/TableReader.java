package dev.hopstream.ingest;

import dev.hopstream.ingest.TableRows.Row;
import dev.hopstream.ingest.TextLines.Line;
import dev.hopstream.solver.EdgeList;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Reads an edge list, CSV or TSV file. It tries the quickest way first, and starts again when a row does not suit it:
 * bare ids straight from the bytes, then ids in any spelling, then names.
 */
final class TableReader {
    private enum Ending {
        DONE,
        PROTOCOL,
        UNSUITED
    }

    private final Path file;
    private final List<Line> head;
    private final TableShape shape;
    private final Consumer<String> warnings;
    private TableEdges edges;

    TableReader(Path file, List<Line> head, Consumer<String> warnings) {
        this.file = file;
        this.head = head;
        this.warnings = warnings;
        shape = TableShape.of(head);
        edges = newEdges();
    }

    /** Empty if the file turns out to be a recording. */
    Optional<GraphFile> read() throws IOException {
        Ending ending = shape.isPlain() && firstRowOfIds() > 0 ? readBareIds() : Ending.UNSUITED;
        if (ending == Ending.UNSUITED) {
            edges = newEdges();
            ending = readIds();
        }
        if (ending == Ending.PROTOCOL) {
            return Optional.empty();
        }
        VertexNames names = VertexNames.NUMBERS;
        if (ending == Ending.UNSUITED) {
            edges = newEdges();
            names = new NamedRows(file, shape, edges, warnings).read();
        }
        EdgeList all = edges.finish(names.areNumbers() && shape.headerLine() == 0);
        return Optional.of(new GraphFile(all, names));
    }

    private Ending readBareIds() throws IOException {
        char separator = shape.delimiter().character;
        long firstRow = firstRowOfIds();
        try (TextLines text = new TextLines(file)) {
            LineScanner lines = text.scanner;
            while (lines.nextLine()) {
                boolean comment =
                        lines.peek() == '%' || (lines.peek() == '#' && !Faults.isSpreadsheetError(lines.rest()));
                if (comment || lines.lineNumber() < firstRow) {
                    continue;
                }
                if (separator == '\t') {
                    // A leading tab is an empty field.
                    lines.rewind();
                }
                long from = lines.id(separator);
                if (from == LineScanner.NOT_AN_ID || !lines.take(separator)) {
                    return lines.rest().equalsIgnoreCase("S") ? Ending.PROTOCOL : Ending.UNSUITED;
                }
                long to = lines.id(separator);
                if (to == LineScanner.NOT_AN_ID
                        || !(lines.atLineEnd() || (lines.take(separator) && !lines.restHas('"')))) {
                    return Ending.UNSUITED;
                }
                edges.add(lines.lineNumber(), (int) from, (int) to, false);
            }
        }
        return Ending.DONE;
    }

    private Ending readIds() throws IOException {
        long firstRow = firstRowOfIds();
        try (TextLines text = new TextLines(file)) {
            TableRows rows = new TableRows(file.toString(), text, shape);
            for (Row row = rows.next(); row != null; row = rows.next()) {
                if (row.line() < firstRow || (row.isMarked() && firstRow > 0)) {
                    continue;
                }
                List<String> fields = row.fields();
                if (fields.size() == 1 && shape.isPlain()) {
                    // Some edge lists part their ids by tabs on one line and by spaces on the next.
                    fields = Delimiter.BLANKS.split(fields.get(0));
                }
                if (fields.size() == 1 && fields.get(0).equalsIgnoreCase("S")) {
                    return Ending.PROTOCOL;
                }
                if (!hasIds(fields)) {
                    return Ending.UNSUITED;
                }
                int from = (int) Ids.parse(fields.get(shape.source()));
                edges.add(row.line(), from, (int) Ids.parse(fields.get(shape.target())), shape.isUndirected(fields));
            }
        }
        return Ending.DONE;
    }

    /**
     * The line of the first row of ids, or 0 if something that may be an edge comes before it. Other lines above it are
     * titles or a header, so long as all the rows below are ids too.
     */
    private long firstRowOfIds() {
        for (Line line : head) {
            List<String> fields = shape.delimiter().split(line.text());
            if (Faults.isSpreadsheetError(line.text())) {
                break;
            }
            if (line.number() <= shape.headerLine() || line.isMarked() || fields.isEmpty()) {
                continue;
            }
            if (hasIds(fields)) {
                return line.number();
            }
            if (shape.headerLine() > 0
                    || (fields.size() <= 2 && fields.stream().anyMatch(Ids::looksNumeric))
                    || Ids.looksNumeric(fields.get(0))) {
                break;
            }
        }
        return 0;
    }

    private boolean hasIds(List<String> fields) {
        return fields.size() > Math.max(shape.source(), shape.target())
                && Ids.isId(fields.get(shape.source()))
                && Ids.isId(fields.get(shape.target()));
    }

    private TableEdges newEdges() {
        return new TableEdges(file.toString(), head, warnings);
    }
}
