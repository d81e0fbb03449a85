package dev.hopstream.solver.graph;

import dev.hopstream.solver.layout.ListLayout;
import dev.hopstream.solver.planner.IndexKind;

/**
 * Which techniques a graph uses. Tests force them; a graph that is asked only once skips the costly ones.
 *
 * @param pruning whether searches are pruned by the graph's giant component. Only then are vertices numbered for locality
 */
public record Tuning(ListLayout lists, boolean pruning, IndexKind index) {
    public static final Tuning AUTO = new Tuning(ListLayout.AUTO, true, IndexKind.AUTO);
    public static final Tuning NO_INDEX = new Tuning(ListLayout.AUTO, true, IndexKind.NONE);

    /** What a running engine uses, whether it starts afresh or resumes a log. */
    public static Tuning forEngine() {
        return Boolean.getBoolean("hopstream.noIndex") ? NO_INDEX : AUTO;
    }

    /** The quickest to lay out that still gets an index where paths are long. */
    public static final Tuning FEW_QUERIES = new Tuning(ListLayout.PLAIN, false, IndexKind.AUTO);

    public static final Tuning PLAIN = new Tuning(ListLayout.PLAIN, false, IndexKind.NONE);
}
