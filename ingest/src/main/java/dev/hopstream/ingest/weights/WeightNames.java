package dev.hopstream.ingest.weights;

import dev.hopstream.ingest.text.Faults;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** What the name of a column or an attribute says about whether it holds the weights. */
public final class WeightNames {
    private static final int MOST_LISTED = 8;

    private static final Predicate<String> WEIGHT = named("(edge |link )?(weights?|wt|wgt|w)( .*)?");
    private static final Predicate<String> LENGTH = named("(.* )?(costs?|length|len|distance|dist|duration|travel ?time"
            + "|minutes|mins?|seconds|secs?|hours|km|kilomet(er|re)s|miles|met(er|re)s|latency)( .*)?");

    /** These are as likely to be the weight as a length beside them is. */
    private static final Predicate<String> RIVAL = named("(.* )?(time|price|fare|toll|value|delay|weights?)( .*)?");

    private static final Predicate<String> NO_MEASURE = named("(.* )?(id|osmid|[gfu]id|key|index|row|no|code|zip|type"
            + "|kind|class|year|month|day|date|datetime|timestamp|ts|epoch|at|sign|oneway|directed|lat|lon|lng|latitude"
            + "|longitude|[xy]\\d?|penwidth|fontsize|arrowsize|minlen|colou?r)|unnamed .*");

    private WeightNames() {}

    public static boolean saysWeight(String name) {
        return WEIGHT.test(name) && !name.matches("(?i).*(limit|max|unit|class).*");
    }

    /** Whether a user who has not asked for weights should hear of numbers under this name. */
    public static boolean isPlainlyWeight(String name) {
        return (saysWeight(name) && name.length() > 1) || (LENGTH.test(name) && !NO_MEASURE.test(name));
    }

    /** Of the names that stand for numbers, the one that is the weight, unless that is in doubt. */
    public static Optional<String> choose(List<String> names) {
        List<String> measures = names.stream().filter(NO_MEASURE.negate()).toList();
        List<String> weights = measures.stream().filter(WeightNames::saysWeight).toList();
        List<String> lengths = measures.stream().filter(LENGTH.or(RIVAL)).toList();
        List<String> best =
                !weights.isEmpty() ? weights : lengths.size() == 1 && LENGTH.test(lengths.get(0)) ? lengths : measures;
        return best.size() == 1 ? Optional.of(best.get(0)) : Optional.empty();
    }

    /** What to say if {@link #choose} finds none. The kind is "column" or "attribute". */
    public static String doubt(String kind, List<String> names) {
        return names.isEmpty()
                ? "no " + kind
                        + " of its edges holds numbers that could be weights; leave out --weighted, or name one with --weight"
                : "no " + kind + " is plainly the weight; say which is with --weight, as there are numbers in "
                        + list(names);
    }

    public static String list(List<String> names) {
        return names.stream().limit(MOST_LISTED).map(Faults::quote).collect(Collectors.joining(", "))
                + (names.size() > MOST_LISTED ? " and more" : "");
    }

    /** The notice of a choice. The place is such as "the column 'km'". */
    public static String chosen(String place) {
        return "took the weights from " + place + "; --weight names another";
    }

    /** The notice for a file that plainly has weights, if none were asked for. */
    public static String unused(String place) {
        return "the weights in " + place + " are not used, so distances count edges; --weighted uses them";
    }

    /** The pattern is for small words with single spaces, as {@code travelTime_s} gives "travel time s". */
    private static Predicate<String> named(String pattern) {
        Predicate<String> matches = Pattern.compile(pattern).asMatchPredicate();
        return name -> matches.test(name.replaceAll("(?<=\\p{Ll})(?=\\p{Lu})|[^\\p{L}\\d]+", " ")
                .strip()
                .toLowerCase(Locale.ROOT));
    }
}
