package dev.hopstream.ingest.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hopstream.ringbuffer.events.Line;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.events.OperationSink;
import dev.hopstream.ringbuffer.events.Unfinished;
import dev.hopstream.ringbuffer.names.Dictionary;
import dev.hopstream.ringbuffer.warmup.WarmUpRun;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;

/** Spells warm-up batches as text, and plays them a batch at a time, as a client in lock step would. Any names go into a dictionary of their own. */
final class WarmUpText implements WarmUpRun.Encoding {
    private final Dictionary scratch = new Dictionary();
    private int plays;

    @Override
    public WarmUpRun.Script encode(WarmUpRun.Batches batches, boolean hasNames, boolean isWeighted) throws IOException {
        Text text = new Text(hasNames ? "warm-up:" : "");
        batches.sendTo(text);
        byte[] bytes = text.chars.toString().getBytes(UTF_8);
        IntArrayList batchEnds = text.batchEnds;
        Dictionary names = hasNames ? scratch : null;
        return runner ->
                new ProtocolSession(disguised(new Client(bytes, batchEnds)), "warm-up").run(runner, names, isWeighted);
    }

    /** Code that has been compiled for streams of several classes takes the real one too, and need not be compiled again. */
    private InputStream disguised(InputStream client) {
        return switch (plays++ % 3) {
            case 0 -> client;
            case 1 -> new DataInputStream(client);
            default -> new PushbackInputStream(client);
        };
    }

    /** It spells the usual lines itself. {@link Line#spell} would become hot, and takes the compiler as long as a light run lasts. */
    private static final class Text implements OperationSink {
        final StringBuilder chars = new StringBuilder();
        final IntArrayList batchEnds = new IntArrayList();
        private final String beforeVertex;

        Text(String beforeVertex) {
            this.beforeVertex = beforeVertex;
        }

        @Override
        public void operation(Operation operation, int from, int to) {
            putEnds(operation, from, to);
            chars.append('\n');
        }

        @Override
        public void operation(Line line) {
            if (line.hasWeight() && line.operation() == Operation.ADD) {
                putEnds(line.operation(), line.from(), line.to());
                putField("", line.weight());
            } else {
                chars.append(line.spell(id -> beforeVertex + Integer.toUnsignedString(id)));
            }
            chars.append('\n');
        }

        @Override
        public void endBatch() {
            chars.append("F\n");
            batchEnds.add(chars.length());
        }

        @Override
        public void endUnfinishedBatch(Unfinished why) {
            endBatch();
        }

        private void putEnds(Operation operation, int from, int to) {
            chars.append(operation.letter());
            putField(beforeVertex, from);
            putField(beforeVertex, to);
        }

        private void putField(String prefix, int number) {
            chars.append(' ').append(prefix).append(Integer.toUnsignedLong(number));
        }
    }

    private static final class Client extends ByteArrayInputStream {
        private final IntArrayList batchEnds;
        private int batch;

        Client(byte[] text, IntArrayList batchEnds) {
            super(text, 0, 0);
            this.batchEnds = batchEnds;
        }

        @Override
        public synchronized int read(byte[] bytes, int offset, int length) {
            if (pos == count && batch < batchEnds.size()) {
                count = batchEnds.getInt(batch++);
            }
            return super.read(bytes, offset, length);
        }
    }
}
