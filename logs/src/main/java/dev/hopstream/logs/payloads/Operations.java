package dev.hopstream.logs.payloads;

import dev.hopstream.logs.framing.Damage;
import dev.hopstream.logs.framing.RecordReader;
import dev.hopstream.logs.framing.RecordType;
import dev.hopstream.logs.framing.RecordWriter;
import dev.hopstream.ringbuffer.events.Effect;
import dev.hopstream.ringbuffer.events.Line;
import dev.hopstream.ringbuffer.events.LogCodes;
import dev.hopstream.ringbuffer.events.Operand;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.events.OperationBlock;
import dev.hopstream.ringbuffer.events.Shape;
import dev.hopstream.ringbuffer.journal.LoggedOperation;
import dev.hopstream.ringbuffer.window.Window;
import dev.hopstream.solver.edges.VertexList;
import dev.hopstream.solver.edges.Weights;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The payload of operations records. An operation's vertices may span records, so one instance reads a log from start to end. */
public final class Operations {
    @FunctionalInterface
    public interface Sink {
        void operation(LoggedOperation operation) throws IOException;
    }

    /** In an entry's lowest two bits: its kind follows as a number of its own. */
    private static final int EXTENDED = 3;

    private static final int LONGEST_STRETCH = 1024;

    private final IntArrayList path = new IntArrayList();
    private final IntArrayList avoided = new IntArrayList();

    /** Writes a basic operation. The answer means something only for a query, which must not have timed out. */
    public static void write(RecordWriter records, Operation operation, int from, int to, int answer)
            throws IOException {
        begin(records, from, operation.code());
        records.putId(to);
        records.putTinyIf(operation == Operation.QUERY, Integer.toUnsignedLong(answer + 1));
    }

