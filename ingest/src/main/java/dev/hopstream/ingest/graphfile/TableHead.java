package dev.hopstream.ingest.graphfile;

import dev.hopstream.ingest.text.Faults;
import dev.hopstream.ingest.text.Ids;
import dev.hopstream.ingest.text.TextLines.Line;
import dev.hopstream.ingest.time.Times;
import dev.hopstream.ingest.weights.WeightText;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A table's first lines, split: what separates its fields, and where its header is. Lines above the header are titles.
 *
 * @param header that row, or null
 * @param rows those below the header, or below any titles
 */
record TableHead(Delimiter delimiter, @Nullable Split header, List<Split> rows) {
    record Split(long line, String text, List<String> fields) {}

    /** A comma in such a row belongs to a weight or to NetworkX's attributes, and separates nothing. */
    private static final Pattern TWO_WORDS_AND_DATA =
            Pattern.compile("\\s*[^\\s,;]+ +[^\\s,;]+ +(\\{.*}|\\d+(,\\d+)?)\\s*");

    static TableHead of(List<Line> head, ReadOptions options, Doubts doubts) {
        Optional<Delimiter> declared = new Declarations(head).delimiter();
        List<Line> lines = head.subList(declared.isPresent() ? 1 : 0, head.size());
        Optional<Delimiter> given =
                Optional.ofNullable(options.delimiter()).map(Delimiter::new).or(() -> declared);
        if (!Boolean.FALSE.equals(options.header()) && !options.adjacencyList()) {
            Optional<TableHead> named = withNamedHeader(
                    lines,
                    given.map(List::of).orElse(Delimiter.USUAL).stream()
                            .map(each -> quoting(each, options))
                            .toList(),
                    options);
            if (named.isPresent()) {
                return named.get().doubtingTitles(lines, options, doubts);
            }
        }
        Delimiter delimiter = quoting(given.orElseGet(() -> guessDelimiter(lines, doubts)), options);
        List<Split> all = split(lines, delimiter, 0);
        int first = options.header() != null
                ? Math.min(all.size(), options.header() ? 1 : 0)
                : firstRow(withoutEmptyTimes(all, options));
        Split above = first == 0 ? null : all.get(first - 1);
        boolean isHeader =
                above != null && (options.header() != null || above.fields().size() > 1);
        return new TableHead(delimiter, isHeader ? above : null, all.subList(first, all.size()))
                .doubtingTitles(lines, options, doubts);
    }

    /** The line on which the rows start. */
    long firstLine() {
        return header != null
                ? header.line() + 1
                : rows.isEmpty() ? 0 : rows.get(0).line();
    }

    /** The header's line, or else the first row's. */
    long topLine() {
        return header != null ? header.line() : firstLine();
    }

    /** Whether the file's first line is 0,1 and so on. */
    boolean startsAsPandasNumbersColumns() {
        List<String> first = header == null && rows.size() > 1 && rows.get(0).line() == 1
                ? rows.get(0).fields()
                : List.of();
        return delimiter.character() == ','
                && first.size() > 1
                && IntStream.range(0, first.size())
                        .allMatch(column -> first.get(column).equals(Integer.toString(column)));
    }

    /** Whether every row starts with a quote, as when a program has quoted all its text. */
    boolean isAllQuoted() {
        return Stream.concat(Stream.ofNullable(header), rows.stream())
                        .allMatch(row -> row.text().startsWith("\""))
                || (header != null && header.text().startsWith("\""));
    }

    private static Delimiter quoting(Delimiter delimiter, ReadOptions options) {
        return new Delimiter(delimiter.character(), !options.noQuotes());
    }

    private TableHead doubtingTitles(List<Line> lines, ReadOptions options, Doubts doubts) {
        long first = topLine();
        split(lines, delimiter, 0).stream()
                .filter(title -> title.line() < first)
                // --header says that the first line is no edge, and nothing of the next.
                .skip(options.header() == null ? 0 : 1)
                .findFirst()
                .ifPresent(title -> doubts.warn(
                        title.line(),
                        "this is taken for a title, as is all above line " + first
                                + "; --no-header reads it as an edge"));
        return this;
    }

