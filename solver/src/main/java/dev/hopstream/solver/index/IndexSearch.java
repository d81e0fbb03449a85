package dev.hopstream.solver.index;

import dev.hopstream.solver.search.PointSearch;

/** One thread's search through a {@link DistanceIndex}. It gives up if the budget cannot bring the index up to date. */
public interface IndexSearch extends PointSearch {
    /** What the last search spent on bringing the index up to date, beside {@link #scanned}. The budget has paid for it. */
    default long upkeep() {
        return 0;
    }
}
