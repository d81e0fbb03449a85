package dev.hopstream.ringbuffer.timing;

import dev.hopstream.solver.graph.Graph;
import java.util.List;

/**
 * What served a batch.
 *
 * @param layout the form of the graph's lists, from {@link #LAYOUTS}
 * @param index the index that its queries could use, from {@link #INDEXES}
 * @param isRebuilt whether it was the first batch on a rebuilt graph
 */
public record Technique(String layout, String index, boolean isRebuilt) {
    // The log stores a name by its place in these. A log from before 0.4.0 has the empty names.
    public static final List<String> LAYOUTS = List.of("", "plain", "inline", "packed");
    public static final List<String> INDEXES = List.of("", "none", "landmarks", "hierarchy", "centres");

    public static final Technique UNKNOWN = new Technique("", "", false);

    public static Technique of(Graph graph, boolean isRebuilt) {
        String layout =
                switch (graph.tuningInUse().lists()) {
                    case AUTO, PLAIN -> "plain";
                    case INLINE -> "inline";
                    case PACKED -> "packed";
                };
        String index =
                switch (graph.indexInUse()) {
                    case AUTO, NONE -> "none";
                    case LANDMARKS -> "landmarks";
                    case HIERARCHY -> "hierarchy";
                    case CENTRES -> "centres";
                };
        return new Technique(layout, index, isRebuilt);
    }

    /** For a batch of two parts. It names the later layout, and any index that either part had. */
    Technique followedBy(Technique later) {
        boolean keepsIndex = later.index.equals("none") && !index.isEmpty();
        return new Technique(later.layout, keepsIndex ? index : later.index, isRebuilt || later.isRebuilt);
    }
}
