package dev.hopstream.solver.watch;

import dev.hopstream.solver.edges.IdPairs;
import dev.hopstream.solver.edges.VertexList;
import it.unimi.dsi.fastutil.ints.Int2IntRBTreeMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongBidirectionalIterator;
import it.unimi.dsi.fastutil.longs.LongLinkedOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The watched pairs, and the updates since they were last reported. It belongs to one thread, and takes about 170 bytes a watch.
 *
 * <p>A watch keeps no state but its answer. A report asks again about those that {@link Suspects} cannot rule out. Its argument counts edges, so with weights a report asks about them all.
 */
public final class Watches {
    public static final int MOST = 2_000_000;

    @FunctionalInterface
    public interface Sink {
        void watch(int from, int to, int hops, int answer);
    }

    /** Also takes the corrections to the watches that a {@link Cursor} has given. */
    public interface SliceSink extends Sink {
        void answered(int from, int to, int answer);

        void unwatched(int from, int to);
    }

    private static final int LEAST_NOTED = 64;

    final WatchIndex bySource = new WatchIndex(0, watch -> watch.from);
    final WatchIndex byTarget = new WatchIndex(1, watch -> watch.to);
    final WatchIndex byRadius = new WatchIndex(2, Watch::radius);
    final Int2IntRBTreeMap countsByRadius = new Int2IntRBTreeMap();

    /** In the order in which they came. Putting them into another table in the order of their hashes would take quadratic time. */
    private final Long2ObjectLinkedOpenHashMap<Watch> byPair = new Long2ObjectLinkedOpenHashMap<>();

    private final int most;

    private final LongArrayList added = new LongArrayList();
    private final LongArrayList deleted = new LongArrayList();
    /** Whether there have been updates that are not in those lists. */
    private boolean hasLostTrack;

    private @Nullable Cursor cursor;
    private int cursorsOpened;

    public Watches() {
        this(MOST);
    }

    Watches(int most) {
        this.most = most;
    }

    public int size() {
        return byPair.size();
    }

    public boolean isEmpty() {
        return byPair.isEmpty();
    }

    /** Whether the id is an end of any watch. */
    public boolean hasEnd(int id) {
        return bySource.keys().contains(id) || byTarget.keys().contains(id);
    }

    /** Whether a report could have anything in it. */
    public boolean mayHaveChanged() {
        return hasLostTrack || !added.isEmpty() || !deleted.isEmpty();
    }

    /** Starts or replaces a watch, given its present answer. Returns false if there is no room for another. */
    public boolean put(int from, int to, int hops, int answer) {
        remove(from, to);
        if (size() == most) {
            return false;
        }
        Watch watch = new Watch(from, to, hops, answer);
        byPair.put(IdPairs.of(from, to), watch);
        bySource.add(watch);
        byTarget.add(watch);
        addByRadius(watch);
        if (cursor != null) {
            cursor.arrivals++;
        }
        return true;
    }

    /** As {@link #put}, for an answer that was given some unknown updates ago. */
    public void restore(int from, int to, int hops, int answer) {
        hasLostTrack = true;
        put(from, to, hops, answer);
    }

    /** Gives a restored watch a later answer. It keeps its place in the order. */
    public void restoreAnswer(int from, int to, int answer) {
        Watch watch = byPair.get(IdPairs.of(from, to));
        if (watch != null) {
            setAnswer(watch, answer);
        }
    }

    /** Lets this many come in any order, even that of another table's hashes, at a constant cost for each. */
    public void makeRoomFor(int watches) {
        byPair.ensureCapacity(Math.min(most, watches));
    }

    public void remove(int from, int to) {
        Watch watch = byPair.get(IdPairs.of(from, to));
        if (watch != null) {
            if (cursor != null) {
                cursor.removing(watch);
            }
            byPair.remove(IdPairs.of(from, to));
            bySource.remove(watch);
            byTarget.remove(watch);
            removeByRadius(watch);
        }
    }

    public void forEach(Sink sink) {
        byPair.values().forEach(watch -> sink.watch(watch.from, watch.to, watch.hops, watch.answer));
    }

    /** Starts to list the same in slices. Only one cursor may be open at a time. */
    public Cursor openCursor() {
        if (cursor != null) {
            throw new IllegalStateException("the watches are already being listed");
        }
        cursor = new Cursor();
        return cursor;
    }

    /** The cursor stops following the changes, and must not be used again. */
    public void closeCursor() {
        cursor = null;
    }

    public void noteAdd(int from, int to) {
        note(added, from, to);
    }

    public void noteDelete(int from, int to) {
        note(deleted, from, to);
    }

