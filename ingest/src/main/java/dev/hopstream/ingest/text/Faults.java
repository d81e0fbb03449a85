package dev.hopstream.ingest.text;

import dev.hopstream.ringbuffer.feedback.BadInputException;

/** Words the faults that all readers share. */
public final class Faults {
    public static final String BINARY = "this is binary data, not text; check that it is the right file";

    private static final int QUOTED_CHARS = 40;

    private Faults() {}

    public static BadInputException atLine(String name, long line, String cause) {
        return new BadInputException(name + ", line " + Math.max(1, line) + ": " + cause);
    }

    public static String warning(String name, long line, String doubt) {
        return "warning: " + name + ", line " + line + ": " + doubt;
    }

    /** Whether the text starts with what a spreadsheet leaves in a cell that it could not compute. */
    public static boolean isSpreadsheetError(String text) {
        return text.startsWith("#") && text.matches("(?s)#(N/A|(REF|VALUE|NUM|NULL|DIV/0)!|NAME\\?).*");
    }

    public static String notAnId(String field) {
        String problem =
                field.matches("-\\d+") ? "is negative" : field.matches("\\d+") ? "is too large" : "is not an id";
        return quote(field) + " " + problem + "; ids are whole numbers from 0 to " + LineScanner.MAX_ID
                + ", and --names allows any others";
    }

    public static String fewerThanDeclared(long edges, long declared) {
        return "the file ends after " + edges + " of the " + declared
                + " edges that it declares; get the whole file, or correct the count";
    }

    public static String quote(String text) {
        return "'" + shorten(text) + "'";
    }

    public static String shorten(String text) {
        return text.length() > QUOTED_CHARS ? text.substring(0, QUOTED_CHARS) + "..." : text;
    }
}
