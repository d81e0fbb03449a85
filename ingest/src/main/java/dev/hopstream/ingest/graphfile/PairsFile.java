package dev.hopstream.ingest.graphfile;

import dev.hopstream.ingest.text.Ids;
import dev.hopstream.ingest.text.TextLines;
import dev.hopstream.ringbuffer.feedback.BadInputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * A table with two vertices in each row, kept whole. Its header and its delimiter are found as a graph file's are.
 *
 * @param header empty if it has none
 * @param source the column of each pair's first vertex, from 0
 */
public record PairsFile(List<String> header, List<List<String>> rows, int source, int target) {
    /** The name stands for the file in warnings. The columns are those of the two ends, or none to have the header tell. An exact name keeps any blanks within its quotes. */
    public static PairsFile read(
            Path file, String name, List<String> columns, boolean hasExactNames, Consumer<String> warnings)
            throws IOException {
        ReadOptions options = ReadOptions.ofColumns(columns, false);
        Doubts doubts = new Doubts(name, warnings);
        TableHead head = TableHead.of(GraphFile.head(file, options), options, doubts);
        List<String> header = TableShape.columnNames(head);
        ColumnNames.Ends ends = ends(head, header, columns, doubts);
        TableShape shape = new TableShape(head, ends, header.size());
        List<List<String>> rows = new ArrayList<>();
        try (TextLines lines = new TextLines(file)) {
            TableRows table = new TableRows(lines, shape, doubts, false);
            table.isExact = column -> hasExactNames && (column == ends.source() || column == ends.target());
            for (TableRows.Row row = table.next(); row != null; row = table.next()) {
                rows.add(row.fields());
            }
            if (lines.firstLegacyLine() > 0) {
                doubts.warn(
                        lines.firstLegacyLine(),
                        "this is not UTF-8, and is read as Windows-1252; save the file as UTF-8");
            }
        }
        return new PairsFile(header, rows, ends.source(), ends.target());
    }

    /** That column of the row, which is empty if the row stops short of it. */
    public static String cell(List<String> row, int column) {
        return column < row.size() ? row.get(column) : "";
    }

    /** How many columns its widest row has. */
    public int width() {
        int width = Math.max(header.size(), Math.max(source, target) + 1);
        for (List<String> row : rows) {
            width = Math.max(width, row.size());
        }
        return width;
    }

    /** Whether its header, or else its first row, has all these names. There must be some. */
    public boolean startsWithColumns(List<String> names) {
        List<String> top = header.isEmpty() && !rows.isEmpty() ? rows.get(0) : header;
        return !names.isEmpty()
                && names.stream()
                        .allMatch(name -> !Ids.isWhole(name)
                                && top.stream().filter(name::equalsIgnoreCase).count()
                                        >= names.stream()
                                                .filter(name::equalsIgnoreCase)
                                                .count());
    }

    /** Two cells of its first row that look like the names of the ends, if it has no header yet. Otherwise none. */
    public List<String> twinsInFirstRow() {
        List<String> first = header.isEmpty() && !rows.isEmpty() ? rows.get(0) : List.of();
        int[] twins = twins(first);
        // Vertices are often named n1 and n2, so numbered twins leave a doubt.
        return twins.length == 1 && !first.get(twins[0]).endsWith("2")
                ? first.subList(twins[0] - 1, twins[0] + 1)
                : List.of();
    }

    /** The columns whose names are twins of those before them. */
    private static int[] twins(List<String> names) {
        return IntStream.range(1, names.size())
                .filter(i -> ColumnNames.areTwins(names.get(i - 1), names.get(i)))
                .toArray();
    }

    /** The same table, with its first row as the header. */
    public PairsFile withFirstRowAsHeader() {
        return new PairsFile(rows.get(0), rows.subList(1, rows.size()), source, target);
    }

    private static ColumnNames.Ends ends(TableHead head, List<String> header, List<String> columns, Doubts doubts)
            throws BadInputException {
        long line = head.topLine();
        if (!columns.isEmpty()) {
            int source = TableShape.column(columns.get(0), header, TableShape.NONE, line, doubts);
            return new ColumnNames.Ends(
                    source, TableShape.column(columns.get(1), header, source, line, doubts), List.of());
        }
        Optional<ColumnNames.Ends> named = ColumnNames.ends(header, head.delimiter());
        int first = header.size() > 2 && (ColumnNames.isIndex(header.get(0)) || ColumnNames.mayBeIndex(header.get(0)))
                ? 1
                : 0;
        int[] twins = twins(header);
        boolean areLikely = first + 1 < header.size()
                && (first + 2 == header.size() || ColumnNames.areLikelyEnds(header.get(first), header.get(first + 1)));
        if (named.isEmpty() && !areLikely && twins.length == 1) {
            return new ColumnNames.Ends(twins[0] - 1, twins[0], List.of());
        }
        if (named.isEmpty()
                && !areLikely
                && head.rows().stream().anyMatch(row -> row.fields().size() > 2)) {
            doubts.warn(
                    line,
                    "took columns " + (first + 1) + " and " + (first + 2)
                            + " as each pair; --pair-columns chooses others");
        }
        return named.orElse(new ColumnNames.Ends(first, first + 1, List.of()));
    }
}
