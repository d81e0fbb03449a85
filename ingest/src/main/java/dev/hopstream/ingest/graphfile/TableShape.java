package dev.hopstream.ingest.graphfile;

import dev.hopstream.ingest.graphfile.TableHead.Split;
import dev.hopstream.ingest.text.Faults;
import dev.hopstream.ingest.text.Ids;
import dev.hopstream.ingest.time.Times;
import dev.hopstream.ringbuffer.feedback.BadInputException;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which of a table's columns hold what. A column that it lacks is {@link #NONE}.
 *
 * @param firstLine the line on which its rows start, or 0 if nothing stands above them
 * @param type the column that says whether a row is undirected
 * @param sign the column that says whether a row adds or removes
 * @param isExported whether its header is one that {@code export} writes
 * @param cost with {@code reverseCost}, the columns in which pgRouting says by a negative number that there is no edge that way
 * @param weight null if no weights are wanted
 * @param width how many fields the header allows a row, or 0 without a header
 * @param spaces the kinds of vertex at the two ends, if they differ
 * @param maybeSpaces the two different things that its header names, if it does and nothing says that they are kinds
 */
record TableShape(
        Delimiter delimiter,
        long firstLine,
        int source,
        int target,
        int type,
        int sign,
        int time,
        boolean isExported,
        int cost,
        int reverseCost,
        @Nullable WeightPlace weight,
        int width,
        List<String> spaces,
        List<String> maybeSpaces) {
    /** Of a table in which no other column matters. */
    TableShape(TableHead head, ColumnNames.Ends ends, int width) {
        this(
                head.delimiter(),
                head.firstLine(),
                ends.source(),
                ends.target(),
                NONE,
                NONE,
                NONE,
                false,
                NONE,
                NONE,
                null,
                width,
                List.of(),
                List.of());
    }

    static final int NONE = -1;

    private static final int KONECT_SIGN = 2;
    private static final int KONECT_WEIGHT = 2;
    private static final int KONECT_TIME = 3;

    /** The headers that {@code export} writes. They declare that the last column holds times. */
    private static final List<List<String>> EXPORTED_HEADERS =
            List.of(List.of("from", "to", "time"), List.of("from", "to", "weight", "time"));

    static TableShape of(TableHead head, Declarations declared, ReadOptions options, Doubts doubts)
            throws BadInputException {
        List<String> names = columnNames(head);
        long line = head.topLine();
        ColumnNames.Ends named = ColumnNames.ends(names, head.delimiter()).orElse(null);
        boolean hasKonectTimes = declared.isKonect()
                && (options.needsTimes() || declared.isDynamic())
                && head.rows().stream().allMatch(row -> row.fields().size() > KONECT_TIME);
        // If weights are wanted and no other column has them, a time is how long an edge takes.
        boolean isExported =
                EXPORTED_HEADERS.contains(names) && (!options.weights().isWanted() || names.contains("weight"));
        int time = options.time() != null
                ? column(options.time(), names, NONE, line, doubts)
                : hasKonectTimes ? KONECT_TIME : isExported && options.needsTimes() ? names.size() - 1 : NONE;
        int timeEnd = time == NONE || head.rows().isEmpty()
                ? time + 1
                : timeEnd(head.delimiter(), head.rows().get(0).fields(), time, options);
        ColumnNames.Ends ends;
        if (!options.columns().isEmpty()) {
            int source = column(options.columns().get(0), names, NONE, line, doubts);
            int target = column(options.columns().get(1), names, source, line, doubts);
            boolean isSame = named != null && named.source() == source && named.target() == target;
            ends = isSame ? Objects.requireNonNull(named) : new ColumnNames.Ends(source, target, List.of());
        } else {
            ends = named != null
                    ? named
                    : options.adjacencyList() || declared.isKonect()
                            ? new ColumnNames.Ends(0, 1, List.of())
                            : EndColumns.choose(
                                    head,
                                    names,
                                    time,
                                    timeEnd,
                                    WeightPlace.known(head, names, options, doubts),
                                    doubts);
        }
        if (options.columns().isEmpty() && (time == ends.source() || time == ends.target())) {
            throw doubts.fault(
                    line, "beside the time, an edge needs two columns for its ends; see --time and --columns");
        }
        if (named == null && options.header() == null && !options.saysWhereEndsAre() && !declared.isKonect()) {
            doubtMatrix(head.rows(), ends.source(), doubts);
        }
        List<String> kinds = Math.max(ends.source(), ends.target()) < names.size()
                ? ColumnNames.kinds(names.get(ends.source()), names.get(ends.target()))
                : List.of();
        List<String> spaces = spaces(ends, kinds, declared, options);
        boolean hasCosts = options.columns().isEmpty()
                && indexOf(names, "cost", NONE) != NONE
                && indexOf(names, "reverse_cost", NONE) != NONE;
        if (options.columns().isEmpty()) {
            doubtDirection(names, hasCosts, doubts);
        }
        doubts.note(
                "format", "table, with fields separated by " + head.delimiter().describe());
        if (Math.max(ends.source(), ends.target()) < names.size()) {
            doubts.endNames = List.of(names.get(ends.source()), names.get(ends.target()));
        }
        doubts.note(
                "header",
                head.header() == null ? "none" : "line " + head.header().line());
        doubts.note(
                "ends",
                options.adjacencyList()
                        ? "column 1 and each later one"
                        : "columns " + (ends.source() + 1) + " and " + (ends.target() + 1));
        int sign = declared.isDynamic() ? KONECT_SIGN : NONE;
        int cost = hasCosts ? indexOf(names, "cost", NONE) : NONE;
        IntPredicate isFree = column -> column != ends.source()
                && column != ends.target()
                && column != sign
                && (column < time || column >= timeEnd);
        WeightPlace weight = WeightPlace.choose(
                head, names, isFree, declared.hasWeights() ? KONECT_WEIGHT : cost, declared, options, doubts);
        return new TableShape(
                head.delimiter(),
                head.firstLine(),
                ends.source(),
                ends.target(),
                indexOf(names, "type", NONE),
                sign,
                time,
                isExported,
                cost,
                hasCosts ? indexOf(names, "reverse_cost", NONE) : NONE,
                weight,
                names.size(),
                spaces,
                spaces.isEmpty() && !options.oneIdSpace() ? kinds : List.of());
    }

    /** Where the time that starts at this field ends. Blanks part a time's own words too. */
    static int timeEnd(Delimiter delimiter, List<String> fields, int time, ReadOptions options) {
        return delimiter.isBlanks()
                ? time
                        + Times.countWords(
                                fields.subList(Math.min(time, fields.size()), fields.size()), options.timeFormat())
                : time + 1;
    }

    private static List<String> spaces(
            ColumnNames.Ends ends, List<String> kinds, Declarations declared, ReadOptions options) {
        if (options.oneIdSpace()) {
            return List.of();
        }
        if (!ends.spaces().isEmpty() || !(options.twoIdSpaces() || declared.isBipartite())) {
            return ends.spaces();
        }
        return kinds.isEmpty() ? List.of("left", "right") : kinds;
    }

    private static void doubtDirection(List<String> names, boolean hasCosts, Doubts doubts) {
        if (hasCosts) {
            doubts.tell(
                    "took each row as an edge each way, but for a way whose cost or reverse_cost is negative, as pgRouting does; --columns takes each row as one edge");
        } else {
            names.stream()
                    .filter(ColumnNames::mayGiveDirection)
                    .findFirst()
                    .ifPresent(
                            name -> doubts.tell(
                                    "passed over the column " + Faults.quote(name)
                                            + ", and took each row as one edge from its source to its target; --columns confirms that"));
        }
    }

    /** Whether the ends are the first two fields, and no other field matters. */
    boolean isPlain() {
        return source == 0
                && target == 1
                && type == NONE
                && sign == NONE
                && time == NONE
                && cost == NONE
                && weight == null;
    }

    boolean isUndirected(List<String> fields) {
        return type != NONE && type < fields.size() && fields.get(type).equalsIgnoreCase("undirected");
    }

    /** R gives each row a quoted number, and the header no cell for it. */
    static List<String> columnNames(TableHead head) {
        Split header = head.header();
        if (header == null || header.fields().stream().allMatch(Ids::isWhole)) {
            return List.of();
        }
        boolean hasRowNames = header.text().stripLeading().startsWith("\"")
                && !head.rows().isEmpty()
                && head.rows().stream()
                        .allMatch(row -> row.fields().size() == header.fields().size() + 1
                                && row.text().matches("(?s)\\s*\"\\d+\".*"))
                && head.rows().stream()
                                .map(row -> row.fields().get(0))
                                .distinct()
                                .count()
                        == head.rows().size();
        return hasRowNames
                ? Stream.concat(Stream.of(""), header.fields().stream()).toList()
                : header.fields();
    }

    /** A matrix that is larger than the first lines shows by rows that are at least as wide as those are many. */
    private static void doubtMatrix(List<Split> rows, int firstColumn, Doubts doubts) throws BadInputException {
        int width = rows.isEmpty() ? 0 : rows.get(0).fields().size() - firstColumn;
        boolean isSquare = width == rows.size() || (rows.size() > GraphFile.HEAD_LINES / 2 && width > rows.size());
        List<String> cells = rows.stream()
                .flatMap(row -> row.fields().stream().skip(firstColumn))
                .toList();
        boolean isBinary = cells.stream().allMatch(cell -> cell.matches("[01]"));
        if (isSquare
                && width > 2
                && cells.size() == width * rows.size()
                && cells.stream().allMatch(Ids::looksNumeric)) {
            String doubt =
                    "this looks like an adjacency matrix; list the edges, one a line, or if it is such a list say --columns 1,2";
            if (isBinary) {
                throw doubts.fault(rows.get(0).line(), doubt);
            }
            doubts.warn(rows.get(0).line(), doubt);
        }
    }

    static int column(String wanted, List<String> names, int taken, long line, Doubts doubts) throws BadInputException {
        int column = wanted.matches("[1-9]\\d{0,8}") ? Integer.parseInt(wanted) - 1 : indexOf(names, wanted, taken);
        if (column == NONE || column == taken) {
            throw doubts.fault(
                    line,
                    "there is no " + (column == NONE ? "" : "second ") + "column " + Faults.quote(wanted)
                            + (names.isEmpty()
                                    ? ", as no header was found"
                                    : " among " + Faults.quote(String.join(", ", names)))
                            + "; give a name from the header, or a number from 1");
        }
        return column;
    }

    private static int indexOf(List<String> names, String wanted, int taken) {
        return IntStream.range(0, names.size())
                .filter(i -> i != taken && names.get(i).equalsIgnoreCase(wanted))
                .findFirst()
                .orElse(NONE);
    }
}
