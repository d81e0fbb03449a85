package dev.hopstream.output.protocol;

import dev.hopstream.output.text.Quoting;
import dev.hopstream.output.text.TextBuffer;
import dev.hopstream.ringbuffer.events.AnswerLimits;
import dev.hopstream.ringbuffer.events.AnswerSink;
import dev.hopstream.ringbuffer.names.VertexNames;
import dev.hopstream.solver.edges.CapacityException;
import dev.hopstream.solver.edges.VertexList;
import java.io.IOException;
import java.io.OutputStream;
import java.util.function.Consumer;

/** Prints answers one a line. It holds them until the batch ends, as the client may not be reading before then. */
public final class AnswerWriter implements AnswerSink {
    private static final int MOST_BYTES = 1 << 30;

    private final OutputStream out;
    private final TextBuffer text = new TextBuffer();

    private final boolean acknowledges;
    private final Consumer<String> warnings;
    private VertexNames names = VertexNames.NUMBERS;
    private long batches;

    /** The warm-up's copy writes no bytes, but does so to the real stream, so that the code is compiled for that stream's class. */
    private int mostPassedOn = Integer.MAX_VALUE;

    private boolean hasRefusedAnswer;
    private boolean hasRefusedWatch;

    public AnswerWriter(OutputStream out) {
        this(out, false, warning -> {});
    }

    /** If it acknowledges, each batch's answers end with F and the batch's number. */
    public AnswerWriter(OutputStream out, boolean acknowledges, Consumer<String> warnings) {
        this.out = out;
        this.acknowledges = acknowledges;
        this.warnings = warnings;
    }

    @Override
    public void begin(VertexNames vertexNames, long batchesBefore) {
        names = vertexNames;
        batches = batchesBefore;
    }

    /** Stands in place of a whole batch's answers. */
    public void refuse(String cause) throws IOException {
        text.put("E ").put(Quoting.forTerminal(cause)).put('\n').drainTo(out);
    }

    public void ready() throws IOException {
        text.put('R').put('\n').drainTo(out);
    }

    @Override
    public AnswerSink forWarmUp() {
        AnswerWriter scratch = new AnswerWriter(out, acknowledges, warning -> {});
        scratch.mostPassedOn = 0;
        return scratch;
    }

    @Override
    public void answer(int distance) {
        text.number(distance).put('\n');
    }

    @Override
    public void refusedWatch() {
        hasRefusedWatch = true;
        answer(VertexList.TooLarge.NUMBER);
    }

    @Override
    public void answers(int[] distances, int count) {
        text.numberLines(distances, count);
    }

    @Override
    public void answer(VertexList list) {
        hasRefusedAnswer |= list instanceof VertexList.TooLarge;
        int start = text.size();
        list.spell(number -> (text.size() == start ? text : text.put(' ')).number(number), this::putVertex);
        text.put('\n');
    }

    @Override
    public void endBatch() throws IOException {
        batches++;
        endUnnumberedBatch();
    }

    /** Its acknowledgement repeats the last number. */
    @Override
    public void endUnnumberedBatch() throws IOException {
        if (acknowledges) {
            text.put('F').put(' ').number(batches).put('\n');
        }
        if (hasRefusedAnswer) {
            hasRefusedAnswer = false;
            warnings.accept("warning: batch " + batches + " has -2 for each answer that is too large; "
                    + AnswerLimits.STATED.explain());
        }
        if (hasRefusedWatch) {
            hasRefusedWatch = false;
            warnings.accept("warning: batch " + batches + " has -2 for each W that was refused; "
                    + AnswerLimits.TOO_MANY_WATCHES);
        }
        text.drainTo(out, mostPassedOn);
    }

    private void putVertex(int id) {
        ProtocolWriter.putVertex(text.put(' '), id, names);
        if (text.size() > MOST_BYTES) {
            throw new CapacityException("a batch's answers take at most 1 GiB as text; send smaller batches");
        }
    }
}
