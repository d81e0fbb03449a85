package dev.hopstream.solver.central;

import dev.hopstream.solver.edges.Abandonable;
import dev.hopstream.solver.edges.IdPairs;
import dev.hopstream.solver.layout.Layout;
import dev.hopstream.solver.search.BidirectionalSearch;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.ArrayList;
import java.util.List;

/**
 * The vertices that lie on the most of a sample of shortest paths, chosen greedily.
 *
 * @param coverage the share of other sampled paths, which had no part in the choice, that pass through one
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Centres(int[] vertices, double coverage) {
    private static final double LEAST_COVERAGE = 0.6;
    private static final int MOST_PATHS = 2048;
    private static final int ENTRIES_PER_EDGE = 16;

    /** One path in this many is held out. */
    private static final int HELD_OUT = 8;

    /** Takes paths between these pairs of vertices, and then between their ends crossed, until it has read the graph many times. */
    public static Centres of(Layout layout, LongList pairs) {
        List<IntArrayList> choosing = new ArrayList<>();
        List<IntArrayList> heldOut = new ArrayList<>();
        BidirectionalSearch search = new BidirectionalSearch(layout);
        long entriesLeft = layout.ids().size() <= Labels.MOST_VERTICES && !pairs.isEmpty()
                ? (long) ENTRIES_PER_EDGE * layout.initialEdges()
                : 0;
        for (int i = 0; i < 8 * MOST_PATHS && choosing.size() < MOST_PATHS && entriesLeft > 0; i++) {
            Abandonable.check();
            int source = IdPairs.from(pairs.getLong(i % pairs.size()));
            int target = IdPairs.to(pairs.getLong((i + i / pairs.size()) % pairs.size()));
            if (source != target && search.distance(source, target, 0) > 0) {
                IntArrayList path = new IntArrayList();
                search.appendPath(0, path);
                (i % pairs.size() % HELD_OUT == HELD_OUT - 1 ? heldOut : choosing).add(path);
            }
            entriesLeft -= search.scanned();
        }
        int held = heldOut.size();
        IntArrayList chosen = new IntArrayList();
        while (chosen.size() < Labels.CENTRES && !choosing.isEmpty()) {
            int centre = commonest(choosing);
            chosen.add(centre);
            choosing.removeIf(path -> path.contains(centre));
            heldOut.removeIf(path -> path.contains(centre));
        }
        return new Centres(chosen.toIntArray(), (held - heldOut.size()) / (held + 1.0));
    }

    public boolean areOnMostPaths() {
        return coverage >= LEAST_COVERAGE;
    }

    private static int commonest(List<IntArrayList> paths) {
        Int2IntOpenHashMap counts = new Int2IntOpenHashMap();
        int best = paths.get(0).getInt(0);
        for (IntArrayList path : paths) {
            for (int i = 0; i < path.size(); i++) {
                best = counts.addTo(path.getInt(i), 1) >= counts.get(best) ? path.getInt(i) : best;
            }
        }
        return best;
    }
}
