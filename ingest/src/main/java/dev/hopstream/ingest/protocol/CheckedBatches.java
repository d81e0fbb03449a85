package dev.hopstream.ingest.protocol;

import dev.hopstream.ringbuffer.events.Line;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.events.OperationSink;
import dev.hopstream.ringbuffer.events.Unfinished;
import dev.hopstream.ringbuffer.feedback.BadInputException;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.objects.ObjectArrayList;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Holds each batch back until all its lines have been read, so that one with a bad line can be refused whole. */
final class CheckedBatches implements OperationSink {

    static final int MOST_OPERATIONS = 10_000_000;

    private static final int FIELDS = 3;
    /** In place of an operation's code: it is the next of the lines. */
    private static final int NOT_BASIC = -1;

    private static final int KEPT_ROOM = 1 << 16;

    private final ProtocolReader reader;
    private final IntArrayList held = new IntArrayList();
    private final ObjectArrayList<Line> lines = new ObjectArrayList<>();
    /** Its operations, and the vertices that they avoid. */
    private long size;

    private @Nullable Unfinished unfinished;

    CheckedBatches(ProtocolReader reader) {
        this.reader = reader;
    }

    /** A bad batch that the input ends within is refused, and is also a fault. */
    void sendTo(OperationSink sink, ProtocolSession.Refusals refusals) throws IOException {
        while (readGoodBatch(refusals)) {
            int[] fields = held.elements();
            for (int i = 0, line = 0; i < held.size(); i += FIELDS) {
                if (fields[i] == NOT_BASIC) {
                    sink.operation(lines.get(line++));
                } else {
                    sink.operation(Operation.of(fields[i]), fields[i + 1], fields[i + 2]);
                }
            }
            if (unfinished == null) {
                sink.endBatch();
            } else {
                sink.endUnfinishedBatch(unfinished);
            }
        }
    }

    @Override
    public void operation(Line line) throws BadInputException {
        size += line.without().length;
        hold(line.isBasic() ? line.operation().code() : NOT_BASIC, line.from(), line.to());
        if (!line.isBasic()) {
            lines.add(line);
        }
    }

    @Override
    public void operation(Operation operation, int from, int to) throws BadInputException {
        hold(operation.code(), from, to);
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
            lines.clear();
            lines.trim(KEPT_ROOM);
            size = 0;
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

    private void hold(int code, int from, int to) throws BadInputException {
        if (++size > MOST_OPERATIONS) {
            throw new BadInputException(
                    "with --ack a batch holds at most " + MOST_OPERATIONS + " operations; send F sooner");
        }
        held.add(code);
        held.add(from);
        held.add(to);
    }
}
