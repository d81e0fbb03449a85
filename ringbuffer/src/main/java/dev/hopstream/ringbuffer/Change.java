package dev.hopstream.ringbuffer;

import dev.hopstream.ringbuffer.events.NamedList;
import dev.hopstream.solver.edges.VertexList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A watched pair whose answer has changed. In an engine with plain ids, its ends are those ids in decimal.
 *
 * @param sequence the version of the graph for which it is exact, as in {@link Answer#sequence}
 * @param distance the new answer, which is {@link Hopstream#UNREACHABLE} if no path is within the watch's limit, and may be {@link Hopstream#TOO_FAR}
 */
public record Change(long sequence, String from, String to, int distance) {
    static List<Change> listOf(long sequence, NamedList report) {
        List<String> ends = new Vertices(sequence, report).names();
        int[] answers = ((VertexList.Changes) report.list()).answers();
        return IntStream.range(0, answers.length)
                .mapToObj(i -> new Change(sequence, ends.get(2 * i), ends.get(2 * i + 1), answers[i]))
                .toList();
    }
}
