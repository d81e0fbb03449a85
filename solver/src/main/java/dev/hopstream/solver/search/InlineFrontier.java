package dev.hopstream.solver.search;

import dev.hopstream.solver.layout.Direction;
import dev.hopstream.solver.layout.InlineAdjacency;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/** Scans {@link InlineAdjacency}. Every list has the same length, so there is no loop over it to mispredict. */
final class InlineFrontier extends ByteFrontier {
    private final int[] cells;
    private final int[] gathered = new int[Block.LARGEST_SIZE * InlineAdjacency.WIDTH];
    private final IntArrayList neighbours = new IntArrayList();

    InlineFrontier(Direction direction, Direction opposite, Stamps stamps, Deadline deadline) {
        super(direction, opposite, stamps, deadline);
        cells = direction.base().inlineCells();
    }

    @Override
    boolean scan(int from, int to, int version) {
        int touched = 0;
        for (int i = from; i < to; i++) {
            touched += cells[InlineAdjacency.WIDTH * queue[i]];
        }
        prefetched = touched;
        int size = 0;
        for (int i = from; i < to; i++) {
            int start = InlineAdjacency.WIDTH * queue[i];
            if (cells[start] != InlineAdjacency.ELSEWHERE) {
                ShortCopy.four(cells, start, gathered, size);
                size += InlineAdjacency.WIDTH;
            } else {
                direction.neighbours(queue[i], version, neighbours);
                if (visit(neighbours.elements(), 0, neighbours.size())) {
                    return true;
                }
            }
        }
        return visit(gathered, 0, size);
    }

    /** For a small level it reads the lengths of the lists, since the level may hold a vertex with very many neighbours. */
    @Override
    long estimateCost(int from, int to) {
        return to - from <= InlineAdjacency.WIDTH
                ? super.estimateCost(from, to)
                : (long) (to - from) * InlineAdjacency.WIDTH;
    }
}
