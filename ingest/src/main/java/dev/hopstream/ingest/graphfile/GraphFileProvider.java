package dev.hopstream.ingest.graphfile;

import dev.hopstream.ringbuffer.engine.GraphFiles;
import dev.hopstream.ringbuffer.feedback.BadInputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/** Reads a graph file for the library's builder. */
public final class GraphFileProvider implements GraphFiles {
    @Override
    public Content read(Path file, List<String> columns, boolean asNames, Consumer<String> warnings)
            throws IOException {
        GraphFile graph = GraphFile.read(file, ReadOptions.ofColumns(columns, asNames), warnings)
                .orElseThrow(() -> new BadInputException(
                        file + " is a recording; record it with 'hopstream --log', and resume that log"));
        return new Content(graph.edges(), graph.names());
    }
}
