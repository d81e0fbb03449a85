package dev.hopstream.solver;

/**
 * How far one half of a search got.
 *
 * @param vertices how many it reached, its own end included
 * @param depth how many whole levels it added
 * @param exhausted whether nothing more could be reached
 */
public record Reach(int vertices, int depth, boolean exhausted) {
    static Reach ofEnd(int vertex) {
        return vertex == Graph.NO_VERTEX ? new Reach(0, 0, true) : new Reach(1, 0, false);
    }
}
