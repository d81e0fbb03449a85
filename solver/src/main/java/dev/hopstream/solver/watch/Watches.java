package dev.hopstream.solver.watch;

import dev.hopstream.solver.edges.IdPairs;
import dev.hopstream.solver.edges.VertexList;
import it.unimi.dsi.fastutil.ints.Int2IntRBTreeMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * The watched pairs, and the updates since they were last reported. It belongs to one thread, and takes about 170 bytes a watch.
 *
 * <p>A watch keeps no state but its answer. A report asks again about those that {@link Suspects} cannot rule out.
 */
public final class Watches {
    public static final int MOST = 2_000_000;

    @FunctionalInterface
    public interface Sink {
        void watch(int from, int to, int hops, int answer);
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
        return true;
    }

    /** As {@link #put}, for an answer that was given some unknown updates ago. */
    public void restore(int from, int to, int hops, int answer) {
        hasLostTrack = true;
        put(from, to, hops, answer);
    }

    /** Lets this many come in any order, even that of another table's hashes, at a constant cost for each. */
    public void makeRoomFor(int watches) {
        byPair.ensureCapacity(Math.min(most, watches));
    }

    public void remove(int from, int to) {
        Watch watch = byPair.remove(IdPairs.of(from, to));
        if (watch != null) {
            bySource.remove(watch);
            byTarget.remove(watch);
            removeByRadius(watch);
        }
    }

    public void forEach(Sink sink) {
        byPair.values().forEach(watch -> sink.watch(watch.from, watch.to, watch.hops, watch.answer));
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
        List<Watch> asked = hasLostTrack ? suspects.all() : suspects.near(added, deleted);
        List<Watch> changed = new ArrayList<>();
        int[] distances = search.distances(asked, version);
        for (int i = 0; i < distances.length; i++) {
            Watch watch = asked.get(i);
            watch.isSuspect = false;
            if (watch.from != watch.to && watch.answer != distances[i]) {
                removeByRadius(watch);
                watch.answer = distances[i];
                addByRadius(watch);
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
}
