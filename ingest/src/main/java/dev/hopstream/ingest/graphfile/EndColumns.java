package dev.hopstream.ingest.graphfile;

import dev.hopstream.ingest.graphfile.TableHead.Split;
import dev.hopstream.ingest.text.Faults;
import dev.hopstream.ingest.text.Ids;
import dev.hopstream.ingest.time.Times;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Chooses the two columns that hold the ends of edges, in a table that does not say, and tells the user if it passed over any. */
final class EndColumns {
    /** Among more columns than this, only the first are weighed. */
    private static final int MOST_WEIGHED = 24;

    /** Only whole rows: a shorter line may be the rest of a quoted field. */
    private final List<Split> rows;

    private EndColumns(List<Split> rows) {
        this.rows = rows;
    }

    /** The time takes the columns from {@code time} up to {@code timeEnd}, and those are no ends. Nor is that of the weights. */
    static ColumnNames.Ends choose(
            TableHead head, List<String> names, int time, int timeEnd, int weight, Doubts doubts) {
        List<String> firstRow =
                head.rows().isEmpty() ? names : head.rows().get(0).fields();
        int width = Math.max(names.size(), firstRow.size());
        List<Integer> free = IntStream.range(0, Math.min(width, MOST_WEIGHED))
                .filter(column -> (column < time || column >= timeEnd)
                        && column != weight
                        && !(width > 2 && column < names.size() && ColumnNames.isIndex(names.get(column))))
                .boxed()
                .toList();
        if (free.size() < 2) {
            return new ColumnNames.Ends(0, 1, List.of());
        }
        boolean skipsFirst =
                free.size() > 2 && free.get(0) < names.size() && ColumnNames.mayBeIndex(names.get(free.get(0)));
        List<Integer> candidates = skipsFirst ? free.subList(1, free.size()) : free;
        boolean areNamed = candidates.get(1) < names.size()
                && ColumnNames.areLikelyEnds(names.get(candidates.get(0)), names.get(candidates.get(1)));
        List<Integer> ends = areNamed
                ? candidates
                : new EndColumns(head.rows().stream()
                                .filter(row -> row.fields().size() >= firstRow.size())
                                .toList())
                        .likeliest(candidates);
        boolean mayBeReversed =
                ends.get(1) < names.size() && ColumnNames.areLikelyEnds(names.get(ends.get(1)), names.get(ends.get(0)));
        if (!areNamed && (free.size() > 2 || mayBeReversed)) {
            doubts.tell((names.isEmpty() ? "no header" : "its header names no ends") + "; took columns "
                    + (ends.get(0) + 1) + " and " + (ends.get(1) + 1) + " of " + width + " as the ends ("
                    + Faults.shorten(PairsFile.cell(firstRow, ends.get(0))) + " -> "
                    + Faults.shorten(PairsFile.cell(firstRow, ends.get(1))) + "); --columns chooses others");
        }
        return new ColumnNames.Ends(ends.get(0), ends.get(1), List.of());
    }

    /**
     * The two ends draw on the same values, and a relation or a label has few. But two leading columns of whole numbers are
     * taken as they stand, since weights and times share values with ids by chance.
     */
    private List<Integer> likeliest(List<Integer> columns) {
        List<Integer> best = columns.subList(0, 2);
        if (columns.size() == 2 || (areWhole(columns.get(0)) && areWhole(columns.get(1)))) {
            return best;
        }
        boolean isRelation = areWhole(columns.get(0)) == areWhole(columns.get(2))
                && areWords(columns.get(1))
                && (areWhole(columns.get(0))
                        || (areWords(columns.get(2))
                                && 4 * values(columns.get(1)).size()
                                        < values(columns.get(2)).size()));
        best = isRelation ? List.of(columns.get(0), columns.get(2)) : best;
        // Other columns must share several values more, or a few by chance would win.
        long most = 2 * shared(best)
                + (areWords(best.get(0)) && areWords(best.get(1)) && shared(best) > 0 ? rows.size() : 0);
        for (int one : columns) {
            for (int other : columns) {
                long count = one < other && (areWords(one) || !areWords(best.get(0)) || !areWords(best.get(1)))
                        ? shared(List.of(one, other))
                        : 0;
                if (count > most) {
                    best = List.of(one, other);
                    most = count;
                }
            }
        }
        return best;
    }

    private long shared(List<Integer> pair) {
        return values(pair.get(0)).stream()
                .filter(values(pair.get(1))::contains)
                .count();
    }

    private boolean areWhole(int column) {
        return values(column).stream().allMatch(Ids::isWhole);
    }

    private boolean areWords(int column) {
        return values(column).stream().anyMatch(value -> !Ids.looksNumeric(value) && !Times.looksLikeDate(value));
    }

    private Set<String> values(int column) {
        return rows.stream()
                .map(row -> PairsFile.cell(row.fields(), column))
                .filter(value -> !value.isEmpty())
                .collect(Collectors.toSet());
    }
}
