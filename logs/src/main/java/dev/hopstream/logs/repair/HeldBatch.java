package dev.hopstream.logs.repair;

import dev.hopstream.logs.format.BatchEnd;
import dev.hopstream.logs.format.Flaw;
import dev.hopstream.logs.format.Operations;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.names.NameTable;
import dev.hopstream.ringbuffer.timing.BatchProfile;
import dev.hopstream.solver.edges.IdPairs;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The operations read since the last batch ended. */
final class HeldBatch implements Operations.Sink {
    private static final Operation[] KINDS = Operation.values();
    private static final int FIELDS = 4;

    private final IntArrayList fields = new IntArrayList();
    private final long[] counts = new long[KINDS.length];

    final NameTable unknownNames = new NameTable();

    @Nullable
    Flaw flaw;

    @Override
    public void operation(Operation operation, int from, int to, int answer) {
        fields.addElements(fields.size(), new int[] {operation.ordinal(), from, to, answer});
        counts[operation.ordinal()]++;
    }

    /** Whether each of its ids has a name, given this many known names. An add has no unknown names. */
    boolean isNamedBy(int knownNames) {
        for (int i = 0; i < fields.size(); i += FIELDS) {
            for (int end = 1; end <= 2; end++) {
                int id = fields.getInt(i + end);
                boolean mayBeUnknown = KINDS[fields.getInt(i)] != Operation.ADD;
                if (id >= knownNames || ~id >= (mayBeUnknown ? unknownNames.size() : 0)) {
                    return false;
                }
            }
        }
        return true;
    }

    boolean isEmpty() {
        return fields.isEmpty();
    }

    /** Whether these are all of that batch's operations. */
    boolean matches(BatchEnd end) {
        return end.hasCounts(counts);
    }

    BatchEnd end(long number, long arrivalMicros) {
        return BatchEnd.of(number, arrivalMicros, counts);
    }

    void sendTo(Operations.Sink sink) throws IOException {
        for (int i = 0; i < fields.size(); i += FIELDS) {
            sink.operation(KINDS[fields.getInt(i)], fields.getInt(i + 1), fields.getInt(i + 2), fields.getInt(i + 3));
        }
    }

    void applyTo(LongSet edges) throws IOException {
        sendTo((operation, from, to, answer) -> {
            if (operation == Operation.ADD) {
                edges.add(IdPairs.of(from, to));
            } else if (operation == Operation.DELETE) {
                edges.remove(IdPairs.of(from, to));
            }
        });
    }

    /** The place among its queries, from 1, of the first that is like this one. */
    long numberOf(BatchProfile.Query query) {
        long number = 0;
        for (int i = 0; i < fields.size(); i += FIELDS) {
            if (KINDS[fields.getInt(i)] == Operation.QUERY) {
                number++;
                if (fields.getInt(i + 1) == query.from()
                        && fields.getInt(i + 2) == query.to()
                        && fields.getInt(i + 3) == query.answer()) {
                    break;
                }
            }
        }
        return number;
    }
}
