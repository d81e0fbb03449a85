package dev.hopstream.ringbuffer.engine;

import dev.hopstream.ringbuffer.names.VertexNames;
import dev.hopstream.solver.edges.EdgeList;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.ServiceLoader;
import java.util.function.Consumer;

/** Reads users' graph files. The {@code ingest} module depends on this one, so it is found as a service. */
public interface GraphFiles {
    /** A file's edges, and what their ids stand for. */
    record Content(EdgeList edges, VertexNames names) {}

    static GraphFiles find() {
        return ServiceLoader.load(GraphFiles.class, GraphFiles.class.getClassLoader())
                .findFirst()
                .orElseThrow(() -> new IllegalStateException(
                        "reading a graph file needs dev.hopstream:hopstream-ingest; depend on it"));
    }

    /**
     * Reads a file in any format that the commands read.
     *
     * @param columns those of the two ends, or none to have the file tell
     * @param asNames whether every vertex is a name, exactly as written
     */
    Content read(Path file, List<String> columns, boolean asNames, Consumer<String> warnings) throws IOException;
}