    /** The watches whose answer at this version is not the one last given, which it then becomes. Every update up to there must have been noted. */
    public VertexList report(WatchSearch search, int version) {
        Suspects suspects = new Suspects(this, search.graph, version, search.queryCost());
        List<Watch> asked = hasLostTrack || (search.graph.isWeighted() && mayHaveChanged())
                ? suspects.all()
                : suspects.near(added, deleted);
        List<Watch> changed = new ArrayList<>();
        int[] distances = search.distances(asked, version);
        for (int i = 0; i < distances.length; i++) {
            Watch watch = asked.get(i);
            watch.isSuspect = false;
            if (watch.from != watch.to && watch.answer != distances[i]) {
                setAnswer(watch, distances[i]);
                changed.add(watch);
            }
        }
        forgetUpdates();
        changed.sort(Comparator.comparingLong(watch -> IdPairs.of(watch.from, watch.to) ^ Long.MIN_VALUE));
        int[] ends = new int[2 * changed.size()];
        int[] answers = new int[changed.size()];
        for (int i = 0; i < answers.length; i++) {
            ends[2 * i] = changed.get(i).from;
            ends[2 * i + 1] = changed.get(i).to;
            answers[i] = changed.get(i).answer;
        }
        return new VertexList.Changes(ends, answers);
    }

    /** Past about one update for each watch, asking them all is cheaper than looking round each update. */
    private void note(LongArrayList updates, int from, int to) {
        if (!hasLostTrack && !isEmpty()) {
            updates.add(IdPairs.of(from, to));
            hasLostTrack = updates.size() > LEAST_NOTED + size();
        }
    }

    private void forgetUpdates() {
        added.clear();
        added.trim(LEAST_NOTED);
        deleted.clear();
        deleted.trim(LEAST_NOTED);
        hasLostTrack = false;
    }

    private void setAnswer(Watch watch, int answer) {
        removeByRadius(watch);
        watch.answer = answer;
        addByRadius(watch);
        if (cursor != null) {
            cursor.changing(watch);
        }
    }

    private void addByRadius(Watch watch) {
        byRadius.add(watch);
        countsByRadius.addTo(watch.radius(), 1);
    }

    private void removeByRadius(Watch watch) {
        byRadius.remove(watch);
        if (countsByRadius.addTo(watch.radius(), -1) == 1) {
            countsByRadius.remove(watch.radius());
        }
    }

    /** Whether the pair is watched, and was last given an answer other than this one. */
    public boolean hasOtherAnswer(int from, int to, int answer) {
        Watch watch = byPair.get(IdPairs.of(from, to));
        return watch != null && watch.answer != answer;
    }

    /**
     * Lists the watches a slice at a time, while they change between the slices. A new or replaced watch goes last, so the cursor comes to it.
     * Each slice starts by correcting what the earlier ones gave. So whenever the cursor has caught up, all that it has given adds up to the
     * watches exactly, in their order.
     */
    public final class Cursor {
        private final int number = ++cursorsOpened;

        /** This watch and those before it have been given, and no other. */
        private @Nullable Watch lastGiven;

        /** The given watches that have gone or changed since the last slice. So it is no larger than the table then was. */
        private LongSet outdated = new LongLinkedOpenHashSet();

        private long arrivals;

        private Cursor() {}

        /** No fewer than the watches that the changes since the last slice have left it to give or to correct. */
        public long changes() {
            return arrivals + outdated.size();
        }

        /** Gives all its corrections, and then up to this many watches. Returns whether it has caught up. */
        public boolean advance(long steps, SliceSink sink) {
            outdated.forEach((long pair) -> correct(pair, sink));
            outdated = new LongLinkedOpenHashSet();
            arrivals = 0;
            LongBidirectionalIterator rest = lastGiven == null ? byPair.keySet().iterator() : after(lastGiven);
            for (long left = steps; left > 0 && rest.hasNext(); left--) {
                Watch watch = byPair.get(rest.nextLong());
                sink.watch(watch.from, watch.to, watch.hops, watch.answer);
                watch.givenBy = number;
                lastGiven = watch;
            }
            return !rest.hasNext();
        }

        private void correct(long pair, SliceSink sink) {
            Watch watch = byPair.get(pair);
            if (watch != null && watch.givenBy == number) {
                sink.answered(watch.from, watch.to, watch.answer);
            } else {
                sink.unwatched(IdPairs.from(pair), IdPairs.to(pair));
            }
        }

        private void changing(Watch watch) {
            if (watch.givenBy == number) {
                outdated.add(IdPairs.of(watch.from, watch.to));
            }
        }

        /** Comes while the watch is still in the table. */
        private void removing(Watch watch) {
            changing(watch);
            if (watch.equals(lastGiven)) {
                LongBidirectionalIterator earlier = after(watch);
                earlier.previousLong();
                lastGiven = earlier.hasPrevious() ? byPair.get(earlier.previousLong()) : null;
            }
        }

        /** It takes constant time. */
        private LongBidirectionalIterator after(Watch watch) {
            return byPair.keySet().iterator(IdPairs.of(watch.from, watch.to));
        }
    }
}
