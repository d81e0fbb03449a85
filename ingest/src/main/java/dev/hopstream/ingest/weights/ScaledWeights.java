package dev.hopstream.ingest.weights;

import dev.hopstream.solver.edges.EdgeList;
import dev.hopstream.solver.edges.WeightedEdgeSink;
import dev.hopstream.solver.edges.Weights;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/** The whole weight of each cell of a {@link WeightColumn}. The lists that it takes have cells' numbers in place of weights. */
public final class ScaledWeights {
    private final int[] ofCell;
    private final WeightUnit unit;

    ScaledWeights(int[] ofCell, WeightUnit unit) {
        this.ofCell = ofCell;
        this.unit = unit;
    }

    public WeightUnit unit() {
        return unit;
    }

    /** The edges with their weights, but for those whose weight is infinite. */
    public EdgeList weigh(EdgeList numbered) {
        EdgeList weighed = new EdgeList(true);
        numbered.forEach(WeightedEdgeSink.of((from, to, cell) -> {
            if (ofCell[cell] != Weights.NONE) {
                weighed.edge(from, to, ofCell[cell]);
            }
        }));
        return weighed;
    }

    /** The weight of each edge in order, with {@link Weights#NONE} for an infinite one. */
    public int[] ofEach(EdgeList numbered) {
        IntArrayList weights = new IntArrayList(numbered.size());
        numbered.forEach(WeightedEdgeSink.of((from, to, cell) -> weights.add(ofCell[cell])));
        return weights.toIntArray();
    }
}
