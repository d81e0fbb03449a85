package dev.hopstream.questions;

import dev.hopstream.ingest.text.Faults;
import dev.hopstream.ingest.text.Ids;
import dev.hopstream.ingest.text.TextLines;
import dev.hopstream.output.reports.CsvRows;
import dev.hopstream.output.text.Units;
import dev.hopstream.replay.source.LoadedGraph;
import dev.hopstream.ringbuffer.feedback.Feedback;
import dev.hopstream.ringbuffer.state.InitialGraph;
import dev.hopstream.ringbuffer.window.EdgeTimes;
import dev.hopstream.ringbuffer.window.Window;
import dev.hopstream.ringbuffer.window.WindowRule;
import dev.hopstream.solver.edges.EdgeList;
import dev.hopstream.solver.edges.IdPairs;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import it.unimi.dsi.fastutil.longs.LongIterator;
import it.unimi.dsi.fastutil.longs.LongIterators;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** A graph as CSV, with a row for each edge. */
public final class EdgeTable {
    private static final long MICROS_PER_SECOND = 1_000_000;
    private static final int MICROSECOND_DIGITS = 6;

    // A year outside these has no spelling in four digits.
    private static final long YEAR_0 = -62_167_219_200L * MICROS_PER_SECOND;
    private static final long YEAR_10000 = 253_402_300_800L * MICROS_PER_SECOND;

    private EdgeTable() {}

    public static void write(LoadedGraph graph, CsvRows csv, Feedback feedback) throws IOException {
        EdgeTimes times = graph.content().times();
        long[] edges = graph.edges().sortedPairs();
        long[] timeOfEdge = times == null ? new long[0] : latestTimes(graph.edges(), times, edges);
        boolean hasTimes = Arrays.stream(timeOfEdge).anyMatch(EdgeTable::isTime);
        LongFunction<String> spelling = spelling(timeOfEdge);

        boolean hasWeights = graph.edges().isWeighted();
        int[] weights = hasWeights ? EdgeWeights.of(graph.edges(), edges) : new int[0];

        List<String> header = new ArrayList<>(List.of("from", "to"));
        header.addAll(hasWeights ? List.of("weight") : List.of());
        header.addAll(hasTimes ? List.of("time") : List.of());
        csv.write(header);
        for (int i = 0; i < edges.length; i++) {
            List<String> row = new ArrayList<>(header.size());
            row.add(graph.names().name(IdPairs.from(edges[i])));
            row.add(graph.names().name(IdPairs.to(edges[i])));
            if (hasWeights) {
                row.add(graph.unit().spell(weights[i]));
            }
            if (hasTimes) {
                row.add(isTime(timeOfEdge[i]) ? spelling.apply(timeOfEdge[i]) : "");
            }
            csv.write(row);
        }
        csv.finish(feedback::warn);
        tellOfUnusualNames(graph, feedback);
        tellWhatIsLeftOut(graph, feedback);
    }

    private static void tellOfUnusualNames(LoadedGraph graph, Feedback feedback) {
        if (graph.names().areNumbers()) {
            return;
        }
        IntSet ids = new IntOpenHashSet();
        graph.edges().forEach((from, to) -> {
            ids.add(from);
            ids.add(to);
        });
        Supplier<Stream<String>> names = () -> ids.intStream().mapToObj(graph.names()::name);
        names.get()
                .filter(name -> !name.equals(name.strip()) || !name.equals(Ids.plain(name)))
                .findFirst()
                .ifPresent(name -> feedback.warn(
                        "give --names when you read the CSV back, so that " + Faults.quote(name) + " stays as it is"));
        names.get()
                .filter(name -> !name.equals(TextLines.tidy(name)) || name.contains("\r") || name.contains("\n"))
                .findFirst()
                .ifPresent(
                        name -> feedback.warn(
                                "warning: " + Faults.quote(name)
                                        + " has a line break, a no-break space or an invisible mark, which --graph would not read back as it is"));
    }

    private static long[] latestTimes(EdgeList listed, EdgeTimes times, long[] edges) {
        long[] latest = new long[edges.length];
        LongIterator inOrderOfTime = LongIterators.wrap(times.times());
        listed.forEach(
                (from, to) -> latest[Arrays.binarySearch(edges, IdPairs.of(from, to))] = inOrderOfTime.nextLong());
        return latest;
    }

    private static boolean isTime(long time) {
        return time != EdgeTimes.PERMANENT && time != Window.NO_TIME;
    }

    /** Every row gets the same form, since pandas takes a column's form from its first row. */
    private static LongFunction<String> spelling(long[] times) {
        if (Arrays.stream(times).filter(EdgeTable::isTime).anyMatch(time -> time < YEAR_0 || time >= YEAR_10000)) {
            return time -> BigDecimal.valueOf(time, MICROSECOND_DIGITS).toPlainString();
        }
        boolean hasFractions =
                Arrays.stream(times).filter(EdgeTable::isTime).anyMatch(time -> time % MICROS_PER_SECOND != 0);
        DateTimeFormatter iso = new DateTimeFormatterBuilder()
                .appendInstant(hasFractions ? MICROSECOND_DIGITS : 0)
                .toFormatter(Locale.ROOT);
        return time -> iso.format(Window.instant(time));
    }

    private static void tellWhatIsLeftOut(LoadedGraph graph, Feedback feedback) {
        InitialGraph content = graph.content();
        WindowRule rule = content.window();
        EdgeTimes times = content.times();
        List<String> options = new ArrayList<>();
        if (rule != null) {
            options.add("--window " + WindowRule.spell(rule.length()));
        }
        if (rule != null && rule.isWallClock()) {
            options.add("--clock wall");
        } else if (rule != null && times != null && Arrays.stream(times.times()).anyMatch(EdgeTable::isTime)) {
            options.add("--as-of " + Window.instant(times.clock()));
        }
        if (content.isSymmetric()) {
            options.add("--symmetric");
        }
        if (!options.isEmpty()) {
            feedback.warn("the CSV leaves out the log's settings; to go on from it, give --graph with "
                    + String.join(" ", options));
        }
        if (times != null && Arrays.stream(times.times()).anyMatch(time -> time == Window.NO_TIME)) {
            feedback.warn("the clock has not moved yet, so the CSV leaves out which edges will expire");
        }
        if (graph.watches() > 0) {
            feedback.warn("the CSV leaves out " + Units.of(graph.watches(), "watches")
                    + "; 'log copy' keeps a log's whole state");
        }
    }
}
