package dev.hopstream.ringbuffer.window;

import dev.hopstream.solver.edges.CapacityException;
import dev.hopstream.solver.edges.IdPairs;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.objects.ObjectArrays;
import java.util.Arrays;

/**
 * Edges with their times, from the oldest to the newest: a hash table whose entries are also on a linked list. It takes 32 to 36 bytes an edge,
 * where fastutil's linked map takes 32 to 64, and renewing an edge takes none.
 */
final class TimedEdges {
    static final int NONE = -1;

    // An entry's fields.
    private static final int FROM = 0;
    private static final int TO = 1;
    private static final int TIME_HIGH = 2;
    private static final int TIME_LOW = 3;
    private static final int OLDER = 4;
    private static final int NEWER = 5;
    /** The next entry in its bucket, or among the free ones. */
    private static final int NEXT = 6;

    private static final int FIELDS = 7;

    private static final int PAGE_BITS = 10;
    private static final int PAGE = 1 << PAGE_BITS;

    private int[][] pages = {};
    private int[] buckets = emptyBuckets(PAGE);
    private int allocated;
    private int firstFree = NONE;
    private int oldest = NONE;
    private int newest = NONE;
    private int size;

    int size() {
        return size;
    }

    /** Whether most of its room is unused, so that a copy would be much smaller. */
    boolean isSparse() {
        return allocated > 2L * size + PAGE;
    }

    int oldest() {
        return oldest;
    }

    int newer(int entry) {
        return get(entry, NEWER);
    }

    long edge(int entry) {
        return IdPairs.of(get(entry, FROM), get(entry, TO));
    }

    long time(int entry) {
        return IdPairs.of(get(entry, TIME_HIGH), get(entry, TIME_LOW));
    }

    /** The edge's entry, or {@link #NONE}. */
    int find(long edge) {
        int entry = buckets[bucketOf(edge)];
        while (entry != NONE && edge(entry) != edge) {
            entry = get(entry, NEXT);
        }
        return entry;
    }

    /** Adds an edge that is not there, and returns its entry. No other may have a later time. */
    int append(long edge, long time) {
        if (size == buckets.length) {
            growBuckets();
        }
        int entry = takeFreeEntry();
        set(entry, FROM, IdPairs.from(edge));
        set(entry, TO, IdPairs.to(edge));
        putInBucket(entry);
        makeNewest(entry, time);
        size++;
        return entry;
    }

    /** No other entry may have a later time. */
    void renew(int entry, long time) {
        unlink(entry);
        makeNewest(entry, time);
    }

    void setAllTimesTo(long time) {
        for (int entry = oldest; entry != NONE; entry = newer(entry)) {
            setTime(entry, time);
        }
    }

    /** Gives this time to every edge that has a later one. */
    void capTimesAt(long time) {
        for (int entry = newest; entry != NONE && time(entry) > time; entry = get(entry, OLDER)) {
            setTime(entry, time);
        }
    }

    void remove(int entry) {
        unlink(entry);
        int bucket = bucketOf(edge(entry));
        if (buckets[bucket] == entry) {
            buckets[bucket] = get(entry, NEXT);
        } else {
            int earlier = buckets[bucket];
            while (get(earlier, NEXT) != entry) {
                earlier = get(earlier, NEXT);
            }
            set(earlier, NEXT, get(entry, NEXT));
        }
        set(entry, NEXT, firstFree);
        firstFree = entry;
        size--;
    }

    private void setTime(int entry, long time) {
        set(entry, TIME_HIGH, IdPairs.from(time));
        set(entry, TIME_LOW, IdPairs.to(time));
    }

    private void makeNewest(int entry, long time) {
        setTime(entry, time);
        set(entry, OLDER, newest);
        set(entry, NEWER, NONE);
        if (newest == NONE) {
            oldest = entry;
        } else {
            set(newest, NEWER, entry);
        }
        newest = entry;
    }

    private void unlink(int entry) {
        int older = get(entry, OLDER);
        int newer = get(entry, NEWER);
        if (older == NONE) {
            oldest = newer;
        } else {
            set(older, NEWER, newer);
        }
        if (newer == NONE) {
            newest = older;
        } else {
            set(newer, OLDER, older);
        }
    }

    private int takeFreeEntry() {
        int entry = firstFree;
        if (entry != NONE) {
            firstFree = get(entry, NEXT);
            return entry;
        }
        if (allocated % PAGE == 0) {
            pages = ObjectArrays.grow(pages, allocated / PAGE + 1);
            pages[allocated / PAGE] = new int[FIELDS * PAGE];
        }
        return allocated++;
    }

    private void growBuckets() {
        if (buckets.length > Integer.MAX_VALUE / 2) {
            throw new CapacityException("a window holds at most " + size + " edges; use a shorter one");
        }
        buckets = emptyBuckets(2 * buckets.length);
        for (int entry = oldest; entry != NONE; entry = newer(entry)) {
            putInBucket(entry);
        }
    }

    private void putInBucket(int entry) {
        int bucket = bucketOf(edge(entry));
        set(entry, NEXT, buckets[bucket]);
        buckets[bucket] = entry;
    }

    private int bucketOf(long edge) {
        return (int) HashCommon.murmurHash3(edge) & (buckets.length - 1);
    }

    private int get(int entry, int field) {
        return pages[entry >>> PAGE_BITS][FIELDS * (entry & (PAGE - 1)) + field];
    }

    private void set(int entry, int field, int value) {
        pages[entry >>> PAGE_BITS][FIELDS * (entry & (PAGE - 1)) + field] = value;
    }

    private static int[] emptyBuckets(int count) {
        int[] empty = new int[count];
        Arrays.fill(empty, NONE);
        return empty;
    }
}
