package dev.hopstream.ingest.protocol;

import dev.hopstream.ingest.text.Faults;
import dev.hopstream.ingest.text.Ids;
import dev.hopstream.ingest.text.LineScanner;
import dev.hopstream.ringbuffer.engine.Request;
import dev.hopstream.ringbuffer.events.Line;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.events.OperationSink;
import dev.hopstream.ringbuffer.events.Unfinished;
import dev.hopstream.ringbuffer.feedback.BadInputException;
import dev.hopstream.ringbuffer.names.Dictionary;
import dev.hopstream.ringbuffer.names.VertexNames;
import dev.hopstream.ringbuffer.state.Workload;
import dev.hopstream.ringbuffer.window.JumpCheck;
import dev.hopstream.solver.edges.EdgeSink;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads the contest protocol, as docs/protocol.md describes it. */
public final class ProtocolReader implements Workload {
    private static final int LOWER_CASE = 0x20;
    private static final int SAMPLE_LINES = 200;
    private static final int MOST_HELD_LINES = 1_000_000;

    private final LineScanner lines;
    private final Spelling spelling;
    private final ScannedOperands withoutVertices;
    private final String name;
    private final boolean isWeighted;
    private boolean wholeBatches;
    private Supplier<JumpCheck> jumpChecks = () -> JumpCheck.NONE;

    /** The open batch's, once that has had a T. */
    private @Nullable JumpCheck jumps;

    /** Lines with one operand that began the input, and turned out to begin a batch. */
    private final List<String> heldLines = new ArrayList<>();

    /** The current line has been looked at, but not read. */
    private boolean lineHeld;

    /** Whether the last batch that was begun has had its F. */
    private boolean hasF;

    /** For text without weights. */
    public ProtocolReader(InputStream in, String name, @Nullable Dictionary dictionary) {
        this(in, name, dictionary, false);
    }

    /** The name stands for the input in messages. With a dictionary, vertices are names. */
    public ProtocolReader(InputStream in, String name, @Nullable Dictionary dictionary, boolean isWeighted) {
        this.isWeighted = isWeighted;
        lines = new LineScanner(in, name);
        spelling = dictionary == null
                ? new IdSpelling(lines, isWeighted)
                : new NameSpelling(lines, dictionary, isWeighted);
        withoutVertices = new ScannedOperands(lines, isWeighted);
        this.name = name;
    }

    /** Whether most of the text's first lines have two vertices that are not both ids. A few such lines are mistakes. */
    public static boolean seemsNamed(InputStream in, String name) throws IOException {
        LineScanner lines = new LineScanner(in, name);
        int balance = 0;
        boolean inBatches = false;
        for (int line = 0; line < SAMPLE_LINES && lines.nextLine(); line += lines.peek() == '#' ? 0 : 1) {
            String text = lines.rest();
            inBatches |= text.equalsIgnoreCase("S");
            List<String> ends = NameFields.of(
                    text.substring(inBatches ? Math.min(1, text.length()) : 0).trim());
            // A third field that is a number is a weight or a limit.
            if (lines.peek() != '#'
                    && (ends.size() == 2
                            || (ends.size() == 3
                                    && Ids.isId(ends.get(2))
                                    && (inBatches || Operation.beginning(text) == null)))) {
                balance += ends.stream().allMatch(Ids::isId) ? -1 : 1;
            }
        }
        return balance > 0;
    }

    @Override
    public boolean isWeighted() {
        return isWeighted;
    }

    @Override
    public VertexNames names() {
        return spelling.names();
    }

    /** Has it say so, once, if a line is probably not what its sender meant. */
    public void onDoubt(Consumer<String> warnings) {
        spelling.onDoubt(doubt -> warnings.accept("warning: " + name + ", " + doubt));
    }

    /** From now on a batch that is not whole is a fault, and is never ended. */
    public void requireWholeBatches() {
        wholeBatches = true;
    }

    /** From now on a T is a bad line if its batch's check refuses it. */
    void checkJumpsBy(Supplier<JumpCheck> forEachBatch) {
        jumpChecks = forEachBatch;
    }

