package dev.hopstream.ringbuffer.journal;

import dev.hopstream.ringbuffer.events.Line;
import dev.hopstream.ringbuffer.events.Operand;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.events.Release;
import dev.hopstream.ringbuffer.names.NameTable;
import dev.hopstream.solver.edges.VertexList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/**
 * A line with what a log keeps of its answer.
 *
 * @param answer a query's distance, or its list's number. With weights, a distance of -2 may be a true answer and no refusal
 * @param details the ids of paths, since a replay could find others; or a checksum of any other list, since a replay finds the same
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record LoggedOperation(Line line, int answer, int[] details) {
    /** One whose answer is no list. */
    public LoggedOperation(Line line, int answer) {
        this(line, answer, IntArrays.EMPTY_ARRAY);
    }

    public static LoggedOperation of(Line line, VertexList list) {
        boolean hasChecksum = hasChecksum(line.operation(), list.number());
        return new LoggedOperation(line, list.number(), hasChecksum ? new int[] {list.checksum()} : list.ids());
    }

    public static boolean hasChecksum(Operation operation, int answer) {
        return operation.listsVertices() && !operation.shape().hasPaths() && answer >= 0;
    }

    public Operation operation() {
        return line.operation();
    }

    public boolean isTimedOut() {
        return answer == VertexList.TimedOut.NUMBER;
    }

    /** The first release whose logs can hold it. */
    public Release since() {
        return isTimedOut() ? Release.V0_5 : line.since();
    }

    /** The recorded answer, whose shape must have paths. */
    public VertexList paths() {
        return operation().shape().ofPaths(answer, details);
    }

    /** Whether each of its ids has a name, given the known ones and how many are unknown. An add or a watch has no unknown names. */
    public boolean isNamedBy(NameTable known, int unknown) {
        int least = operation().admitsNames() ? 0 : -unknown;
        return (!operation().has(Operand.FROM)
                        || (hasName(line.from(), known, least) && hasName(line.to(), known, least)))
                && haveNames(line.without(), known, least)
                && (!operation().shape().hasPaths() || haveNames(details, known, least));
    }

    private static boolean haveNames(int[] ids, NameTable known, int least) {
        return ids.length == 0 || Arrays.stream(ids).allMatch(id -> hasName(id, known, least));
    }

    private static boolean hasName(int id, NameTable known, int least) {
        return id < 0 ? id >= least : known.has(id);
    }
}
