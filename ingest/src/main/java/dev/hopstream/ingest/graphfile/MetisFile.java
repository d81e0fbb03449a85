package dev.hopstream.ingest.graphfile;

import dev.hopstream.ingest.text.InputFiles;
import dev.hopstream.ingest.weights.WeightColumn;
import dev.hopstream.ringbuffer.feedback.BadInputException;
import dev.hopstream.ringbuffer.names.VertexNames;
import dev.hopstream.solver.edges.EdgeList;
import dev.hopstream.solver.edges.IdPairs;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * METIS: a line {@code n m [format [weights]]}, and then one line for each vertex with its neighbours. Nothing declares the
 * format, so it counts as such only if the counts are right and every edge is listed from both ends. A hub's line may be of any length.
 */
final class MetisFile {
    private static final String PLACE = "the field after each neighbour";

    private final InputStream in;
    private final IntArrayList fields = new IntArrayList();
    private int next;
    private final boolean keepsWeights;
    private final EdgeList edges = new EdgeList();

    /** One for each edge, if they are kept and the file has them. */
    private final IntArrayList edgeWeights = new IntArrayList();

    private boolean hasEdgeWeights;

    private MetisFile(InputStream in, boolean keepsWeights) throws IOException {
        this.keepsWeights = keepsWeights;
        this.in = in;
        next = in.read();
    }

    static Optional<MetisFile> read(Path file, boolean keepsWeights) throws IOException {
        try (InputStream in = InputFiles.openText(file)) {
            MetisFile metis = new MetisFile(in, keepsWeights);
            return metis.readGraph() ? Optional.of(metis) : Optional.empty();
        }
    }

    GraphFile graph(ReadOptions options, Doubts doubts) throws BadInputException {
        if (!keepsWeights) {
            if (hasEdgeWeights) {
                doubts.passOverWeights(PLACE);
            }
            return new GraphFile(edges, VertexNames.NUMBERS, List.of(), null, doubts);
        }
        if (!hasEdgeWeights || edgeWeights.contains(Integer.MAX_VALUE)) {
            throw doubts.fault(
                    1,
                    hasEdgeWeights
                            ? "a weight in a METIS file must be below " + Integer.MAX_VALUE + "; use a larger unit"
                            : "this METIS file declares no weights for its edges; leave out --weighted");
        }
        doubts.chooseWeights(PLACE, false);
        WeightColumn weights = doubts.newWeights(options);
        for (int edge = 0; edge < edgeWeights.size(); edge++) {
            weights.add(Integer.toString(edgeWeights.getInt(edge)), 1);
        }
        EdgeList numbered = new EdgeList(true);
        edges.forEach((from, to) -> numbered.edge(from, to, numbered.size()));
        return new GraphFile(numbered, VertexNames.NUMBERS, List.of(), null, doubts).weighedBy(weights.finish(false));
    }

    /** Returns whether the file is in this format. */
    private boolean readGraph() throws IOException {
        boolean isNumeric = true;
        while (isNumeric && fields.isEmpty() && next >= 0) {
            isNumeric = readLine();
        }
        int format = fields.size() > 2 ? fields.getInt(2) : 0;
        if (!isNumeric
                || fields.size() < 2
                || fields.size() > 4
                || fields.getInt(1) == 0
                || !Integer.toString(format).matches("[01]{1,3}")) {
            return false;
        }
        long declared = fields.getInt(1);
        long weights = fields.size() == 4 ? Math.max(1, fields.getInt(3)) : 1;
        hasEdgeWeights = format % 10 == 1;
        return readLists(fields.getInt(0), format / 100 + format / 10 % 10 * weights, format % 10 + 1)
                && edges.size() == 2 * declared;
    }

    /** A blank line is a vertex with no neighbours. */
    private boolean readLists(int vertices, long leadingFields, int fieldsPerEdge) throws IOException {
        long asymmetry = 0;
        long vertex = 1;
        for (; next >= 0; vertex++) {
            if (!readLine() || (vertex > vertices && !fields.isEmpty())) {
                return false;
            }
            for (long field = leadingFields; field < fields.size(); field += fieldsPerEdge) {
                int other = fields.getInt((int) field);
                if (other < 1 || other > vertices || other == vertex) {
                    return false;
                }
                edges.edge((int) vertex, other);
                if (keepsWeights && hasEdgeWeights) {
                    if (field + 1 == fields.size()) {
                        return false;
                    }
                    edgeWeights.add(fields.getInt((int) field + 1));
                }
                asymmetry += HashCommon.murmurHash3(IdPairs.of((int) vertex, other))
                        - HashCommon.murmurHash3(IdPairs.of(other, (int) vertex));
            }
        }
        return asymmetry == 0 && vertex > vertices;
    }

    /** Reads the next line that is no comment into the fields. Returns false if it has anything but whole numbers. */
    private boolean readLine() throws IOException {
        fields.clear();
        while (next == '%') {
            while (!endsLine()) {
                next = in.read();
            }
            leaveLine();
        }
        while (!endsLine()) {
            if (next == ' ' || next == '\t') {
                next = in.read();
            } else if (next < '0' || next > '9') {
                return false;
            } else {
                long value = 0;
                for (; next >= '0' && next <= '9'; next = in.read()) {
                    value = Math.min(Integer.MAX_VALUE, 10 * value + next - '0');
                }
                fields.add((int) value);
            }
        }
        leaveLine();
        return true;
    }

    private boolean endsLine() {
        return next < 0 || next == '\n' || next == '\r';
    }

    private void leaveLine() throws IOException {
        boolean mayBePair = next == '\r';
        next = in.read();
        next = mayBePair && next == '\n' ? in.read() : next;
    }
}
