package dev.hopstream.ingest.graphfile;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a header's names say about where the ends are. */
final class ColumnNames {
    /** @param spaces the kinds of vertex at the two ends if the header says that they differ, and otherwise none */
    record Ends(int source, int target, List<String> spaces) {}

    /** Pairs of patterns for the source and the target, the surest first. Both must be there. */
    private static final List<List<String>> PAIRS = List.of(
            List.of(".*:start_id(\\(.*\\))?|~from|_from", ".*:end_id(\\(.*\\))?|~to|_to"),
            List.of("source", "target"),
            List.of("src", "dst"),
            List.of("from", "to"),
            List.of("source|from|src", "target|to|dst|tgt|dest|destination"));

    /** These are used for other things too, so they count only in the columns that would be taken anyway. */
    private static final List<List<String>> WEAK_PAIRS = List.of(
            List.of(
                    "origin|sender|start|u|follower|parent|caller|citing|manager|employee|user|head|subject|child|(from|source|src)[ _.-]?\\w+|[a-z]+[ _.-]?1|[a-z]+[ _.-]a",
                    "dest|destination|receiver|recipient|end|v|followee|followed|following|child|callee|cited|employee|manager|friend|tail|object|parent|(to|target|dst)[ _.-]?\\w+|[a-z]+[ _.-]?2|[a-z]+[ _.-]b"));

    private static final Pattern NEO4J_SPACE = Pattern.compile(".*_ID\\((.+)\\)", Pattern.CASE_INSENSITIVE);
    private static final Pattern LDBC_END = Pattern.compile("([A-Z][A-Za-z]*?)\\d?(?:\\.id(?:\\.\\d)?|Id)");

    private ColumnNames() {}

    static Optional<Ends> ends(List<String> header, Delimiter delimiter) {
        return byPairs(header, PAIRS)
                .or(() -> ofTargetFirst(header))
                .or(() -> delimiter.character() == '|' ? ofLdbc(header) : Optional.empty());
    }

    /** Whether these two, which were taken for want of any others, are named as ends often are. */
    static boolean areLikelyEnds(String source, String target) {
        return byPairs(List.of(source, target), WEAK_PAIRS)
                .filter(ends -> ends.source() == 0)
                .isPresent();
    }

    /** What the two columns hold, if their names are those of two different things, as in {@code person_id} and {@code MovieId}. */
    static List<String> kinds(String source, String target) {
        Matcher ofSource = NEO4J_SPACE.matcher(source);
        Matcher ofTarget = NEO4J_SPACE.matcher(target);
        if (ofSource.matches() != ofTarget.matches()) {
            return ofSource.matches() ? List.of(ofSource.group(1), "target") : List.of("source", ofTarget.group(1));
        }

        List<String> kinds = Stream.of(source, target)
                .map(name -> name.replaceFirst("(?i)\\d*[ _.-]?(id|no|key)?\\d*$", ""))
                .toList();
        String one = kinds.get(0).toLowerCase(Locale.ROOT);
        String other = kinds.get(1).toLowerCase(Locale.ROOT);
        boolean differ = Math.min(one.length(), other.length()) > 2 && !one.contains(other) && !other.contains(one);
        return differ
                        && !areLikelyEnds(source, target)
                        && byPairs(List.of(source, target), PAIRS).isEmpty()
                ? kinds
                : List.of();
    }

    /** Whether they differ only as {@code user_a} and {@code user_b} do, or {@code gene1} and {@code gene2}. */
    static boolean areTwins(String source, String target) {
        return (source + "\n" + target).matches("(?i)(\\D.*)(?:([ _.-])a\n\\1\\2b|1\n\\1[2])");
    }

    /** A column that may say which way its row's edge goes. */
    static boolean mayGiveDirection(String name) {
        return name.matches("(?i)one[ _-]?way|(un|bi|is_?)?direct(ed|ion|ional)|reverse_?cost|reciprocal|mutual");
    }

    /** A column of row numbers, as a data frame saves it. */
    static boolean isIndex(String name) {
        return name.matches("|Unnamed: \\d+(\\.\\d+)*|\\.\\.\\.\\d+");
    }

    static boolean mayBeIndex(String name) {
        return name.matches("(?i)id|index|row|(edge|link|row)[ _]?(id)?");
    }

    private static Optional<Ends> byPairs(List<String> header, List<List<String>> pairs) {
        for (List<String> pair : pairs) {
            int source = indexOf(header, pair.get(0));
            int target = indexOf(header, pair.get(1));
            if (source >= 0 && target >= 0 && source != target) {
                return Optional.of(ends(header, source, target, NEO4J_SPACE));
            }
        }
        return Optional.empty();
    }

    /** As in {@code to_station,from_station}. Further along, such a pair is as likely to be {@code to_date,from_date}. */
    private static Optional<Ends> ofTargetFirst(List<String> header) {
        boolean isSo = header.size() > 1
                && header.get(0).matches("(?i)(to|target|dst)[ _.-]\\w+")
                && header.get(1).matches("(?i)(from|source|src)[ _.-]\\w+");
        return isSo ? Optional.of(new Ends(1, 0, List.of())) : Optional.empty();
    }

    private static Optional<Ends> ofLdbc(List<String> header) {
        int[] columns = IntStream.range(0, header.size())
                .filter(i -> LDBC_END.matcher(header.get(i)).matches())
                .toArray();
        if (columns.length != 2) {
            return Optional.empty();
        }
        // A name such as ParentCommentId gives a role, and only one such as Comment.id gives a kind.
        boolean namesKinds =
                header.get(columns[0]).contains(".") && header.get(columns[1]).contains(".");
        return Optional.of(
                namesKinds
                        ? ends(header, columns[0], columns[1], LDBC_END)
                        : new Ends(columns[0], columns[1], List.of()));
    }

    private static Ends ends(List<String> header, int source, int target, Pattern space) {
        List<String> spaces = Stream.of(source, target)
                .map(column -> space.matcher(header.get(column)))
                .filter(Matcher::matches)
                .map(match -> match.group(1))
                .distinct()
                .toList();
        return new Ends(source, target, spaces.size() == 2 ? spaces : List.of());
    }

    private static int indexOf(List<String> header, String pattern) {
        Pattern name =
                Pattern.compile("(" + pattern + ")[ _-]?(node|vertex)?[ _.-]?(id|name)?", Pattern.CASE_INSENSITIVE);
        return IntStream.range(0, header.size())
                .filter(i -> name.matcher(header.get(i)).matches())
                .findFirst()
                .orElse(-1);
    }
}
