package dev.hopstream.ingest.graphfile;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The attributes with which NetworkX ends a row of an edge list, as in <code>a b {'weight': 2}</code>. */
final class PythonDictionary {
    private static final Pattern START = Pattern.compile("[\\s,;|]\\{\\s*['\"}]");
    private static final Pattern ITEM = Pattern.compile("\\s*(['\"])(.*?)\\1\\s*:\\s*(.*?)\\s*");

    /** A number may be quoted, or wrapped as in {@code np.float64(2.5)} and {@code Decimal('2.5')}. */
    private static final Pattern WRAPPED = Pattern.compile("(?:[\\w.]+\\()?['\"]?([^'\"(),]*)['\"]?\\)?");

    private PythonDictionary() {}

    static boolean ends(String line) {
        return line.stripTrailing().endsWith("}") && START.matcher(line).find();
    }

    /** The items at its top level, or none if the line has no dictionary. */
    static Map<String, String> of(String line) {
        Map<String, String> items = new LinkedHashMap<>();
        Matcher start = START.matcher(line);
        int first = start.find() ? start.start() + 2 : line.length();
        int depth = 0;
        char quote = 0;
        for (int i = first; i < line.length() && depth >= 0; i++) {
            char next = line.charAt(i);
            if (quote != 0) {
                i += next == '\\' ? 1 : 0;
                quote = next == quote ? 0 : quote;
            } else if (next == '\'' || next == '"') {
                quote = next;
            } else {
                depth += "{[(".indexOf(next) >= 0 ? 1 : "}])".indexOf(next) >= 0 ? -1 : 0;
                if (depth < 0 || (depth == 0 && next == ',')) {
                    take(line.substring(first, i), items);
                    first = i + 1;
                }
            }
        }
        return items;
    }

    private static void take(String text, Map<String, String> items) {
        Matcher item = ITEM.matcher(text);
        if (item.matches()) {
            Matcher wrapped = WRAPPED.matcher(item.group(3));
            items.put(item.group(2), wrapped.matches() ? wrapped.group(1) : item.group(3));
        }
    }
}
