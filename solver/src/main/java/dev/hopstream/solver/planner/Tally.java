package dev.hopstream.solver.planner;

import dev.hopstream.solver.edges.IdPairs;
import dev.hopstream.solver.layout.Delta;
import dev.hopstream.solver.layout.Layout;
import it.unimi.dsi.fastutil.longs.LongArrayList;

/**
 * What the queries of an epoch cost, in entries. A query is <em>far</em> if an index answered it, or would have. Everything
 * here is a sum or an unordered collection, so the threads' tallies add up to the same whichever thread took which query.
 */
final class Tally {
    long queries;
    long work;
    long sharedQueries;

    // The queries in runs that did not share their search.
    long unsharedQueries;
    long unsharedWork;

    // The far queries that went without an index.
    long plainQueries;
    long plainWork;
    final CostByDistance plainCosts = new CostByDistance();

    // Those that an index answered: what its own searches cost, and how much less they cost in all than the plain
    // search would have.
    long indexedQueries;
    long indexedWork;
    long saved;

    /** The far queries that cost the plain search more than they would the index. */
    long gainers;

    /** The ids of the far queries. */
    final LongArrayList pairs = new LongArrayList();

    /** Adds the other's counts, and empties it. */
    void take(Tally other) {
        queries += other.queries;
        work += other.work;
        sharedQueries += other.sharedQueries;
        unsharedQueries += other.unsharedQueries;
        unsharedWork += other.unsharedWork;
        if (!other.pairs.isEmpty()) {
            plainQueries += other.plainQueries;
            plainWork += other.plainWork;
            plainCosts.take(other.plainCosts);
            indexedQueries += other.indexedQueries;
            indexedWork += other.indexedWork;
            saved += other.saved;
            gainers += other.gainers;
            pairs.addElements(pairs.size(), other.pairs.elements(), 0, other.pairs.size());
        }
        other.clear();
    }

    /** Resets the counts. It leaves {@code plainCosts} alone, so those must have been taken already. */
    void clear() {
        queries = 0;
        work = 0;
        sharedQueries = 0;
        unsharedQueries = 0;
        unsharedWork = 0;
        plainQueries = 0;
        plainWork = 0;
        indexedQueries = 0;
        indexedWork = 0;
        saved = 0;
        gainers = 0;
        pairs.clear();
    }

    void addPair(Layout layout, int source, int target) {
        // A caller who asks the graph directly may never end the epoch.
        if (pairs.size() < Delta.EPOCH) {
            pairs.add(IdPairs.of(layout.ids().id(source), layout.ids().id(target)));
        }
    }
}