    @Override
    public void readGraph(EdgeSink sink) throws IOException {
        if (!readEdges(sink)) {
            throw new BadInputException(
                    name + ": the input ended before S; end the initial graph with a line that says S");
        }
    }

    /** Reads edges up to S or the end of input, and returns whether there was an S. */
    public boolean readEdges(EdgeSink sink) throws IOException {
        while (nextOtherLine(sink)) {
            if (spelling.isEdge()) {
                spelling.readEdge(sink);
                continue;
            }
            String field = lines.field();
            if (!field.equalsIgnoreCase("S")) {
                if (GivenOperands.areBatchLine(NameFields.of(lines.rest()), false, isWeighted)) {
                    throw lines.fault(Spelling.LACKS_S);
                }
                throw lines.fault(
                        "expected an edge or S, not " + Faults.quote(field)
                                + "; the initial graph is two ids a line, or two names with --names, and S ends it; give other graph files with --graph");
            }
            lines.letter();
            IdSpelling.requireLineEnd(lines);
            return true;
        }
        return false;
    }

    /** Passes over an initial graph if one comes next, and returns whether one did. */
    public boolean skipAnyGraph() throws IOException {
        lineHeld = nextLine(false);
        // Among names, a line such as "X a", or with weights "Q a 1", may be an edge or an operation. The next line of
        // another form tells.
        while (lineHeld
                && !names().areNumbers()
                && mayBeOperation(lines.rest())
                && !startsBatch(lines.rest())
                && heldLines.size() < MOST_HELD_LINES) {
            heldLines.add(lines.rest());
            lineHeld = false;
            lineHeld = nextLine(false);
        }
        if (!lineHeld || startsBatch(lines.rest())) {
            return false;
        }
        heldLines.clear();
        while (nextLine(false)) {
            if (lines.rest().equalsIgnoreCase("S")) {
                return true;
            }
            if (NameFields.of(lines.rest()).size() != (isWeighted ? 3 : 2)) {
                throw lines.fault(
                        "expected an edge or S, since the input began as a graph does; send a whole graph, or only batches");
            }
        }
        throw new BadInputException(name + ": the input ended before S; send a whole graph, or only batches");
    }

    /** A bad line ends the open batch, as the end of input does, so that the queries before it are answered. */
    @Override
    public boolean readBatch(OperationSink sink) throws IOException {
        hasF = false;
        jumps = null;
        spelling.beginBatch();
        long operations = heldLines.isEmpty() ? 0 : sendHeldLines(sink);
        try {
            while (!hasF) {
                int plain = lineHeld ? 0 : spelling.readPlainOperations(sink);
                operations += plain;
                if (plain == 0) {
                    if (!nextLine(false)) {
                        break;
                    }
                    operations += readLine(sink);
                }
            }
        } catch (BadInputException fault) {
            if (operations > 0 && !wholeBatches) {
                spelling.flush(sink);
                sink.endUnfinishedBatch(Unfinished.NO_F);
            }
            throw fault;
        }
        spelling.flush(sink);
        if (hasF && !lines.lacksLineEnd()) {
            sink.endBatch();
        } else if (hasF || operations > 0) {
            endUnfinished(sink, operations);
        }
        return hasF || operations > 0;
    }

    /** After a bad line, passes over the rest of its batch. Returns false if the input ends first. */
    boolean skipRestOfBatch() throws IOException {
        for (boolean more = true; more && !hasF; ) {
            long before = lines.lineNumber();
            try {
                more = nextLine(false);
                hasF = more && takesF();
            } catch (BadInputException unreadable) {
                more = lines.lineNumber() > before;
            }
        }
        return hasF && !(wholeBatches && lines.lacksLineEnd());
    }

