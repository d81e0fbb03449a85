package dev.hopstream.ingest.protocol;

import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.events.OperationSink;
import dev.hopstream.ringbuffer.events.Unfinished;
import dev.hopstream.ringbuffer.feedback.BadInputException;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Holds each batch back until all its lines have been read, so that one with a bad line can be refused whole. */
final class CheckedBatches implements OperationSink {

    static final int MOST_OPERATIONS = 10_000_000;

    private static final int FIELDS = 4;
    private static final int KEPT_ROOM = 1 << 16;

    private final ProtocolReader reader;
    private final IntArrayList held = new IntArrayList();
    private @Nullable Unfinished unfinished;

    CheckedBatches(ProtocolReader reader) {
        this.reader = reader;
    }

    /** A bad batch that the input ends within is refused, and is also a fault. */
    void sendTo(OperationSink sink, ProtocolSession.Refusals refusals) throws IOException {
        while (readGoodBatch(refusals)) {
            int[] fields = held.elements();
            for (int i = 0; i < held.size(); i += FIELDS) {
                sink.operation(Operation.of(fields[i]), fields[i + 1], fields[i + 2], fields[i + 3]);
            }
            if (unfinished == null) {
                sink.endBatch();
            } else {
                sink.endUnfinishedBatch(unfinished);
            }
        }
    }

    @Override
    public void operation(Operation operation, int from, int to, int hops) throws BadInputException {
        if (held.size() == FIELDS * MOST_OPERATIONS) {
            throw new BadInputException(
                    "with --ack a batch holds at most " + MOST_OPERATIONS + " operations; send F sooner");
        }
        held.add(operation.ordinal());
        held.add(from);
        held.add(to);
        held.add(hops);
    }

    @Override
    public void endBatch() {
        unfinished = null;
    }

    @Override
    public void endUnfinishedBatch(Unfinished why) {
        unfinished = why;
    }

    private boolean readGoodBatch(ProtocolSession.Refusals refusals) throws IOException {
        while (true) {
            held.clear();
            held.trim(KEPT_ROOM);
            try {
                return reader.readBatch(this);
            } catch (BadInputException fault) {
                boolean hasEnded = reader.skipRestOfBatch();
                refusals.refuse(String.valueOf(fault.getMessage()));
                if (!hasEnded) {
                    throw fault;
                }
            }
        }
    }
}
