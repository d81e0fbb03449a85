package dev.hopstream.solver;

/** One way to find a distance. An instance belongs to one thread and one layout. */
sealed interface PointSearch permits BidirectionalSearch, LandmarkSearch {
    /** The source and target must differ. */
    int distance(int source, int target, int version);

    /** How many list entries the last search read. */
    long scanned();
}
