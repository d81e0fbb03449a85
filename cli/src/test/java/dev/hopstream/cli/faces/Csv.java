package dev.hopstream.cli.faces;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Writes and reads tables. */
final class Csv {
    private static final Pattern FORMULA = Pattern.compile("(?!-\\d+$)[=+@-].*");

    private Csv() {}

    static String write(List<List<String>> rows) {
        return rows.stream()
                .map(row -> CSVFormat.DEFAULT.format(row.toArray()) + "\n")
                .collect(joining());
    }

    /** The header is the first row. */
    static List<List<String>> read(String text) throws IOException {
        try (CSVParser parser = CSVFormat.DEFAULT.parse(new StringReader(text))) {
            return parser.stream().map(CSVRecord::toList).toList();
        }
    }

    /** A cell as a command prints it. Unless it is raw, one that a spreadsheet would run gets an apostrophe. */
    static String cell(String text, boolean isRaw) {
        return !isRaw && FORMULA.matcher(text).matches() ? "'" + text : text;
    }
}
