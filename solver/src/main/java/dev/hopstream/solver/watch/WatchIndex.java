package dev.hopstream.solver.watch;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;

/** The watches that have each value of some key, as linked lists that run through the watches. */
final class WatchIndex {
    static final int COUNT = 3;

    private final Int2ObjectOpenHashMap<Watch> firsts = new Int2ObjectOpenHashMap<>();
    private final ToIntFunction<Watch> key;
    private final int before;
    private final int after;

    /** Each index of the same watches has its own number below {@link #COUNT}. */
    WatchIndex(int number, ToIntFunction<Watch> key) {
        this.key = key;
        before = 2 * number;
        after = before + 1;
    }

    void add(Watch watch) {
        Watch next = firsts.put(key.applyAsInt(watch), watch);
        watch.links[before] = null;
        watch.links[after] = next;
        if (next != null) {
            next.links[before] = watch;
        }
    }

    /** Its key must be as it was when it was added. */
    void remove(Watch watch) {
        Watch previous = watch.links[before];
        Watch next = watch.links[after];
        if (next != null) {
            next.links[before] = previous;
        }
        if (previous != null) {
            previous.links[after] = next;
        } else if (next != null) {
            firsts.put(key.applyAsInt(watch), next);
        } else {
            firsts.remove(key.applyAsInt(watch));
        }
    }

    IntSet keys() {
        return firsts.keySet();
    }

    void forEach(int value, Consumer<Watch> action) {
        for (Watch watch = firsts.get(value); watch != null; watch = watch.links[after]) {
            action.accept(watch);
        }
    }
}
