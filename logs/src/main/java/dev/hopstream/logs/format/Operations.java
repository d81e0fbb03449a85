package dev.hopstream.logs.format;

import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.events.OperationBlock;
import dev.hopstream.ringbuffer.journal.LoggedOperation;
import dev.hopstream.solver.edges.VertexList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;

/** The payload of operations records. A path's vertices may span records, so one instance reads a log from start to end. */
public final class Operations {
    @FunctionalInterface
    public interface Sink {
        void operation(LoggedOperation operation) throws IOException;
    }

    private static final Operation[] KINDS = Operation.values();

    /** In an entry's lowest two bits: its kind follows as a number of its own. */
    private static final int EXTENDED = 3;

    /** The kind of an entry that is no operation, but some of the next path's vertices. */
    private static final int STRETCH = 15;

    private static final int LONGEST_STRETCH = 1024;

    private final IntArrayList path = new IntArrayList();

    /** Writes a basic operation. The answer means something only for a query. */
    public static void write(RecordWriter records, Operation operation, int from, int to, int answer)
            throws IOException {
        begin(records, from, operation.ordinal());
        records.putId(to);
        records.putTinyIf(operation == Operation.QUERY, answer + 1L);
    }

    /** Writes a block of basic operations into one record. The answers are those of its queries, in order. */
    public static void write(RecordWriter records, OperationBlock block, int[] answers) throws IOException {
        records.continueOrBegin(RecordType.OPERATIONS);
        byte[] bytes = records.bytes;
        int at = records.size;
        int query = 0;
        for (int i = 0; i < block.size; i++) {
            int kind = block.kinds[i];
            at = RecordWriter.putSmall(bytes, at, (Integer.toUnsignedLong(block.ids[2 * i]) << 2) | kind);
            at = RecordWriter.putSmall(bytes, at, Integer.toUnsignedLong(block.ids[2 * i + 1]));
            // An answer is written in any case, and kept only for a query, since nothing predicts which comes next.
            int isQuery = (kind - 1) >> 31;
            int end = RecordWriter.putSmall(bytes, at, Integer.toUnsignedLong(answers[query] + 1));
            at += (end - at) & isQuery;
            query -= isQuery;
        }
        records.size = at;
    }

    public static void write(RecordWriter records, LoggedOperation logged) throws IOException {
        Operation operation = logged.operation();
        if (operation.isBasic(logged.hops())) {
            write(records, operation, logged.from(), logged.to(), logged.answer());
            return;
        }
        if (operation == Operation.PATH) {
            writeStretches(records, logged.details());
        }
        begin(records, logged.from(), EXTENDED);
        records.put(operation.ordinal());
        if (operation.hasTwoEnds()) {
            records.putId(logged.to());
        }
        if (operation.isQuery()) {
            putHops(records, logged.hops());
            records.put(logged.answer() - (long) VertexList.TooLarge.NUMBER);
        }
        if (hasChecksum(operation, logged.answer())) {
            records.putId(logged.details()[0]);
        }
    }

    public void read(RecordReader record, Sink sink) throws IOException {
        while (record.hasMore()) {
            long first = record.number();
            int from = record.id(first >>> 2);
            long kind = (first & 3) == EXTENDED ? record.number() : first & 3;
            if ((first & 3) != EXTENDED) {
                int to = record.id();
                int answer = kind == Operation.QUERY.ordinal() ? record.id() - 1 : 0;
                record.require(answer >= -1, "an answer is too large");
                record.require(path.isEmpty(), "a path is out of place");
                sink.operation(new LoggedOperation(KINDS[(int) kind], from, to, Operation.ANY_HOPS, answer));
            } else if (kind == STRETCH) {
                for (long left = first >>> 2; left > 0; left--) {
                    path.add(record.id());
                }
            } else {
                sink.operation(readExtended(record, kindOf(record, kind), from));
            }
        }
    }

    /** Call it after damage, which may have taken the rest of a path. */
    public void forgetPath() {
        path.clear();
    }

    static Operation kindOf(RecordReader record, long kind) throws Damage {
        record.require(kind < KINDS.length, "an operation is of no known kind");
        return KINDS[(int) kind];
    }

    static void putHops(RecordWriter records, int hops) {
        records.put(hops == Operation.ANY_HOPS ? 0 : hops + 1L);
    }

    static int readHops(RecordReader record) throws Damage {
        long stored = record.number();
        record.require(stored <= Operation.ANY_HOPS, "a limit is too large");
        return stored == 0 ? Operation.ANY_HOPS : (int) stored - 1;
    }

    private LoggedOperation readExtended(RecordReader record, Operation operation, int from) throws Damage {
        int to = operation.hasTwoEnds() ? record.id() : from;
        int hops = operation.isQuery() ? readHops(record) : Operation.ANY_HOPS;
        int answer = operation.isQuery() ? record.id() + VertexList.TooLarge.NUMBER : 0;
        record.require(answer >= VertexList.TooLarge.NUMBER, "an answer is too large");
        record.require(
                path.size() == (operation == Operation.PATH ? Math.max(0, answer + 1L) : 0), "a path is out of place");
        int[] details = hasChecksum(operation, answer) ? new int[] {record.id()} : path.toIntArray();
        path.clear();
        return new LoggedOperation(operation, from, to, hops, answer, details);
    }

    private static boolean hasChecksum(Operation operation, int answer) {
        return operation.listsVertices() && operation != Operation.PATH && answer >= 0;
    }

    private static void writeStretches(RecordWriter records, int[] ids) throws IOException {
        for (int i = 0; i < ids.length; i++) {
            if (i % LONGEST_STRETCH == 0) {
                begin(records, Math.min(LONGEST_STRETCH, ids.length - i), EXTENDED);
                records.put(STRETCH);
            }
            records.putId(ids[i]);
        }
    }

    private static void begin(RecordWriter records, int number, int lowBits) throws IOException {
        records.continueOrBegin(RecordType.OPERATIONS);
        records.putSmall((Integer.toUnsignedLong(number) << 2) | lowBits);
    }
}
