package dev.hopstream.solver.search;

/** The search that needs no index. */
public interface PlainSearch extends PointSearch {
    /** Answers the group's open queries, each by a search of its own. */
    void answer(Queries queries);

    /** Finds only paths of at most {@code maxLength}, and gives up at about {@code limit} entries. */
    int distance(int source, int target, int version, int maxLength, long limit);

    /** How many edges the path has for which the last search gave this distance. */
    int edgesOnPath(int distance);
}