    private static Optional<TableHead> withNamedHeader(
            List<Line> lines, List<Delimiter> delimiters, ReadOptions options) {
        for (Line line : lines) {
            for (Delimiter delimiter : delimiters) {
                // A header may be written as a comment, but a sentence with "from" and "to" in it is no header.
                List<String> names = delimiter.split(line.text().replaceFirst("^\\s*[#%] *", ""));
                boolean isAskedFor = asksFor(options, names);
                if (isAskedFor || ColumnNames.ends(names, delimiter).isPresent()) {
                    List<Split> rows = split(lines, delimiter, line.number());
                    boolean fits = rows.isEmpty() || rows.get(0).fields().size() >= names.size();
                    if (!delimiter.isBlanks() || (fits && (isAskedFor || !line.isMarked()))) {
                        return Optional.of(
                                new TableHead(delimiter, new Split(line.number(), line.text(), names), rows));
                    }
                }
            }
            if (!line.isMarked()
                    && startsWithIds(Delimiter.BLANKS.split(line.text().replaceAll("[,;|]", " ")))) {
                break;
            }
        }
        return Optional.empty();
    }

    private static boolean asksFor(ReadOptions options, List<String> names) {
        List<String> wanted = Stream.concat(
                        options.columns().stream(),
                        Stream.concat(
                                Stream.ofNullable(options.time()),
                                Stream.ofNullable(options.weights().column())))
                .filter(column -> !column.matches("\\d+"))
                .toList();
        return !wanted.isEmpty()
                && names.size() > 1
                && wanted.stream().allMatch(column -> names.stream().anyMatch(column::equalsIgnoreCase));
    }

    /**
     * The lines as {@link #firstRow} should see them, so that an empty time neither makes a row look like a header nor hides a header. If
     * the first line's time is empty, the column is left out. Otherwise a date fills each empty cell in it.
     */
    private static List<Split> withoutEmptyTimes(List<Split> all, ReadOptions options) {
        String time = options.time();
        if (time == null || !time.matches("[1-9]\\d{0,8}") || all.isEmpty()) {
            return all;
        }
        int column = Integer.parseInt(time) - 1;
        List<String> top = all.get(0).fields();
        boolean leavesOut = column < top.size() && top.get(column).isEmpty();
        List<Split> seen = new ArrayList<>();
        for (Split row : all) {
            List<String> fields = new ArrayList<>(row.fields());
            if (column == fields.size() && column < top.size() && column > 1) {
                fields.add("");
            }
            if (column < fields.size() && fields.size() > 1 && leavesOut) {
                fields.remove(column);
            } else if (column < fields.size() && fields.get(column).isEmpty()) {
                fields.set(column, "1970-01-01");
            }
            seen.add(new Split(row.line(), row.text(), fields));
        }
        return seen;
    }

    /**
     * Rows start where the numbers do: at the first line with two ids, if only words stand above it and they are fewer than
     * the rows. Failing that, a first line is a header if it names no vertex, and has the usual words for ends or a word above a column of numbers.
     */
    private static int firstRow(List<Split> all) {
        for (int i = 0; i < all.size(); i++) {
            List<String> fields = all.get(i).fields();
            if (i == 0
                    && fields.size() > 2
                    && ColumnNames.isIndex(fields.get(0))
                    && isCounter(all.subList(1, all.size()))) {
                return 1;
            }
            if (startsWithIds(fields)) {
                long rowLike = all.subList(0, i).stream()
                        .filter(title -> title.fields().size() == fields.size())
                        .count();
                // A line with a quote may be part of a field that runs over several.
                boolean areAllIds = all.subList(i, all.size()).stream()
                        .allMatch(
                                row -> startsWithIds(row.fields()) || row.text().contains("\""));
                if (areAllIds && rowLike <= all.size() - i) {
                    return i;
                }
                break;
            }
            if (Ids.looksNumeric(fields.get(0))
                    || Faults.isSpreadsheetError(fields.get(0))
                    || (fields.size() == 2 && Ids.looksNumeric(fields.get(1)))) {
                break;
            }
        }
        return (all.size() > 1 && isHeader(all.get(0).fields(), all.subList(1, all.size()))) ? 1 : 0;
    }

