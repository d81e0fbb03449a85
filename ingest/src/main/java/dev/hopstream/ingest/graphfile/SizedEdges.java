package dev.hopstream.ingest.graphfile;

import dev.hopstream.ingest.text.LineScanner;
import dev.hopstream.ingest.weights.WeightColumn;
import dev.hopstream.ingest.weights.WeightText;
import dev.hopstream.ringbuffer.feedback.BadInputException;
import dev.hopstream.ringbuffer.names.VertexNames;
import dev.hopstream.solver.edges.EdgeList;
import dev.hopstream.solver.edges.Weights;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Collects the edges of a file in a {@link SizedFormat}. */
final class SizedEdges implements SizedFormat.Sink {
    private static final String PLACE = "the last field of each line";

    private final ReadOptions options;
    private final Doubts doubts;
    private final EdgeList edges;
    private final @Nullable WeightColumn weights;
    private final List<String> spaces = new ArrayList<>();
    private final NamedVertices names = new NamedVertices(spaces, true);
    private int cell = Weights.NONE;
    private boolean mayHaveWeights = true;
    private boolean hasUnusedWeights;

    SizedEdges(ReadOptions options, Doubts doubts) {
        this.options = options;
        this.doubts = doubts;
        weights = options.weights().isWanted() ? doubts.newWeights(options) : null;
        edges = new EdgeList(weights != null);
    }

    @Override
    public void separate(List<String> kinds) {
        spaces.addAll(options.oneIdSpace() ? List.of() : kinds);
    }

    @Override
    public void lacksWeights(LineScanner lines, String reason) throws BadInputException {
        mayHaveWeights = false;
        if (weights != null) {
            throw lines.fault(reason + "; leave out --weighted");
        }
    }

    @Override
    public void atWeight(LineScanner lines) throws BadInputException {
        if (weights == null) {
            hasUnusedWeights = hasUnusedWeights
                    || (mayHaveWeights
                            && edges.size() < GraphFile.HEAD_LINES
                            && WeightText.differsFromOne(lines.field()));
        } else if (lines.countFields(' ') > 1) {
            throw lines.fault(
                    "several values follow this edge's ends; keep only its weight, or make a table and use --weight");
        } else {
            cell = weights.add(lines.field(), lines.lineNumber());
        }
    }

    @Override
    public void edge(int from, int to, double weight) {
        if (spaces.isEmpty()) {
            edges.edge(from, to, cell);
        } else {
            edges.edge(
                    names.admit(Integer.toUnsignedString(from), 0), names.admit(Integer.toUnsignedString(to), 1), cell);
        }
    }

    GraphFile finish() throws BadInputException {
        if (hasUnusedWeights) {
            doubts.passOverWeights(PLACE);
        }
        GraphFile graph = new GraphFile(edges, spaces.isEmpty() ? VertexNames.NUMBERS : names, spaces, null, doubts);
        if (weights == null) {
            return graph;
        }
        doubts.chooseWeights(PLACE, false);
        return graph.weighedBy(weights.finish(false));
    }
}
