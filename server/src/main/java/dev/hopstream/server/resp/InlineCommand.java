package dev.hopstream.server.resp;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A command as a person types it: words between blanks, in double quotes with backslash escapes, or in single quotes. Each character is one byte. */
final class InlineCommand {
    private static final Pattern WORD = Pattern.compile(
            "\\G(?:\"((?:[^\"\\\\]++|\\\\.)*+)\"|'((?:\\\\'|[^'])*+)'|([^ \t\"'][^ \t]*+))(?:[ \t]++|\\z)",
            Pattern.DOTALL);
    private static final Pattern ESCAPE = Pattern.compile("\\\\(?:x(\\p{XDigit}{2})|(.))", Pattern.DOTALL);
    private static final Pattern HTTP = Pattern.compile("(?is)(POST|Host:)([ \t].*)?");
    private static final Pattern REQUEST_LINE = Pattern.compile("(?s)[^ .]+ [^ ]+ HTTP/.*");
    private static final String ESCAPE_LETTERS = "nrtba";
    private static final String ESCAPED = "\n\r\t\b\007";

    private InlineCommand() {}

    /** The line may end in CR. */
    static List<byte[]> words(String rawLine, boolean isFirstCommand) throws BrokenFraming {
        String line = rawLine.trim();
        if (HTTP.matcher(line).matches()
                || (isFirstCommand && REQUEST_LINE.matcher(line).matches())) {
            throw new BrokenFraming("this is no web server", true);
        }
        if (rawLine.chars().anyMatch(letter -> letter < ' ' && letter != '\t' && letter != '\r')) {
            throw new BrokenFraming("this is binary data; check whether the client uses TLS");
        }
        List<byte[]> words = new ArrayList<>();
        int end = 0;
        for (Matcher word = WORD.matcher(line); word.find(); end = word.end()) {
            String text = word.group(1) != null
                    ? unescape(word.group(1))
                    : word.group(2) != null ? word.group(2).replace("\\'", "'") : word.group(3);
            words.add(text.getBytes(StandardCharsets.ISO_8859_1));
        }
        if (end < line.length()) {
            throw new BrokenFraming("unbalanced quotes in request");
        }
        return words;
    }

    private static String unescape(String quoted) {
        return ESCAPE.matcher(quoted)
                .replaceAll(escape -> Matcher.quoteReplacement(Character.toString(
                        escape.group(1) != null
                                ? Integer.parseInt(escape.group(1), 16)
                                : escaped(escape.group(2).charAt(0)))));
    }

    private static int escaped(char letter) {
        int place = ESCAPE_LETTERS.indexOf(letter);
        return place < 0 ? letter : ESCAPED.charAt(place);
    }
}
