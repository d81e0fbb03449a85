package dev.hopstream.output.protocol;

import dev.hopstream.output.text.TextBuffer;
import dev.hopstream.ringbuffer.events.AnswerSink;
import java.io.IOException;
import java.io.OutputStream;

/** Prints answers one a line. It holds them until the batch ends, as the client may not be reading before then. */
public final class AnswerWriter implements AnswerSink {
    private final OutputStream out;
    private final TextBuffer text = new TextBuffer();

    public AnswerWriter(OutputStream out) {
        this.out = out;
    }

    public void ready() throws IOException {
        text.put('R').put('\n').drainTo(out);
    }

    @Override
    public AnswerSink standIn() {
        return new AnswerWriter(OutputStream.nullOutputStream());
    }

    @Override
    public void answer(int distance) {
        text.number(distance).put('\n');
    }

    @Override
    public void endBatch() throws IOException {
        text.drainTo(out);
    }
}
