package dev.hopstream.solver.graph;

import dev.hopstream.solver.edges.VertexIds;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/** The changes that a layout in the making has yet to take. One thread notes them, and one at a time replays them. */
final class Backlog {
    static final int BLOCK = 256;

    /** In place of a weight: the change is a delete. */
    static final int DELETE = -2;

    private static final int FIELDS = 3;

    /** Large enough to be made outside the young generation. A collection that the writer set off would wait for the builder. */
    private static final int BLOCKS_PER_SLAB = 256;

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Block(int[] slab, int start, int count) {
        int from(int change) {
            return slab[start + FIELDS * change];
        }

        int to(int change) {
            return slab[start + FIELDS * change + 1];
        }

        int weight(int change) {
            return slab[start + FIELDS * change + 2];
        }

        boolean isAdd(int change) {
            return weight(change) != DELETE;
        }
    }

    private final Queue<Block> full = new ConcurrentLinkedQueue<>();

    // The noting thread's. The open block ends where the slab's used cells do.
    private int[] slab = new int[FIELDS * BLOCK];
    private int used;
    private int noted;

    // The replaying thread's.
    private final int[] sources = new int[BLOCK];
    private final int[] targets = new int[BLOCK];

    void note(int weight, int from, int to) {
        slab[used++] = from;
        slab[used++] = to;
        slab[used++] = weight;
        if (++noted == BLOCK) {
            full.add(openBlock());
            noted = 0;
            if (used == slab.length) {
                slab = new int[FIELDS * BLOCK * BLOCKS_PER_SLAB];
                used = 0;
            }
        }
    }

    int blocks() {
        return full.size();
    }

    /** Returns false if no block was full. */
    boolean replayBlock(LaidOutGraph laidOut) {
        Block block = full.poll();
        if (block != null) {
            replay(block, laidOut);
        }
        return block != null;
    }

    /** Replays the block that is not full, so only the noting thread may call it. */
    void replayRest(LaidOutGraph laidOut) {
        replay(openBlock(), laidOut);
    }

    private Block openBlock() {
        return new Block(slab, used - FIELDS * noted, noted);
    }

    private void replay(Block block, LaidOutGraph laidOut) {
        int count = block.count;
        VertexIds ids = laidOut.layout.ids();
        for (int i = 0; i < count; i++) {
            sources[i] = block.isAdd(i) ? ids.findOrCreate(block.from(i)) : ids.find(block.from(i));
            targets[i] = block.isAdd(i) ? ids.findOrCreate(block.to(i)) : ids.find(block.to(i));
        }
        laidOut.prefetch(sources, targets, count);
        for (int i = 0; i < count; i++) {
            if (!block.isAdd(i)) {
                laidOut.delete(sources[i], targets[i]);
            } else if (laidOut.isWeighted) {
                laidOut.add(sources[i], targets[i], block.weight(i));
            } else {
                laidOut.add(sources[i], targets[i]);
            }
        }
        laidOut.fold();
    }
}
