package dev.hopstream.ringbuffer.journal;

import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.names.NameTable;
import dev.hopstream.solver.edges.VertexList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/**
 * An operation with what a log keeps of its answer.
 *
 * @param answer a query's distance, or its list's number
 * @param details a path's ids, since a replay could find another; or a checksum of a neighbourhood's, since a replay finds the same
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record LoggedOperation(Operation operation, int from, int to, int hops, int answer, int[] details) {
    /** One whose answer is no list. */
    public LoggedOperation(Operation operation, int from, int to, int hops, int answer) {
        this(operation, from, to, hops, answer, IntArrays.EMPTY_ARRAY);
    }

    /** Whether each of its ids has a name, given the known ones and how many are unknown. An add has no unknown names. */
    public boolean isNamedBy(NameTable known, int unknown) {
        int least = operation == Operation.ADD ? 0 : -unknown;
        boolean isNamed = hasName(from, known, least) && hasName(to, known, least);
        for (int i = 0; operation == Operation.PATH && i < details.length; i++) {
            isNamed &= hasName(details[i], known, least);
        }
        return isNamed;
    }

    private static boolean hasName(int id, NameTable known, int least) {
        return id < 0 ? id >= least : known.has(id);
    }

    public static int[] detailsOf(VertexList list) {
        return list instanceof VertexList.Neighbourhood ? new int[] {Arrays.hashCode(list.ids())} : list.ids();
    }
}
