package dev.hopstream.output;

/** Keeps users' text from being taken for anything but text. */
public final class Quoting {
    private Quoting() {}

    /** On one line, and with no control character for a terminal to obey. */
    public static String forTerminal(String text) {
        return text.replaceAll("\\R", " ").replaceAll("\\p{Cc}", "?");
    }

    /** A quoted string that Graphviz shows as it is, with no escape or entity expanded. */
    static String forDot(String text) {
        return '"'
                + text.replace("\\", "\\\\")
                        .replace("\"", "\\\"")
                        .replace("&", "&amp;")
                        .replaceAll("\\R", "\\\\n")
                + '"';
    }
}
