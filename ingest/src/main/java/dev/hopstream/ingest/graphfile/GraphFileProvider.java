package dev.hopstream.ingest.graphfile;

import dev.hopstream.ingest.weights.WeightOptions;
import dev.hopstream.ringbuffer.engine.GraphFiles;
import dev.hopstream.ringbuffer.feedback.BadInputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads a graph file for the library's builder. */
public final class GraphFileProvider implements GraphFiles {
    @Override
    public Content read(
            Path file, List<String> columns, boolean asNames, @Nullable Weighing weighing, Consumer<String> warnings)
            throws IOException {
        WeightOptions weights = weighing == null
                ? WeightOptions.NONE
                : new WeightOptions(true, weighing.column(), weighing.scale(), false);
        GraphFile graph = GraphFile.read(
                        file, ReadOptions.ofColumns(columns, asNames).withWeights(weights), warnings)
                .orElseThrow(() -> new BadInputException(
                        file + " is a recording; record it with 'hopstream --log', and resume that log"));
        return new Content(graph.edges(), graph.names());
    }
}