    /** Writes a block of basic operations into one record. The answers are those of its queries, in order, and none has timed out. */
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
        Line line = logged.line();
        Operation operation = line.operation();
        if (line.isBasic() && !logged.isTimedOut()) {
            write(records, operation, line.from(), line.to(), logged.answer());
            return;
        }
        writeStretches(records, LogCodes.AVOIDED, line.without());
        if (operation.shape().hasPaths()) {
            writeStretches(records, LogCodes.ON_PATHS, logged.details());
        }
        begin(records, line.from(), EXTENDED);
        if (logged.isTimedOut()) {
            records.put(LogCodes.TIMED_OUT);
        } else if (line.hasWeight()) {
            records.put(LogCodes.WEIGHTED);
        }
        records.put(operation.code());
        for (Operand operand : operation.operands()) {
            switch (operand) {
                case TO -> records.putId(line.to());
                case COUNT -> records.put(line.count());
                case HOPS, LIMIT -> putHops(records, line.hops());
                case TIME -> {
                    records.putTime(line.time());
                    records.put(line.count());
                }
                case FROM, WITHOUT, IN, KEEP, WEIGHT -> {}
            }
        }
        if (line.hasWeight()) {
            records.put(line.weight());
        }
        if (operation.isQuery() && !logged.isTimedOut()) {
            records.put(logged.answer() - (long) VertexList.TooLarge.NUMBER);
        }
        if (LoggedOperation.hasChecksum(operation, logged.answer())) {
            records.putId(logged.details()[0]);
        }
    }

    /** Reads the rest of the record, and refuses what a log with weights, or one without, cannot hold. */
    public void read(RecordReader record, boolean isWeighted, Sink sink) throws IOException {
        while (record.hasMore()) {
            long first = record.number();
            LoggedOperation logged = readItem(record, first);
            if (logged == null) {
                continue;
            }
            boolean isExtended = (first & 3) == EXTENDED;
            if (isWeighted || isExtended) {
                requireFit(record, logged, isWeighted);
            } else {
                LoggedWeights.requireDistance(record, logged.answer(), false);
            }
            sink.operation(logged);
        }
    }

    /** For a reader that does not yet know whether the log has weights. No engine may be given these operations. */
    public void skim(RecordReader record, Sink sink) throws IOException {
        while (record.hasMore()) {
            LoggedOperation logged = readItem(record, record.number());
            if (logged != null) {
                sink.operation(logged);
            }
        }
    }

    /** Call it after damage, which may have taken the rest of a path. */
    public void forgetPath() {
        path.clear();
        avoided.clear();
    }

    public static Operation kindOf(RecordReader record, long kind) throws Damage {
        record.require(Operation.isCode(kind), "an operation is of no known kind");
        return Operation.of((int) kind);
    }

    public static void putHops(RecordWriter records, int hops) {
        records.put(hops == Operation.ANY_HOPS ? 0 : hops + 1L);
    }

    public static int readHops(RecordReader record) throws Damage {
        long stored = record.number();
        record.require(stored <= Operation.ANY_HOPS, "a limit is too large");
        return stored == 0 ? Operation.ANY_HOPS : (int) stored - 1;
    }

    public static int readCount(RecordReader record) throws Damage {
        int count = record.id();
        record.require(count >= 0, "a count is too large");
        return count;
    }

    /** Reads the item that starts with this number. Returns null if it only lists vertices for the next operation. */
    private @Nullable LoggedOperation readItem(RecordReader record, long first) throws Damage {
        int from = record.id(first >>> 2);
        if ((first & 3) != EXTENDED) {
            return readBasic(record, Operation.of((int) (first & 3)), from);
        }
        long kind = record.number();
        if (kind == LogCodes.ON_PATHS || kind == LogCodes.AVOIDED) {
            for (long left = first >>> 2; left > 0; left--) {
                (kind == LogCodes.ON_PATHS ? path : avoided).add(record.id());
            }
            return null;
        }
        if (kind == LogCodes.TIMED_OUT) {
            return readTimedOut(record, kindOf(record, record.number()), from);
        }
        return kind == LogCodes.WEIGHTED
                ? readWeighted(record, kindOf(record, record.number()), from)
                : readExtended(record, kindOf(record, kind), from);
    }

    private static void requireFit(RecordReader record, LoggedOperation logged, boolean isWeighted) throws Damage {
        Operation operation = logged.operation();
        Shape shape = operation.shape();
        if (operation.effect() == Effect.ADD) {
            LoggedWeights.requireAsLog(record, logged.line().hasWeight(), isWeighted);
        }
        record.require(!isWeighted || operation.takesWeights(), "an operation cannot be in a log with weights");
        if (isWeighted && (shape == Shape.DISTANCE || shape == Shape.PATH) && !logged.isTimedOut()) {
            LoggedWeights.requireDistance(record, logged.answer(), true);
        }
        record.require(
                !shape.hasPaths() || shape.fits(logged.answer(), logged.details().length, isWeighted),
                "a path is out of place");
    }

    private LoggedOperation readBasic(RecordReader record, Operation operation, int from) throws Damage {
        int to = record.id();
        int answer = operation == Operation.QUERY ? record.id() - 1 : 0;
        record.require(answer >= Weights.TOO_FAR, "an answer is too large");
        record.require(path.isEmpty() && avoided.isEmpty(), "a path is out of place");
        return new LoggedOperation(new Line(operation, from, to), answer);
    }

    private LoggedOperation readWeighted(RecordReader record, Operation operation, int from) throws Damage {
        record.require(operation.effect() == Effect.ADD, "only an add can have a weight");
        record.require(path.isEmpty(), "a path is out of place");
        Line line = readOperands(record, operation, from);
        return new LoggedOperation(line.weighing(LoggedWeights.read(record)), 0);
    }

    private LoggedOperation readExtended(RecordReader record, Operation operation, int from) throws Damage {
        Line line = readOperands(record, operation, from);
        int answer = operation.isQuery() ? record.id() + VertexList.TooLarge.NUMBER : 0;
        record.require(answer >= VertexList.TooLarge.NUMBER, "an answer is too large");
        record.require(path.isEmpty() || operation.shape().hasPaths(), "a path is out of place");
        int[] details = LoggedOperation.hasChecksum(operation, answer) ? new int[] {record.id()} : path.toIntArray();
        forgetPath();
        return new LoggedOperation(line, answer, details);
    }

    private LoggedOperation readTimedOut(RecordReader record, Operation operation, int from) throws Damage {
        record.require(operation.changesNothing(), "only a read can time out");
        record.require(path.isEmpty(), "a path is out of place");
        Line line = readOperands(record, operation, from);
        forgetPath();
        return new LoggedOperation(line, VertexList.TimedOut.NUMBER);
    }

    private Line readOperands(RecordReader record, Operation operation, int from) throws Damage {
        int to = from;
        int hops = Operation.ANY_HOPS;
        int count = 0;
        long time = 0;
        for (Operand operand : operation.operands()) {
            switch (operand) {
                case TO -> to = record.id();
                case COUNT -> count = readCount(record);
                case HOPS, LIMIT -> hops = readHops(record);
                case TIME -> {
                    time = record.time();
                    count = readCount(record);
                    record.require(time != Window.NO_TIME, "a time is missing");
                }
                case FROM, WITHOUT, IN, KEEP, WEIGHT -> {}
            }
        }
        record.require(avoided.isEmpty() || operation.has(Operand.WITHOUT), "avoided vertices are out of place");
        return new Line(operation, from, to, hops, count, avoided.toIntArray(), time);
    }

    private static void writeStretches(RecordWriter records, int kind, int[] ids) throws IOException {
        for (int i = 0; i < ids.length; i++) {
            if (i % LONGEST_STRETCH == 0) {
                begin(records, Math.min(LONGEST_STRETCH, ids.length - i), EXTENDED);
                records.put(kind);
            }
            records.putId(ids[i]);
        }
    }

    private static void begin(RecordWriter records, int number, int lowBits) throws IOException {
        records.continueOrBegin(RecordType.OPERATIONS);
        records.putSmall((Integer.toUnsignedLong(number) << 2) | lowBits);
    }
}
