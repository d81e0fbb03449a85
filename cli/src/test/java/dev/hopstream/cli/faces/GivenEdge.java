package dev.hopstream.cli.faces;

import java.util.List;

/**
 * An edge as an initial graph gives it.
 *
 * @param weight {@link Step#NO_WEIGHT} if the graph has none
 */
record GivenEdge(Edge ends, int weight) {
    /** What follows its ends in a line or a row. */
    List<String> weightWord() {
        return Commands.when(weight != Step.NO_WEIGHT, weight);
    }
}
