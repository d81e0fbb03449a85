package dev.hopstream.ingest;

/** Words the faults that all readers share. */
final class Faults {
    private static final int QUOTED_CHARS = 40;

    private Faults() {}

    static BadInputException atLine(String name, long line, String cause) {
        return new BadInputException(name + ", line " + line + ": " + cause);
    }

    static String notAnId(String field) {
        String problem =
                field.matches("-\\d+") ? "is negative" : field.matches("\\d+") ? "is too large" : "is not an id";
        return quote(field) + " " + problem + "; ids are whole numbers from 0 to " + LineScanner.MAX_ID;
    }

    static String quote(String text) {
        return "'" + (text.length() > QUOTED_CHARS ? text.substring(0, QUOTED_CHARS) + "..." : text) + "'";
    }
}
