package dev.hopstream.ingest.graphfile;

import dev.hopstream.ingest.text.Faults;
import dev.hopstream.ingest.text.TextLines;
import dev.hopstream.ingest.text.TextLines.Line;
import dev.hopstream.ringbuffer.feedback.BadInputException;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/** A table's rows below its header, with quoting undone, and without comments or empty rows. */
final class TableRows {
    /** A marked row starts as a comment does, but has the look of a row, so it may hold a name such as a hashtag. Its width counts the empty fields at its end too. Its text is that of its last line. */
    record Row(long line, String text, List<String> fields, int width, boolean isMarked) {
        /** Its source and then its targets, or none if it lacks a column for one. */
        List<String> ends(TableShape shape, ReadOptions options) {
            if (options.adjacencyList() && !fields.isEmpty()) {
                return Stream.concat(
                                Stream.of(fields.get(0).replaceFirst("(?<=.):$", "")),
                                fields.stream().skip(1).filter(field -> !field.isEmpty()))
                        .toList();
            }
            return fields.size() > Math.max(shape.source(), shape.target())
                    ? List.of(fields.get(shape.source()), fields.get(shape.target()))
                    : List.of();
        }

        /** Whether an end is what the user says stands for a missing one. */
        boolean lacksAnEnd(TableShape shape, ReadOptions options) {
            String missing = options.missing();
            return missing != null
                    && IntStream.of(shape.source(), shape.target()).anyMatch(column -> missing.equals(cell(column)));
        }

        /** Empty if the row is too short. */
        String cell(int column) {
            return PairsFile.cell(fields, column);
        }
    }

    private final TextLines lines;
    private final TableShape shape;
    private final Iterator<CSVRecord> records;

    /** The first line that the parser has read since the last row, or 0. It never reads past a row's end. */
    private long rowLine;

    private boolean isRowMarked;
    private String lastLine = "";
    private final Doubts doubts;
    private final boolean doubtsQuotes;

    /** Among names, a comment may as well be an edge. */
    boolean doubtsComments;

    /** The columns that hold names, in which quoted text is taken exactly as it is written. */
    IntPredicate isExact = column -> false;

    /** The text of the row that the parser is reading, or has just read. */
    private final StringBuilder rowText = new StringBuilder();

    /** It doubts quotes where they may as well be parts of names. */
    TableRows(TextLines lines, TableShape shape, Doubts doubts, boolean doubtsQuotes) throws IOException {
        this.doubts = doubts;
        this.doubtsQuotes = doubtsQuotes;

        this.lines = lines;
        this.shape = shape;
        records = shape.delimiter().format().parse(new Feed()).iterator();
    }

    @Nullable
    Row next() throws IOException {
        try {
            while (records.hasNext()) {
                CSVRecord record = records.next();
                List<String> fields = shape.delimiter().fields(record, isExact);
                Row row = new Row(
                        rowLine,
                        lastLine,
                        fields,
                        shape.delimiter().isBlanks() ? fields.size() : record.size(),
                        isRowMarked);
                rowLine = 0;
                if (!row.fields().isEmpty()) {
                    return checked(row);
                }
            }
            return null;
        } catch (UncheckedIOException e) {
            if (e.getCause() instanceof CSVException) {
                throw doubts.fault(
                        rowLine,
                        "a quoted field is not closed properly; double any quote inside one, or say --no-quotes if quotes are parts of names");
            }
            throw e.getCause();
        }
    }

    /** A spreadsheet's error starts as a comment does, and could pass for a name. */
    private Row checked(Row row) throws BadInputException {
        for (int column : new int[] {shape.source(), shape.target()}) {
            if (Faults.isSpreadsheetError(row.cell(column)) && !(isExact.test(column) && isQuoted(row.cell(column)))) {
                throw doubts.fault(
                        row.line(), Faults.quote(row.cell(column)) + " is a spreadsheet's error; correct the cell");
            }
        }
        return row;
    }

    private boolean isQuoted(String cell) {
        return rowText.indexOf('"' + cell.replace("\"", "\"\"") + '"') >= 0;
    }

    private boolean isComment(Line line, Delimiter delimiter) {
        String text = line.text().strip();
        // A first column that is no end may hold any text.
        return line.isMarked()
                && !(Math.min(shape.source(), shape.target()) > 0
                        && !delimiter.isBlanks()
                        && delimiter.split(text).size() == shape.width())
                && !Faults.isSpreadsheetError(text)
                && (delimiter.isBlanks()
                        || text.matches("(?s).[\\s#%].*")
                        || delimiter.split(text).size() < 2);
    }

    /** Gives the parser one line at a time. */
    private final class Feed extends Reader {
        private String text = "";
        private int position;

        @Override
        public int read(char[] into, int offset, int length) throws IOException {
            while (position == text.length()) {
                Line line = lines.next();
                if (line == null) {
                    return -1;
                }
                boolean withinQuotes = rowLine != 0;
                if (withinQuotes
                        || ((line.number() >= shape.firstLine() || (shape.width() == 0 && line.isMarked()))
                                && !isComment(line, shape.delimiter()))) {
                    text = shape.delimiter().prepare(line.text()) + "\n";
                    position = 0;
                    lastLine = line.text();
                    rowText.setLength(withinQuotes ? rowText.length() : 0);
                    rowText.append(text);
                    rowLine = withinQuotes ? rowLine : line.number();
                    isRowMarked = withinQuotes ? isRowMarked : line.isMarked();
                    if (doubtsQuotes && (text.startsWith("\"") || text.contains("\t\""))) {
                        doubts.warnOnce(
                                "quotes",
                                line.number(),
                                "took these quotes to enclose a field, as in CSV; --no-quotes keeps them as parts of names, and --delimiter tab confirms this");
                    }
                } else if (doubtsComments
                        && (line.number() >= shape.firstLine() || shape.width() == 0)
                        && line.text().matches("\\s*#[^\\s#]+\\s+\\S+\\s*")) {
                    doubts.warnOnce(
                            "comments",
                            line.number(),
                            "skipped this line as a comment, with or without --names; if it is an edge, put quotes around its first name, and otherwise a space after the #");
                }
            }
            int count = Math.min(length, text.length() - position);
            text.getChars(position, position + count, into, offset);
            position += count;
            return count;
        }

        @Override
        public void close() {}
    }
}
