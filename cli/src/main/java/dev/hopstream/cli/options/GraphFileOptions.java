package dev.hopstream.cli.options;

import dev.hopstream.ingest.graphfile.ReadOptions;
import dev.hopstream.ingest.time.TimeScale;
import dev.hopstream.ingest.weights.WeightOptions;
import dev.hopstream.replay.source.GraphRequest;
import dev.hopstream.ringbuffer.feedback.RequestException;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** How to read a graph file, wherever one is read. */
public final class GraphFileOptions {
    @Option(names = "--undirected", description = "Read each edge both ways.")
    private boolean undirected;

    @Mixin
    private NamesOption names = new NamesOption();

    @Option(
            names = "--columns",
            paramLabel = "FROM,TO",
            description = "The ends of an edge, by name or by number from 1.")
    private @Nullable String columns;

    @Option(
            names = "--delimiter",
            paramLabel = "C",
            converter = Separator.class,
            description = "What separates the fields: one character, 'tab' or 'space'.")
    private @Nullable Character delimiter;

    @Option(names = "--header", description = "The first row is no edge: a header, a title or a size.")
    private boolean header;

    @Option(names = "--no-header", description = "The first row is an edge.")
    private boolean noHeader;

    @Option(names = "--adjacency-list", description = "Each row is a vertex and then all its neighbours.")
    private boolean adjacencyList;

    @Option(
            names = "--missing",
            paramLabel = "TEXT",
            description = "Skip rows that have this for a vertex or a weight, such as NA.")
    private @Nullable String missing;

    @Option(names = "--one-id-space", description = "An id is one vertex at either end, whatever the file declares.")
    private boolean oneIdSpace;

    @Option(
            names = "--two-id-spaces",
            description = "Sources and targets are different kinds of vertex, even where their ids are the same.")
    private boolean twoIdSpaces;

