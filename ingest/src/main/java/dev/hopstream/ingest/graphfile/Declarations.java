package dev.hopstream.ingest.graphfile;

import dev.hopstream.ingest.text.TextLines.Line;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a table's opening lines declare about it. */
record Declarations(List<Line> head) {
    private static final Pattern KONECT = Pattern.compile("%\\s*(sym|asym|bip)\\b(.*)");
    private static final Pattern KONECT_SIZE = Pattern.compile("%\\s*(\\d{1,18})\\s+\\d+\\s+\\d+");
    private static final Pattern SNAP_SIZE = Pattern.compile("#\\s*Nodes:\\s*\\d+,?\\s+Edges:\\s*(\\d{1,18})");
    private static final Pattern SNAP_UNDIRECTED = Pattern.compile("(?i)[#%]\\s*undirected\\b.*");
    private static final Pattern SEPARATOR = Pattern.compile("(?i)\"?sep=([^\"])\"?");

    boolean isKonect() {
        return comment(KONECT).isPresent();
    }

    boolean isUndirected() {
        return comment(KONECT).filter(kind -> !kind.group(1).equals("asym")).isPresent()
                || comment(SNAP_UNDIRECTED).isPresent();
    }

    boolean isBipartite() {
        return comment(KONECT).filter(kind -> kind.group(1).equals("bip")).isPresent();
    }

    /** Whether the third column is +1 for an add and -1 for a removal. */
    boolean isDynamic() {
        return comment(KONECT).filter(kind -> kind.group(2).contains("dynamic")).isPresent();
    }

    /** Whether KONECT's third column is a weight, and not a sign or a count of parallel edges. */
    boolean hasWeights() {
        return comment(KONECT)
                .filter(kind -> kind.group(2).matches(".*((?<!un)weighted|signed).*"))
                .isPresent();
    }

    long konectRows() {
        return size(KONECT_SIZE);
    }

    long snapRows() {
        return size(SNAP_SIZE);
    }

    /** A spreadsheet's first line may name the delimiter. */
    Optional<Delimiter> delimiter() {
        return head.stream()
                .limit(1)
                .map(line -> SEPARATOR.matcher(line.text().replaceAll("^ +| +$", "")))
                .filter(Matcher::matches)
                .map(match -> new Delimiter(match.group(1).charAt(0)))
                .findFirst();
    }

    private long size(Pattern size) {
        return comment(size).map(match -> Long.parseLong(match.group(1))).orElse(0L);
    }

    private Optional<Matcher> comment(Pattern pattern) {
        return head.stream()
                .takeWhile(Line::isMarked)
                .map(line -> pattern.matcher(line.text().strip()))
                .filter(Matcher::matches)
                .findFirst();
    }
}
