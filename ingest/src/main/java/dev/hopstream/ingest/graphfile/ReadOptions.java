package dev.hopstream.ingest.graphfile;

import dev.hopstream.ingest.time.TimeScale;
import dev.hopstream.ingest.weights.WeightOptions;
import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the user says about a graph file. Whatever is left out, the file's content tells.
 *
 * @param columns the two ends, each by name or by number from 1, or none
 * @param header whether the first row is a header, or any other line that is no edge
 * @param names every vertex is a name, exactly as written
 * @param missing what stands for a missing vertex or weight. Rows with one are skipped
 * @param encoding that of lines which are not UTF-8
 * @param time the column of times, by name or number
 * @param needsTimes whether to read a column of times that the file itself declares, as KONECT's do, or by the header {@code from,to,time} or
 *     {@code from,to,weight,time}
 * @param timeFormat a unit or a pattern, as {@link TimeScale#named} takes
 * @param twoIdSpaces sources and targets are different kinds of vertex
 * @param noQuotes a quote is a character like any other
 */
public record ReadOptions(
        List<String> columns,
        @Nullable Character delimiter,
        @Nullable Boolean header,
        boolean adjacencyList,
        boolean names,
        boolean oneIdSpace,
        @Nullable String missing,
        @Nullable Charset encoding,
        @Nullable String time,
        boolean needsTimes,
        @Nullable String timeFormat,
        boolean twoIdSpaces,
        boolean noQuotes,
        WeightOptions weights) {
    public static final ReadOptions NONE = ofColumns(List.of(), false);

    static ReadOptions ofColumns(List<String> columns, boolean names) {
        return new ReadOptions(columns, null, null, false, names, false, null, null, null, false, null, false, false);
    }

    /** For a file whose weights are not wanted. */
    public ReadOptions(
            List<String> columns,
            @Nullable Character delimiter,
            @Nullable Boolean header,
            boolean adjacencyList,
            boolean names,
            boolean oneIdSpace,
            @Nullable String missing,
            @Nullable Charset encoding,
            @Nullable String time,
            boolean needsTimes,
            @Nullable String timeFormat,
            boolean twoIdSpaces,
            boolean noQuotes) {
        this(
                columns,
                delimiter,
                header,
                adjacencyList,
                names,
                oneIdSpace,
                missing,
                encoding,
                time,
                needsTimes,
                timeFormat,
                twoIdSpaces,
                noQuotes,
                WeightOptions.NONE);
    }

    /** Whether the user says that it is a table, of whatever shape. */
    public boolean describesTable() {
        return !columns.isEmpty()
                || delimiter != null
                || header != null
                || adjacencyList
                || time != null
                || twoIdSpaces
                || noQuotes;
    }

    boolean saysWhereEndsAre() {
        return !columns.isEmpty() || adjacencyList;
    }

    /** The same, but it reads any column of times that the file declares. */
    public ReadOptions withDeclaredTimes() {
        return with(!adjacencyList, weights);
    }

    public ReadOptions withWeights(WeightOptions wanted) {
        return with(needsTimes, wanted);
    }

    private ReadOptions with(boolean takesDeclaredTimes, WeightOptions wanted) {
        return new ReadOptions(
                columns,
                delimiter,
                header,
                adjacencyList,
                names,
                oneIdSpace,
                missing,
                encoding,
                time,
                takesDeclaredTimes,
                timeFormat,
                twoIdSpaces,
                noQuotes,
                wanted);
    }
}
