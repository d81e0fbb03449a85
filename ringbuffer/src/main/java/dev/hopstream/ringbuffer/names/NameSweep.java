package dev.hopstream.ringbuffer.names;

import java.util.function.IntPredicate;

/**
 * Copies the names that are still needed into a new table, a few after each batch, so that a {@link Dictionary} can forget the
 * rest. A name is kept if it has an edge when its turn comes, or if an add uses it at any time during the sweep. So every
 * name that has an edge at the end is kept.
 */
public final class NameSweep {
    private final NameTable known;
    private final NameTable kept = new NameTable();
    private int offset;

    NameSweep(NameTable known) {
        this.known = known;
    }

    /** The table that the dictionary will have. Its names keep their ids. */
    public NameTable kept() {
        return kept;
    }

    /** Looks at this many names, and returns whether it has seen all. The test must reflect every add whose names were looked up. */
    public boolean advance(long steps, IntPredicate hasEdge) {
        for (long left = steps; left > 0 && offset < known.bytes(); left--) {
            if (hasEdge.test(known.numberAt(offset))) {
                keep(known.numberAt(offset));
            }
            offset = known.offsetAfter(offset);
        }
        return offset == known.bytes();
    }

    void keep(int id) {
        if (!kept.has(id)) {
            kept.put(id, known.get(id));
        }
    }
}
