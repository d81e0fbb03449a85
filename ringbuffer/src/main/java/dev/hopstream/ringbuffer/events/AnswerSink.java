package dev.hopstream.ringbuffer.events;

import dev.hopstream.ringbuffer.names.VertexNames;
import dev.hopstream.solver.edges.VertexList;
import java.io.IOException;

/** Takes the answers to queries, in their order. Beside a journal it lets none reach a user before the batch's end. */
@FunctionalInterface
public interface AnswerSink {
    void answer(int distance) throws IOException;

    /** Does as {@link #answer(int)} for the first few of these. */
    default void answers(int[] distances, int count) throws IOException {
        for (int i = 0; i < count; i++) {
            answer(distances[i]);
        }
    }

    /** A sink that does not look at the vertices takes the list's number. */
    default void answer(VertexList list) throws IOException {
        answer(list.number());
    }

    /**
     * The most vertices that the next list may have. A longer one becomes {@link VertexList.TooLarge}. It is asked for each list but a
     * report of the watches, once it has been given every earlier answer.
     */
    default int mostListed() {
        return Integer.MAX_VALUE;
    }

    /** Comes just after the answer to a watch that replaced one whose last answer was another. No report will have that change. */
    default void replacedWatch(int from, int to, int answer) {}

    /** Whether it is to be told how long each query took. */
    default boolean timesSearches() {
        return false;
    }

    /**
     * Comes just before each answer but a report's, if it {@link #timesSearches}. Queries that are searched together share their time by the entries that each read.
     *
     * @param query its number in the workload, or 0 if the engine does not count it
     */
    default void searched(long nanos, long query, int from, int to) {}

    /** Comes before any answer, with what the ids in lists stand for, and how many batches there have been. */
    default void begin(VertexNames names, long batches) {}

    /** Takes the place of a new watch's answer, if there is no room for another watch. A distance that is too heavy has the same number. */
    default void refusedWatch() throws IOException {
        answer(VertexList.TooLarge.NUMBER);
    }

    default void endBatch() throws IOException {}

    /** Ends a batch of queries alone, which the log has left out. */
    default void endUnnumberedBatch() throws IOException {
        endBatch();
    }

    /** Whether {@link AnswerLimits#perBatch} applies. It does not where no caller chose the batch, or a log says what was refused. */
    default boolean limitsBatches() {
        return true;
    }

    /** A sink that does the same work and keeps nothing, for warming up. */
    default AnswerSink forWarmUp() {
        return distance -> {};
    }
}
