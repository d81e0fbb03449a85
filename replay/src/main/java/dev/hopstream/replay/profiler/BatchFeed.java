package dev.hopstream.replay.profiler;

import dev.hopstream.output.protocol.ProtocolWriter;
import dev.hopstream.replay.recording.StandIns;
import dev.hopstream.ringbuffer.events.OperationSink;
import dev.hopstream.ringbuffer.state.Workload;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;

/** A workload's batches as a client in lock step would send them: as text, and each only when the last is done. */
final class BatchFeed extends InputStream {
    private final Workload workload;
    private final ByteArrayOutputStream text = new ByteArrayOutputStream();
    private final OperationSink writer;
    private InputStream batch = nullInputStream();

    BatchFeed(Workload workload, StandIns standIns) {
        this.workload = workload;
        writer = standIns.before(new ProtocolWriter(text, workload.names()));
    }

    @Override
    public int read() throws IOException {
        return current().read();
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        return current().read(bytes, offset, length);
    }

    private InputStream current() throws IOException {
        if (batch.available() == 0 && workload.readBatch(writer)) {
            batch = new ByteArrayInputStream(text.toByteArray());
            text.reset();
        }
        return batch;
    }
}