    @Option(names = "--no-quotes", description = "A quote is part of a name, and encloses nothing.")
    private boolean noQuotes;

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description = "That of lines which are not UTF-8. Default: windows-1252, or for GML and DOT ISO-8859-1.")
    private @Nullable Charset encoding;

    @Option(
            names = "--time",
            paramLabel = "COLUMN",
            description = "Each edge's time: a date, a year, or Unix time in any unit.")
    private @Nullable String time;

    @Option(
            names = "--time-format",
            paramLabel = "PATTERN",
            converter = TimeFormat.class,
            description = "How times are written, as in 'd/M/yyyy HH:mm', or 'seconds', 'milliseconds' or 'years'.")
    private @Nullable String timeFormat;

    @Option(
            names = "--window",
            paramLabel = "LENGTH",
            converter = RangeConverters.Length.class,
            description = "Keep an edge this long after its latest row or add, as in 7d, 12h, 30m or 90s.")
    private @Nullable Long window;

    @Option(names = "--weighted", description = "Edges have weights, and a distance is the least total weight.")
    private boolean weighted;

    @Option(
            names = "--weight",
            paramLabel = "COLUMN",
            description = "The column or attribute that holds the weights. Implies --weighted.")
    private @Nullable String weight;

    @Option(
            names = "--scale",
            paramLabel = "N",
            converter = Factor.class,
            description = "Multiply the file's weights by N, and round them to whole numbers. Implies --weighted.")
    private @Nullable BigDecimal scale;

    /** Whether the user asks for weights. A log may have them without that. */
    public boolean isWeighted() {
        return weighted || weight != null || scale != null;
    }

    public boolean hasNames() {
        return names.isSet();
    }

    /** In microseconds. */
    public @Nullable Long window() {
        return window;
    }

    public boolean isUndirected() {
        return undirected;
    }

    public boolean usesTimes() {
        return time != null || timeFormat != null || window != null;
    }

    /** Whether any option is set that makes sense only with a file. */
    public boolean needsFile() {
        return !givenForFile().isEmpty();
    }

    /** What to say when {@link #needsFile} holds and there is no file. */
    public String lackOfFile() {
        List<String> given = givenForFile();
        return String.join(" and ", given) + (given.size() == 1 ? " needs" : " need") + " --graph FILE";
    }

    private List<String> givenForFile() {
        return Stream.of(
                        Map.entry("--undirected", undirected),
                        Map.entry("--columns", columns != null),
                        Map.entry("--delimiter", delimiter != null),
                        Map.entry("--header", header),
                        Map.entry("--no-header", noHeader),
                        Map.entry("--adjacency-list", adjacencyList),
                        Map.entry("--missing", missing != null),
                        Map.entry("--one-id-space", oneIdSpace),
                        Map.entry("--two-id-spaces", twoIdSpaces),
                        Map.entry("--no-quotes", noQuotes),
                        Map.entry("--encoding", encoding != null),
                        Map.entry("--time", time != null),
                        Map.entry("--time-format", timeFormat != null),
                        Map.entry("--weight", weight != null),
                        Map.entry("--scale", scale != null))
                .filter(Map.Entry::getValue)
                .map(Map.Entry::getKey)
                .toList();
    }

    public GraphRequest request(Path path, @Nullable Long version, @Nullable String asOf) throws RequestException {
        List<String> ends = twoColumns("--columns", columns);
        if ((header && noHeader)
                || (adjacencyList && (columns != null || time != null || timeFormat != null || missing != null))) {
            throw new RequestException(
                    (header && noHeader)
                            ? "give either --header or --no-header"
                            : "an adjacency list has no columns; leave out --columns, --missing and --time");
        }
        if (oneIdSpace && twoIdSpaces) {
            throw new RequestException("give either --one-id-space or --two-id-spaces");
        }
        Boolean hasHeader = (header || noHeader) ? Boolean.valueOf(header) : null;
        ReadOptions reading = new ReadOptions(
                ends,
                delimiter,
                hasHeader,
                adjacencyList,
                names.isSet(),
                oneIdSpace,
                missing,
                encoding,
                time,
                !adjacencyList && (asOf != null || window != null),
                timeFormat,
                twoIdSpaces,
                noQuotes,
                new WeightOptions(isWeighted(), weight, scale, false));
        return new GraphRequest(path, reading, undirected, version, asOf, window);
    }

    /** The two columns that an option names, or none if it was not given. */
    public static List<String> twoColumns(String option, @Nullable String value) throws RequestException {
        List<String> ends = value == null
                ? List.of()
                : Arrays.stream(value.split(",", -1)).map(String::strip).toList();
        if (value != null && (ends.size() != 2 || ends.contains(""))) {
            throw new RequestException(option + " takes two columns, as in 2,3 or sender,receiver");
        }
        return ends;
    }

    static final class Separator implements ITypeConverter<Character> {
        @Override
        public Character convert(String text) {
            String character = Map.of("tab", "\t", "\\t", "\t", "space", " ").getOrDefault(text, text);
            if (!character.matches("[\\p{Punct} \t&&[^\"]]")) {
                throw new TypeConversionException("'" + text + "' is not one punctuation mark, 'tab' or 'space'");
            }
            return character.charAt(0);
        }
    }

    static final class Factor implements ITypeConverter<BigDecimal> {
        @Override
        public BigDecimal convert(String text) {
            if (!text.matches("(\\d{1,18}|\\d{0,18}\\.\\d{1,18})([eE][-+]?\\d{1,2})?")
                    || new BigDecimal(text).signum() == 0) {
                throw new TypeConversionException("'" + text + "' is not a number above 0, such as 60, 1000 or 0.01");
            }
            return new BigDecimal(text);
        }
    }

    static final class TimeFormat implements ITypeConverter<String> {
        @Override
        public String convert(String text) {
            try {
                return TimeScale.named(text).name();
            } catch (IllegalArgumentException e) {
                throw new TypeConversionException("'" + text
                        + "' is neither a unit nor a pattern of Java's DateTimeFormatter (" + e.getMessage() + ")");
            }
        }
    }
}
