package dev.hopstream.solver.hierarchy;

import java.util.BitSet;
import java.util.List;

/**
 * A small number for each rank, such that the two ends of an arc never have the same. A rank and its higher neighbours are all joined, so a
 * climb can keep their distances in one short array by slot, which stays in the first cache. Depths in the tree would do too, but one new
 * arc can change most of those.
 */
final class Slots implements SortedLists.Follower {
    static final int COUNT = 1 << 12;

    /** By place in the lists of higher neighbours, that neighbour's slot. */
    final char[] ofHigher;

    private final char[] byRank;
    private final SortedLists up;
    private final SortedLists down;
    private final BitSet taken = new BitSet(COUNT);

    /** Every rank must have fewer higher neighbours than there are slots. */
    Slots(SortedLists up, SortedLists down, int ranks) {
        this.up = up;
        this.down = down;
        ofHigher = new char[up.ranks.length];
        byRank = new char[ranks];
        int[] takenAt = new int[COUNT];
        for (int rank = ranks - 1; rank >= 0; rank--) {
            for (int place = up.start(rank); place < up.end(rank); place++) {
                filled(place);
                takenAt[ofHigher[place]] = ~rank;
            }
            while (takenAt[byRank[rank]] == ~rank) {
                byRank[rank]++;
            }
        }
    }

    int of(int rank) {
        return byRank[rank];
    }

    /** Gives the rank a slot that no neighbour has. Returns false if there is none. */
    boolean change(int rank) {
        taken.clear();
        for (SortedLists lists : List.of(up, down)) {
            for (int place = lists.start(rank); place < lists.end(rank); place++) {
                taken.set(byRank[lists.ranks[place]]);
            }
        }
        byRank[rank] = (char) taken.nextClearBit(0);
        for (int place = down.start(rank); place < down.end(rank); place++) {
            filled(down.twins[place]);
        }
        return byRank[rank] < COUNT;
    }

    @Override
    public void moved(int from, int to) {
        ofHigher[to] = ofHigher[from];
    }

    @Override
    public void filled(int place) {
        ofHigher[place] = byRank[up.ranks[place]];
    }
}
