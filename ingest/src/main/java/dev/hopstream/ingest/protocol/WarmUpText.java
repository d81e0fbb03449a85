package dev.hopstream.ingest.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hopstream.ringbuffer.events.OperationSink;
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
        String beforeVertex = hasNames ? "warm-up:" : "";
        StringBuilder text = new StringBuilder();
        IntArrayList batchEnds = new IntArrayList();
        OperationSink.Handler lines = line -> text.append(line.spell(id -> beforeVertex + Integer.toUnsignedString(id)))
                .append('\n');
        batches.sendTo(
                OperationSink.of(lines, () -> batchEnds.add(text.append("F\n").length())));

        byte[] bytes = text.toString().getBytes(UTF_8);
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