    private static boolean isHeader(List<String> first, List<Split> rows) {
        Set<String> below = rows.stream().flatMap(row -> row.fields().stream()).collect(Collectors.toSet());
        return first.size() > 1
                && first.stream()
                        .noneMatch(cell -> isNumber(cell)
                                || Ids.looksMissing(cell)
                                || Faults.isSpreadsheetError(cell)
                                || (!cell.isEmpty() && below.contains(cell)))
                && ((ColumnNames.areLikelyEnds(first.get(0), first.get(1)) && !isLikeItsColumn(first.get(0), rows))
                        || IntStream.range(0, first.size())
                                .anyMatch(column -> !Times.looksLikeDate(first.get(column))
                                        && rows.stream()
                                                .allMatch(row ->
                                                        column < row.fields().size()
                                                                && (isNumber(row.fields()
                                                                                .get(column))
                                                                        || Times.looksLikeDate(row.fields()
                                                                                .get(column))))));
    }

    /** An infinite weight counts too. */
    private static boolean isNumber(String cell) {
        return Ids.looksNumeric(cell) || WeightText.isInfinite(cell);
    }

    /** Names such as {@code user1} and {@code user2} may be a header, but not above {@code user3}. */
    private static boolean isLikeItsColumn(String cell, List<Split> rows) {
        String stem = cell.replaceFirst("[ _.-]?(\\d+|[ _.-]a)$", "");
        return !stem.equals(cell)
                && rows.stream()
                        .flatMap(row -> row.fields().stream())
                        .anyMatch(value -> value.startsWith(stem) || value.matches("\\p{L}+[ _.-]?\\d"));
    }

    private static boolean isCounter(List<Split> rows) {
        return !rows.isEmpty()
                && rows.stream().allMatch(row -> Ids.isId(row.fields().get(0)));
    }

    private static boolean startsWithIds(List<String> fields) {
        return fields.size() > 1 && Ids.isWhole(fields.get(0)) && Ids.isWhole(fields.get(1));
    }

    private static List<Split> split(List<Line> lines, Delimiter delimiter, long after) {
        return lines.stream()
                .filter(line -> line.number() > after)
                .filter(line -> !line.isMarked() || Faults.isSpreadsheetError(line.text()))
                .map(line -> new Split(line.number(), line.text(), delimiter.split(line.text())))
                .filter(split -> !split.fields().isEmpty())
                .toList();
    }

    /** The first delimiter that gives most rows two ids, or failing that two fields. */
    private static Delimiter guessDelimiter(List<Line> lines, Doubts doubts) {
        List<Line> content = lines.stream()
                .filter(line -> !line.isMarked() && !line.text().matches("[\\s,;]*"))
                .toList();
        // The last rows count, since titles and a header come first.
        List<String> sample = content.subList(content.size() / 2, content.size()).stream()
                .map(Line::text)
                .toList();
        Optional<Delimiter> byIds = likeliest(sample, TableHead::startsWithIds);
        if (byIds.isPresent() || sample.isEmpty()) {
            return byIds.orElse(Delimiter.BLANKS);
        }
        Delimiter delimiter = content.stream().map(Line::text).allMatch(TWO_WORDS_AND_DATA.asMatchPredicate())
                ? Delimiter.BLANKS
                : likeliest(sample, fields -> fields.size() > 1).orElse(Delimiter.BLANKS);
        if (!delimiter.equals(Delimiter.PIPE)
                && content.stream().allMatch(line -> line.text().contains("|"))) {
            doubts.warn(
                    content.get(0).number(),
                    "every row has a '|', but is split at '" + delimiter.character()
                            + "'; say which is right with --delimiter");
        }
        return delimiter;
    }

    private static Optional<Delimiter> likeliest(List<String> sample, Predicate<List<String>> fits) {
        return Delimiter.USUAL.stream()
                .filter(delimiter ->
                        2 * sample.stream().map(delimiter::split).filter(fits).count() >= Math.max(1, sample.size()))
                .findFirst();
    }
}
