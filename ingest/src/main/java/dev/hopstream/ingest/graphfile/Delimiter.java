package dev.hopstream.ingest.graphfile;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** What separates a table's fields, and whether quotes may keep it within one. */
record Delimiter(char character, boolean hasQuotes) {
    Delimiter(char character) {
        this(character, true);
    }

    String describe() {
        return character == '\t' ? "tabs" : isBlanks() ? "blanks" : "'" + character + "'";
    }

    static final Delimiter BLANKS = new Delimiter(' ');
    static final Delimiter PIPE = new Delimiter('|');

    /** Where several would do, the first is the likeliest. */
    static final List<Delimiter> USUAL =
            List.of(new Delimiter('\t'), new Delimiter(';'), new Delimiter(','), BLANKS, PIPE);

    boolean isBlanks() {
        return character == ' ';
    }

    CSVFormat format() {
        return CSVFormat.RFC4180
                .builder()
                .setDelimiter(character)
                .setQuote(hasQuotes ? Character.valueOf('"') : null)
                .setIgnoreSurroundingSpaces(!isBlanks())
                .get();
    }

    /** The line as the parser should see it. */
    String prepare(String line) {
        if (!isBlanks()) {
            // Spark escapes a quote with a backslash. That is taken to be so only where nothing else makes sense of the
            // line.
            String doubled = hasQuotes ? line.replace("\\\"", "\"\"") : line;
            return doubled.equals(line)
                            || !parse(line).isEmpty()
                            || parse(doubled).isEmpty()
                    ? line
                    : doubled;
        }
        // NetworkX ends a row with its attributes in braces, which follow no rule of CSV.
        String spaced = line.replace('\t', ' ');
        int attributes = spaced.indexOf(" {");
        return attributes > 0 && spaced.stripTrailing().endsWith("}") ? spaced.substring(0, attributes) : spaced;
    }

    /** The record's fields, trimmed, without the empty ones that pad its end or come from a run of blanks. */
    List<String> fields(CSVRecord record) {
        return fields(record, column -> false);
    }

    /** As the other, but the exact columns keep any blanks within their quotes, unless blanks are the delimiter. */
    List<String> fields(CSVRecord record, IntPredicate isExact) {
        // The parser has already dropped the blanks outside quotes.
        List<String> fields = IntStream.range(0, record.size())
                .mapToObj(column -> !isBlanks() && isExact.test(column)
                        ? record.get(column)
                        : record.get(column).strip())
                .filter(field -> !isBlanks() || !field.isEmpty())
                .toList();
        int size = fields.size();
        while (size > 0 && fields.get(size - 1).isEmpty()) {
            size--;
        }
        return fields.subList(0, size);
    }

    /** One line's fields, or none if its quotes do not pair up under this delimiter. */
    List<String> split(String line) {
        return parse(prepare(line));
    }

    private List<String> parse(String line) {
        try (CSVParser parser = CSVParser.parse(line, format())) {
            return parser.stream().findFirst().map(this::fields).orElse(List.of());
        } catch (IOException | UncheckedIOException unpaired) {
            return List.of();
        }
    }
}
