package dev.hopstream.ingest.graphfile;

import dev.hopstream.ingest.text.Faults;
import dev.hopstream.ingest.text.Ids;
import dev.hopstream.ingest.text.LineScanner;
import dev.hopstream.ringbuffer.feedback.BadInputException;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The formats that declare their size first. The size is checked against the rest, and never used to allocate. */
enum SizedFormat {
    MATRIX_MARKET("Matrix Market", "%") {
        @Override
        long read(LineScanner lines, Sink sink) throws IOException {
            lines.nextLine();
            String banner = lines.rest().toLowerCase(Locale.ROOT);
            if (!banner.contains("coordinate")) {
                throw lines.fault("only Matrix Market's coordinate form lists edges; save the matrix as sparse");
            }
            boolean bothWays = banner.contains("symmetric") || banner.contains("hermitian");
            if (banner.matches(".*(pattern|complex|skew).*")) {
                sink.lacksWeights(
                        lines,
                        banner.contains("pattern")
                                ? "a pattern matrix has no weights"
                                : "a complex or skew-symmetric matrix has values that cannot be weights");
            }
            requireSizeLine(lines);
            long rows = Ids.takeCount(lines, "the number of rows");
            long columns = Ids.takeCount(lines, "the number of columns");
            if (rows != columns) {
                sink.separate(List.of("row", "column"));
            }
            readEdges(lines, () -> emit(lines, sink, vertex(lines, rows), vertex(lines, columns), bothWays));
            return Math.max(rows, columns);
        }
    },

    /** A line that starts with n describes a node, as a flow's source or sink. */
    DIMACS("DIMACS", "cn#%") {
        @Override
        long read(LineScanner lines, Sink sink) throws IOException {
            requireSizeLine(lines);
            lines.takeField();
            if (lines.takeField().matches("max|min")) {
                sink.lacksWeights(lines, "the arcs of a flow problem have capacities, which are not weights");
            }
            long vertices = Ids.takeCount(lines, "the number of vertices");
            readEdges(lines, () -> {
                // PACE's files have bare pairs, which are undirected.
                int letter = Character.isDigit(lines.peek()) ? 'e' : lines.letter();
                if (letter != 'a' && letter != 'e') {
                    throw lines.fault("expected an arc, as in 'a 1 2 7'");
                }
                emit(lines, sink, vertex(lines, vertices), vertex(lines, vertices), letter == 'e');
            });
            return vertices;
        }
    },

    /** A line of {@code n m}, and then m lines of {@code id u v weight}. */
    WEIGHTED("weighted edge list", "#%") {
        @Override
        long read(LineScanner lines, Sink sink) throws IOException {
            requireSizeLine(lines);
            long vertices = Ids.take(lines, "the number of vertices", 0, Integer.MAX_VALUE);
            readEdges(lines, () -> {
                lines.takeField();
                int from = vertex(lines, vertices);
                int to = vertex(lines, vertices);
                sink.atWeight(lines);
                sink.edge(from, to, weight(lines));
            });
            return vertices;
        }
    };

    interface Sink {
        void edge(int from, int to, double weight);

        /** Says that sources and targets are different kinds of vertex, before any edge. */
        default void separate(List<String> spaces) {}

        /** Says why the file can give no weights, before any edge. */
        default void lacksWeights(LineScanner lines, String reason) throws BadInputException {}

        /** Comes before the edges of a line, with the scanner at their weight if they have one. It takes nothing. */
        default void atWeight(LineScanner lines) throws BadInputException {}
    }

    private interface EdgeLine {
        void read() throws BadInputException;
    }

    /** No sum of weights up to this can overflow. */
    private static final double HEAVIEST = 1e290;

    final String format;

    private final String commentMarks;

    SizedFormat(String format, String commentMarks) {
        this.format = format;
        this.commentMarks = commentMarks;
    }

    /** Returns the declared number of vertices. */
    abstract long read(LineScanner lines, Sink sink) throws IOException;

    /** The weighted format is only likely, and the others are declared. */
    static Optional<SizedFormat> recognise(List<String> head) {
        if (!head.isEmpty() && head.get(0).matches("(?i)%%?MatrixMarket.*")) {
            return Optional.of(MATRIX_MARKET);
        }
        List<String> content = head.stream()
                .filter(line -> !line.matches("(?s)c(\\s.*)?|[#%].*"))
                .toList();
        if (!content.isEmpty() && content.get(0).matches("p\\s+[a-z]+\\s+\\d+\\s+\\d+")) {
            return Optional.of(DIMACS);
        }
        boolean weighted = content.size() > 1
                && content.get(0).matches("\\d+\\s+\\d+")
                && content.get(1).matches("(\\d+\\s+){3}[-+.\\d]\\S*");
        return weighted ? Optional.of(WEIGHTED) : Optional.empty();
    }

    final void requireSizeLine(LineScanner lines) throws IOException {
        if (!nextLine(lines)) {
            throw lines.fault("the file ends before the line that gives its size");
        }
    }

    /** Takes the size line's last field, the number of edges, and then that many lines. */
    final void readEdges(LineScanner lines, EdgeLine edgeLine) throws IOException {
        long declared = Ids.takeCount(lines, "the number of edges");
        if (!lines.atLineEnd()) {
            throw lines.fault("the size line has an extra field, " + Faults.quote(lines.field()));
        }
        long edges = 0;
        for (; nextLine(lines); edges++) {
            if (edges == declared) {
                throw lines.fault("there are more edges than the " + declared + " declared; correct the size line");
            }
            edgeLine.read();
        }
        if (edges < declared) {
            throw lines.fault(Faults.fewerThanDeclared(edges, declared));
        }
    }

    private boolean nextLine(LineScanner lines) throws IOException {
        while (lines.nextLine()) {
            if (commentMarks.indexOf(lines.peek()) < 0) {
                return true;
            }
        }
        return false;
    }

    private static void emit(LineScanner lines, Sink sink, int from, int to, boolean bothWays)
            throws BadInputException {
        sink.atWeight(lines);
        sink.edge(from, to, 1);
        if (bothWays) {
            sink.edge(to, from, 1);
        }
    }

    private static int vertex(LineScanner lines, long vertices) throws BadInputException {
        return (int) Ids.take(lines, "a vertex", 1, vertices);
    }

    private static double weight(LineScanner lines) throws BadInputException {
        String field = lines.takeField();
        if (!field.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?") || !lines.atLineEnd()) {
            throw lines.fault("expected an id, two vertices and a weight such as 2.5");
        }
        double weight = Double.parseDouble(field);
        if (weight < 0 || weight > HEAVIEST) {
            throw lines.fault("the weight " + Faults.quote(field) + " is " + (weight < 0 ? "negative" : "too large")
                    + "; weights run from 0 to 1e290");
        }
        return weight;
    }
}
