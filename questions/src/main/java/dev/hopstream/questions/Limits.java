package dev.hopstream.questions;

import dev.hopstream.replay.source.LoadedGraph;
import dev.hopstream.ringbuffer.feedback.RequestException;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** The user's limit on a distance, in a graph's own terms. */
final class Limits {
    static final long NONE = Long.MAX_VALUE;

    private Limits() {}

    /** A count of edges, or a total of whole weights. */
    static long in(LoadedGraph graph, @Nullable BigDecimal maxDepth) throws RequestException {
        if (maxDepth == null) {
            return NONE;
        }
        if (!graph.edges().isWeighted() && maxDepth.stripTrailingZeros().scale() > 0) {
            throw new RequestException("--max-depth counts edges, so give it a whole number, or say --weighted");
        }
        return graph.unit().totalWithin(maxDepth);
    }
}