    /** Returns how many operations the line had. */
    private int readLine(OperationSink sink) throws IOException {
        hasF = takesF();
        if (hasF) {
            IdSpelling.requireLineEnd(lines);
            return 0;
        }
        Operation operation = takeLetter();
        if (operation == Operation.MOVE_CLOCK) {
            readMoveOfClock(sink);
        } else {
            spelling.readOperation(operation, sink);
        }
        return 1;
    }

    private void readMoveOfClock(OperationSink sink) throws IOException {
        spelling.flush(sink);
        Line line = withoutVertices.read(Operation.MOVE_CLOCK);
        requireNoJump(line, lines::fault);
        sink.operation(line);
    }

    private void requireNoJump(Line line, Function<String, BadInputException> fault) throws BadInputException {
        jumps = jumps != null ? jumps : jumpChecks.get();
        Optional<String> refusal = jumps.refusal(line);
        if (refusal.isPresent()) {
            throw fault.apply(refusal.get());
        }
    }

    /** Reads the plain edges that come next, and then moves to the next line. Returns false at the end of input. */
    private boolean nextOtherLine(EdgeSink sink) throws IOException {
        boolean more = !lineHeld;
        while (more) {
            more = spelling.readPlainEdges(sink) > 0;
        }
        return nextLine(true);
    }

    private int sendHeldLines(OperationSink sink) throws IOException {
        List<String> held = List.copyOf(heldLines);
        heldLines.clear();
        for (String line : held) {
            Request request;
            try {
                request = GivenOperands.read(
                        Objects.requireNonNull(Operation.beginning(line)),
                        NameFields.of(line.substring(1).trim()),
                        true,
                        isWeighted);
                requireNoJump(request.line(), BadInputException::new);
            } catch (BadInputException fault) {
                throw new BadInputException(name + ", in the line " + Faults.quote(line) + ": " + fault.getMessage());
            }
            sink.operation(request.resolve((Dictionary) names()));
        }
        return held.size();
    }

    private boolean mayBeOperation(String line) {
        Operation operation = Operation.beginning(line);
        return operation != null
                && (isWeighted
                        ? GivenOperands.areBatchLine(NameFields.of(line), true, true)
                        : operation.operands().size() == 1);
    }

    private boolean takesF() {
        return (lines.peek() | LOWER_CASE) == 'f' && lines.letter() != 0;
    }

    private boolean startsBatch(String line) {
        return line.equalsIgnoreCase("F")
                || (Operation.beginning(line) != null
                        && (names().areNumbers()
                                || !endAnEdge(NameFields.of(line.substring(1).trim()))));
    }

    /** Whether these fields, after a letter that is taken for a name, make an edge. */
    private boolean endAnEdge(List<String> fields) {
        return isWeighted ? fields.size() == 2 && Ids.isId(fields.get(1)) : fields.size() == 1;
    }

    private void endUnfinished(OperationSink sink, long operations) throws IOException {
        Unfinished why = lines.lacksLineEnd() ? Unfinished.NO_LINE_END : Unfinished.NO_F;
        if (wholeBatches) {
            throw new BadInputException(name + ": the last batch is not whole (" + why.reason() + "; operations: "
                    + operations + "), so it was neither answered nor kept; send all of it again");
        }
        sink.endUnfinishedBatch(why);
    }

    private Operation takeLetter() throws BadInputException {
        Operation operation = Operation.ofLetter(lines.peek());
        if (operation == null || lines.letter() == 0) {
            throw unknownOperation();
        }
        return operation;
    }

    private BadInputException unknownOperation() {
        return lines.fault("unknown operation " + Faults.quote(lines.field())
                + "; a line starts with " + Operation.letters(any -> true) + " or F"
                + (Ids.isId(lines.field()) || lines.field().equalsIgnoreCase("S")
                        ? " once the graph has come, as it has with --graph or --resume"
                        : ""));
    }

    private boolean nextLine(boolean inGraph) throws IOException {
        if (lineHeld) {
            lineHeld = false;
            return true;
        }
        while (lines.nextLine()) {
            if (lines.peek() != '#') {
                return true;
            }
            if (inGraph) {
                spelling.checkComment();
            }
        }
        return false;
    }
}
