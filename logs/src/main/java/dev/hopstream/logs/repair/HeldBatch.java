package dev.hopstream.logs.repair;

import dev.hopstream.logs.payloads.BatchEnd;
import dev.hopstream.logs.payloads.Flaw;
import dev.hopstream.logs.payloads.Operations;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.journal.LoggedOperation;
import dev.hopstream.ringbuffer.names.NameTable;
import dev.hopstream.ringbuffer.timing.BatchProfile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The operations read since the last batch ended. */
final class HeldBatch implements Operations.Sink {
    private final List<LoggedOperation> operations = new ArrayList<>();
    private final long[] counts = BatchEnd.newCounts();

    final NameTable unknownNames = new NameTable();

    @Nullable
    Flaw flaw;

    @Override
    public void operation(LoggedOperation logged) {
        operations.add(logged);
        BatchEnd.count(counts, logged.operation());
    }

    /** Whether each of its ids has a name, given the known names. */
    boolean isNamedBy(NameTable knownNames) {
        return operations.stream().allMatch(logged -> logged.isNamedBy(knownNames, unknownNames.size()));
    }

    boolean isEmpty() {
        return operations.isEmpty();
    }

    /** Whether these are all of that batch's operations. */
    boolean matches(BatchEnd end) {
        return end.hasCounts(counts);
    }

    BatchEnd end(long number, long arrivalMicros) {
        return BatchEnd.of(number, arrivalMicros, counts);
    }

    void sendTo(Operations.Sink sink) throws IOException {
        for (LoggedOperation logged : operations) {
            sink.operation(logged);
        }
    }

    /** The place among its queries, from 1, of the first that is like this one. */
    long numberOf(BatchProfile.Query query) {
        long before = operations.stream()
                .filter(logged -> logged.operation().isQuery())
                .takeWhile(logged -> !logged.line().equals(query.line()) || logged.answer() != query.answer())
                .count();
        return Math.min(before + 1, counts[Operation.QUERY.code()]);
    }
}
