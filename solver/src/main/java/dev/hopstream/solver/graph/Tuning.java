package dev.hopstream.solver.graph;

import dev.hopstream.solver.layout.ListLayout;
import dev.hopstream.solver.planner.IndexKind;

/**
 * Which techniques a graph uses. Tests force them; a graph that is asked only once skips the costly ones.
 *
 * @param pruning whether searches are pruned by the graph's giant component
 */
public record Tuning(ListLayout lists, boolean pruning, IndexKind index) {
    public static final Tuning AUTO = new Tuning(ListLayout.AUTO, true, IndexKind.AUTO);
    public static final Tuning NO_INDEX = new Tuning(ListLayout.AUTO, true, IndexKind.NONE);
    public static final Tuning PLAIN = new Tuning(ListLayout.PLAIN, false, IndexKind.NONE);
}
