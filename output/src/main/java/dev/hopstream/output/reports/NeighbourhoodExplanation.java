package dev.hopstream.output.reports;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.hopstream.output.text.Units;
import dev.hopstream.ringbuffer.Query;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.names.VertexNames;
import dev.hopstream.solver.edges.VertexList;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** Explains a neighbourhood by its vertices at each distance. */
public final class NeighbourhoodExplanation extends Explanation {
    private static final int MOST_SHOWN = 20;

    /** The ids at distance 1, 2 and so on. */
    private final List<int[]> levels = new ArrayList<>();

    public NeighbourhoodExplanation(Query query, VertexList.Neighbourhood found, VertexNames names) {
        super(query, names);
        int start = 0;
        for (int end : found.levelEnds()) {
            if (end > start) {
                levels.add(Arrays.copyOfRange(found.ids(), start, end));
            }
            start = end;
        }
    }

    @Override
    public int answer() {
        return levels.stream().mapToInt(level -> level.length).sum();
    }

    @Override
    void writeText(Writer text) throws IOException {
        writeFacts(text);
        for (int i = 0; i < levels.size(); i++) {
            int[] level = levels.get(i);
            text.write("  at distance " + (i + 1) + ", " + Units.of(level.length, "vertices") + ": "
                    + Arrays.stream(level)
                            .limit(MOST_SHOWN)
                            .mapToObj(this::name)
                            .collect(Collectors.joining(", "))
                    + (level.length > MOST_SHOWN ? ", ...\n" : "\n"));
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
    }

    @Override
    void draw(Drawing drawing) {
        drawFacts(drawing);
        boolean isInward = line.operation() == Operation.NEIGHBOURS_IN;
        for (int i = 0; i < levels.size(); i++) {
            for (int id : levels.get(i)) {
                drawing.edge(isInward ? id : line.from(), isInward ? line.from() : id, Units.of(i + 1L, "hops"));
            }
        }
    }
}
