package dev.hopstream.output.text;

/** Keeps users' text from being taken for anything but text. */
public final class Quoting {
    private Quoting() {}

    /** On one line, and with no control character for a terminal to obey. */
    public static String forTerminal(String text) {
        return text.replaceAll("\\R", " ").replaceAll("\\p{Cc}", "?");
    }

    /** One word that a shell takes literally, and that no command takes for an option. */
    public static String forShell(String fileName) {
        String word = fileName.startsWith("-") ? "./" + fileName : fileName;
        if (word.matches("[\\w./,:+-]+")) {
            return word;
        }
        StringBuilder quoted = new StringBuilder("'");
        word.codePoints()
                .forEach(point -> quoted.append(
                        point == '\''
                                ? "'\\''"
                                : Character.isISOControl(point)
                                        ? String.format("'$'\\u%04x''", point)
                                        : Character.toString(point)));
        return quoted.append('\'').toString();
    }

    /** A quoted string that Graphviz shows as it is, with no escape or entity expanded. */
    public static String forDot(String text) {
        return '"'
                + text.replace("\\", "\\\\")
                        .replace("\"", "\\\"")
                        .replace("&", "&amp;")
                        .replaceAll("\\R", "\\\\n")
                + '"';
    }

    /** One vertex of the protocol with names. */
    public static String forProtocol(String name) {
        boolean isBare = !name.startsWith("#") && name.chars().noneMatch(letter -> letter <= ' ' || letter == '"');
        return isBare ? name : '"' + name.replace("\"", "\"\"") + '"';
    }

    /** Whether a spreadsheet might run the cell. */
    public static boolean mayBeFormula(String text) {
        return !text.isEmpty()
                && "-=+@\t\r".indexOf(text.charAt(0)) >= 0
                && !text.matches("-\\d+([.,]\\d+)?([eE][-+]?\\d+)?");
    }

    /** One cell that reads back exactly as this text, even if a spreadsheet would run it. */
    public static String forCsvAsIs(String text) {
        // A reader would take such a row for a comment, or trim the blanks.
        boolean isBare =
                !text.startsWith("#") && !text.startsWith("%") && text.strip().length() == text.length();
        for (int i = 0; i < text.length(); i++) {
            isBare &= text.charAt(i) >= ' ' && "\",;".indexOf(text.charAt(i)) < 0;
        }
        return isBare ? text : '"' + text.replace("\"", "\"\"") + '"';
    }

    /** One cell, which no spreadsheet takes for a formula. */
    public static String forCsv(String text) {
        String inert = text.matches("(?s)[-=+@\t\r].*") ? "'" + text : text;
        return '"' + inert.replace("\"", "\"\"") + '"';
    }
}
