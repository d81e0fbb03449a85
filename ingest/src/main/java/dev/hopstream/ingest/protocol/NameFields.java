package dev.hopstream.ingest.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hopstream.ingest.text.Faults;
import dev.hopstream.ingest.text.LineScanner;
import dev.hopstream.ringbuffer.feedback.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits a line of names: at tabs if it has any outside quotes, and otherwise at spaces. A quote within quotes is doubled. */
public final class NameFields {
    private static final String QUOTED = "\"(?:[^\"]++|\"\")*+\"";
    private static final Pattern BY_SPACES = Pattern.compile("\\G(" + QUOTED + "|[^\" \t][^ \t]*+)(?: ++|$)");
    private static final Pattern BY_TABS =
            Pattern.compile("\\G(" + QUOTED + "|[^\"\t](?:[^\t]*[^ \t])?) *+(?:\t[ \t]*+|$)");

    private NameFields() {}

    /** Empty if the quotes do not pair up. The text has no blanks at its ends. */
    public static List<String> of(String text) {
        List<String> fields = split(BY_SPACES, text);
        return fields.isEmpty() ? split(BY_TABS, text) : fields;
    }

    /** Refuses a name from a graph file that no line of the protocol could spell. */
    public static void requireSpellable(String name) throws BadInputException {
        if (name.contains("\n") || name.contains("\r") || name.getBytes(UTF_8).length > LineScanner.MAX_LINE_BYTES) {
            throw new BadInputException(
                    "the name " + Faults.quote(name) + " does not fit on one line of the protocol; rename that vertex");
        }
    }

    private static List<String> split(Pattern field, String text) {
        List<String> fields = new ArrayList<>();
        int end = 0;
        for (Matcher match = field.matcher(text); match.find(); end = match.end()) {
            String name = match.group(1);
            fields.add(
                    name.startsWith("\"") ? name.substring(1, name.length() - 1).replace("\"\"", "\"") : name);
        }
        return end == text.length() ? fields : List.of();
    }
}
