package dev.hopstream.solver.paths;

import dev.hopstream.solver.layout.Direction;
import dev.hopstream.solver.search.Frontier;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/** One half of a {@link PathSearch}, with the end of each whole level in its queue. */
final class Levels {
    final Frontier half;
    final Direction direction;
    private final IntArrayList ends = new IntArrayList();

    Levels(Frontier half, Direction direction) {
        this.half = half;
        this.direction = direction;
    }

    void start(int root) {
        half.start(root);
        half.weigh();
        ends.clear();
        ends.add(1);
    }

    /** The number of the last whole level. The root is level 0. */
    int depth() {
        return ends.size() - 1;
    }

    int startOf(int level) {
        return level == 0 ? 0 : ends.getInt(level - 1);
    }

    int endOf(int level) {
        return ends.getInt(level);
    }

    boolean goesOn() {
        return !half.isExhausted();
    }

    /** Adds a level, unless it meets the other half or finds the deadline passed, and then it returns true. */
    boolean growAndMeet(int version, IntArrayList avoided) {
        for (int i = 0; i < avoided.size(); i++) {
            half.avoid(avoided.getInt(i));
        }
        boolean met = half.grow(version);
        half.unpack();
        if (!met && goesOn()) {
            half.guessCost();
            ends.add(half.tail);
        }
        return met;
    }

    void unmarkAll(IntArrayList avoided) {
        for (int i = 0; i < avoided.size(); i++) {
            half.unmark(avoided.getInt(i));
        }
        half.unmarkAll();
    }

    SearchExtent extent() {
        return new SearchExtent(half.tail, depth(), !goesOn());
    }
}
