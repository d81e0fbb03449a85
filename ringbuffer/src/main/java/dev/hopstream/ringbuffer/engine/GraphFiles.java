package dev.hopstream.ringbuffer.engine;

import dev.hopstream.ringbuffer.names.VertexNames;
import dev.hopstream.solver.edges.EdgeList;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.ServiceLoader;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads users' graph files. The {@code ingest} module depends on this one, so it is found as a service. */
public interface GraphFiles {
    /** A file's edges, and what their ids stand for. */
    record Content(EdgeList edges, VertexNames names) {}

    /**
     * How to read a file's weights.
     *
     * @param column null for the one that is plainly the weight
     * @param scale null if the weights must be whole numbers as they are
     */
    record Weighing(@Nullable String column, @Nullable BigDecimal scale) {}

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
     * @param weighing null to read no weights
     */
    Content read(
            Path file, List<String> columns, boolean asNames, @Nullable Weighing weighing, Consumer<String> warnings)
            throws IOException;
}
