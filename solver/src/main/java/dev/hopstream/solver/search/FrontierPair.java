package dev.hopstream.solver.search;

import dev.hopstream.solver.layout.Direction;
import dev.hopstream.solver.layout.Layout;
import dev.hopstream.solver.layout.ListLayout;
import java.util.function.BiFunction;

/** The two halves of one search, of the kind that suits a layout, sharing their marks. */
public record FrontierPair(Frontier forward, Frontier backward) {
    public static FrontierPair of(Layout layout, Deadline deadline) {
        if (layout.isWeighted()) {
            throw new IllegalStateException("a breadth-first search cannot add up weights");
        }
        if (layout.lists() == ListLayout.PACKED) {
            long[] marks = new long[2 * layout.out().onward().words().length];
            return of(layout, (along, against) -> new PackedFrontier(along, against, marks, deadline));
        }
        Stamps stamps = new Stamps(layout);
        return of(
                layout,
                (along, against) -> layout.lists() == ListLayout.INLINE
                        ? new InlineFrontier(along, against, stamps, deadline)
                        : new PlainFrontier(along, against, stamps, layout.initialEdges(), deadline));
    }

    private static FrontierPair of(Layout layout, BiFunction<Direction, Direction, Frontier> half) {
        return new FrontierPair(half.apply(layout.out(), layout.in()), half.apply(layout.in(), layout.out()));
    }
}
