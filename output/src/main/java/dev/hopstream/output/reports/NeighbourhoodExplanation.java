package dev.hopstream.output.reports;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.hopstream.output.text.Units;
import dev.hopstream.ringbuffer.Query;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.names.VertexNames;
import dev.hopstream.solver.edges.VertexList;
import dev.hopstream.solver.edges.Weights;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** Explains a neighbourhood by its vertices at each distance. */
public final class NeighbourhoodExplanation extends Explanation {
    private static final int MOST_SHOWN = 20;

    /** The ids at each distance that any has, nearest first. */
    private final List<int[]> levels = new ArrayList<>();

    /** Each level's. */
    private final List<Integer> distances = new ArrayList<>();

    private final boolean isWeighted;

    public NeighbourhoodExplanation(Query query, VertexList found, boolean isWeighted, VertexNames names) {
        super(query, names);
        this.isWeighted = isWeighted;
        int[] ofVertex = found.distances();
        int start = 0;
        for (int end = 1; end <= ofVertex.length; end++) {
            if (end == ofVertex.length || ofVertex[end] != ofVertex[start]) {
                levels.add(Arrays.copyOfRange(found.ids(), start, end));
                distances.add(ofVertex[start]);
                start = end;
            }
        }
    }

    @Override
    public int answer() {
        return levels.stream().mapToInt(level -> level.length).sum();
    }

    @Override
    void writeText(Writer text) throws IOException {
        writeFacts(text);
        // With weights, nearly every vertex may have a distance of its own.
        int shown = isWeighted ? Math.min(MOST_SHOWN, levels.size()) : levels.size();
        for (int i = 0; i < shown; i++) {
            int[] level = levels.get(i);
            text.write("  at distance " + distance(i) + ", " + Units.of(level.length, "vertices") + ": "
                    + Arrays.stream(level)
                            .limit(MOST_SHOWN)
                            .mapToObj(this::name)
                            .collect(Collectors.joining(", "))
                    + (level.length > MOST_SHOWN ? ", ...\n" : "\n"));
        }
        if (shown < levels.size()) {
            int rest =
                    levels.stream().skip(shown).mapToInt(level -> level.length).sum();
            text.write("  and " + Units.of(rest, "vertices") + " more, of which the farthest is at distance "
                    + distance(levels.size() - 1) + "\n");
        }
    }

    @Override
    void writeFields(JsonGenerator json) throws IOException {
        writeFacts(json);
        json.writeBooleanField("inward", line.operation() == Operation.NEIGHBOURS_IN);
        json.writeNumberField("count", answer());
        json.writeArrayFieldStart("levels");
        for (int[] level : levels) {
            writePath(json, level);
        }
        json.writeEndArray();
        if (isWeighted) {
            json.writeArrayFieldStart("distances");
            for (int distance : distances) {
                json.writeNumber(distance);
            }
            json.writeEndArray();
        }
    }

    @Override
    void draw(Drawing drawing) {
        drawFacts(drawing);
        boolean isInward = line.operation() == Operation.NEIGHBOURS_IN;
        for (int i = 0; i < levels.size(); i++) {
            for (int id : levels.get(i)) {
                drawing.edge(
                        isInward ? id : line.from(),
                        isInward ? line.from() : id,
                        isWeighted ? distance(i) : Units.of(i + 1L, "hops"));
            }
        }
    }

    private String distance(int level) {
        return distances.get(level) == Weights.TOO_FAR
                ? "over " + Weights.MOST
                : distances.get(level).toString();
    }
}
