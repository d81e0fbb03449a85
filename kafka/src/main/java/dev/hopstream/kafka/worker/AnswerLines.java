package dev.hopstream.kafka.worker;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hopstream.output.protocol.AnswerWriter;
import dev.hopstream.ringbuffer.events.AnswerSink;
import dev.hopstream.ringbuffer.names.VertexNames;
import dev.hopstream.solver.edges.VertexList;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;

/** Keeps answers as lines of the protocol. There -2 is both a list that is too large and a distance that is too far, so it marks the first. */
final class AnswerLines implements AnswerSink {
    /** In place of the line of a list that is too large. No answer is spelled so. */
    static final String TOO_LARGE = "too large";

    private final ByteArrayOutputStream text = new ByteArrayOutputStream();
    private final AnswerWriter writer = new AnswerWriter(text);
    private final BitSet tooLarge = new BitSet();
    private int lines;

    @Override
    public void begin(VertexNames names, long batches) {
        writer.begin(names, batches);
    }

    @Override
    public void answer(int distance) {
        lines++;
        writer.answer(distance);
    }

    @Override
    public void answers(int[] distances, int count) {
        lines += count;
        writer.answers(distances, count);
    }

    @Override
    public void answer(VertexList list) {
        tooLarge.set(lines++, list instanceof VertexList.TooLarge);
        writer.answer(list);
    }

    @Override
    public void endBatch() throws IOException {
        writer.endBatch();
    }

    @Override
    public AnswerSink forWarmUp() {
        return writer.forWarmUp();
    }

    /** The size of what {@link #take} would give. */
    int bytes() {
        return text.size();
    }

    /** The lines since the last call. Call it between batches. */
    Iterator<String> take() {
        List<String> taken = new ArrayList<>(text.toString(UTF_8).lines().toList());
        tooLarge.stream().forEach(line -> taken.set(line, TOO_LARGE));
        text.reset();
        tooLarge.clear();
        lines = 0;
        return taken.iterator();
    }
}
