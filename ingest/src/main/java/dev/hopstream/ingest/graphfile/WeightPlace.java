package dev.hopstream.ingest.graphfile;

import static dev.hopstream.ingest.graphfile.TableShape.NONE;

import dev.hopstream.ingest.graphfile.TableHead.Split;
import dev.hopstream.ingest.graphfile.TableRows.Row;
import dev.hopstream.ingest.text.Faults;
import dev.hopstream.ingest.weights.WeightNames;
import dev.hopstream.ingest.weights.WeightText;
import dev.hopstream.ringbuffer.feedback.BadInputException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Where a table's rows have their weights: in a column, or under a key of a {@link PythonDictionary}.
 *
 * @param name the key, the column's name, or for want of that its number
 * @param column {@link TableShape#NONE} for a key
 */
record WeightPlace(String name, int column) {

    /** Among more columns than this, only the first are looked at. */
    private static final int MOST_COLUMNS = 256;

    /** The column that is known to hold the weights before the ends are chosen, or {@link TableShape#NONE}. */
    static int known(TableHead head, List<String> names, ReadOptions options, Doubts doubts) throws BadInputException {
        String wanted = options.weights().column();
        if (!options.weights().isWanted() || hasDictionaries(head)) {
            return NONE;
        }
        return wanted != null
                ? TableShape.column(wanted, names, NONE, head.topLine(), doubts)
                : IntStream.range(0, names.size())
                        .filter(column -> names.get(column).equalsIgnoreCase("weight"))
                        .findFirst()
                        .orElse(NONE);
    }

    /**
     * Null if no weights are wanted. It tells the user what it chose, or that weights go unused.
     *
     * @param isFree whether a column has no other part to play
     * @param usual the column in which files of its kind have their weights, or {@link TableShape#NONE}
     */
    static @Nullable WeightPlace choose(
            TableHead head,
            List<String> names,
            IntPredicate isFree,
            int usual,
            Declarations declared,
            ReadOptions options,
            Doubts doubts)
            throws BadInputException {
        if (!options.weights().isWanted()) {
            if (!options.adjacencyList()) {
                tellOfUnused(head, names, isFree, usual, doubts);
            }
            return null;
        }
        if (options.adjacencyList()) {
            throw doubts.fault(head.topLine(), "an adjacency list has no weights; list the edges, one a line");
        }
        String wanted = options.weights().column();
        WeightPlace place = wanted != null
                ? named(wanted, head, names, isFree, doubts)
                : head.rows().isEmpty()
                        ? new WeightPlace("weight", NONE)
                        : plain(head, names, isFree, usual, declared, doubts);
        if (!head.rows().isEmpty()) {
            doubts.chooseWeights(place.describe(), wanted == null);
        }
        return place;
    }

    /** Empty if the row has no weight. */
    String cell(Row row) {
        return cell(row.text(), row.fields());
    }

    private String cell(String text, List<String> fields) {
        return column == NONE ? PythonDictionary.of(text).getOrDefault(name, "") : PairsFile.cell(fields, column);
    }

    private String describe() {
        return column == NONE
                ? "the attribute " + Faults.quote(name)
                : name.equals(Integer.toString(column + 1)) ? "column " + name : "the column " + Faults.quote(name);
    }

    private static WeightPlace named(
            String wanted, TableHead head, List<String> names, IntPredicate isFree, Doubts doubts)
            throws BadInputException {
        if (hasDictionaries(head)) {
            return new WeightPlace(wanted, NONE);
        }
        int column = TableShape.column(wanted, names, NONE, head.topLine(), doubts);
        if (!isFree.test(column)) {
            throw doubts.fault(
                    head.topLine(),
                    "column " + (column + 1)
                            + " cannot hold the weights, as it holds an end, a time or a sign; see --weight, --columns and --time");
        }
        return ofColumn(column, names);
    }

    private static WeightPlace plain(
            TableHead head, List<String> names, IntPredicate isFree, int usual, Declarations declared, Doubts doubts)
            throws BadInputException {
        if (usual != NONE && isFree.test(usual)) {
            return ofColumn(usual, names);
        }
        List<WeightPlace> numeric = places(head, names, isFree).stream()
                .filter(place -> WeightNames.saysWeight(place.name) || place.holdsNumbers(head))
                .toList();
        Function<List<WeightPlace>, List<String>> namesOf =
                places -> places.stream().map(WeightPlace::name).toList();
        Optional<String> chosen = declared.isKonect()
                ? Optional.empty()
                : WeightNames.choose(namesOf.apply(numeric.stream()
                        .filter(place -> WeightNames.isPlainlyWeight(place.name) || !place.holdsUnixTimes(head))
                        .toList()));
        return numeric.stream()
                .filter(place -> chosen.equals(Optional.of(place.name)))
                .findFirst()
                .orElseThrow(() -> doubts.fault(
                        head.topLine(),
                        WeightNames.doubt(hasDictionaries(head) ? "attribute" : "column", namesOf.apply(numeric))));
    }

    private static void tellOfUnused(
            TableHead head, List<String> names, IntPredicate isFree, int usual, Doubts doubts) {
        places(head, names, isFree).stream()
                .filter(place -> usual != NONE ? place.column == usual : WeightNames.isPlainlyWeight(place.name))
                .filter(place -> place.cells(head).stream().anyMatch(WeightText::differsFromOne))
                .findFirst()
                .ifPresent(place -> doubts.passOverWeights(place.describe()));
    }

    private static List<WeightPlace> places(TableHead head, List<String> names, IntPredicate isFree) {
        if (hasDictionaries(head)) {
            return head.rows().stream()
                    .flatMap(row -> PythonDictionary.of(row.text()).keySet().stream())
                    .distinct()
                    .limit(MOST_COLUMNS)
                    .map(key -> new WeightPlace(key, NONE))
                    .toList();
        }
        int width = !names.isEmpty()
                ? names.size()
                : head.rows().stream()
                        .mapToInt(row -> row.fields().size())
                        .max()
                        .orElse(0);
        return IntStream.range(0, Math.min(width, MOST_COLUMNS))
                .filter(isFree)
                .filter(column -> column >= names.size() || !ColumnNames.isIndex(names.get(column)))
                .mapToObj(column -> ofColumn(column, names))
                .toList();
    }

    private static WeightPlace ofColumn(int column, List<String> names) {
        return new WeightPlace(column < names.size() ? names.get(column) : Integer.toString(column + 1), column);
    }

    private static boolean hasDictionaries(TableHead head) {
        return head.header() == null && head.rows().stream().map(Split::text).anyMatch(PythonDictionary::ends);
    }

    private boolean holdsNumbers(TableHead head) {
        List<String> cells = cells(head);
        return !cells.isEmpty()
                && 2 * cells.stream().filter(WeightText::isNumber).count() >= cells.size();
    }

    private boolean holdsUnixTimes(TableHead head) {
        return cells(head).stream().allMatch(cell -> cell.matches("\\d{9,}(\\.\\d*)?"));
    }

    /** Those of the first rows that are not empty. */
    private List<String> cells(TableHead head) {
        return head.rows().stream()
                .map(row -> cell(row.text(), row.fields()))
                .filter(cell -> !cell.isEmpty())
                .toList();
    }
}
