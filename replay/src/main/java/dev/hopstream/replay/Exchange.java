package dev.hopstream.replay;

import dev.hopstream.ingest.Operation;
import dev.hopstream.ingest.OperationSink;
import dev.hopstream.ingest.Workload;
import dev.hopstream.output.ProtocolWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Text to send to a program, and how many lines it owes in return. */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and too large to copy.
record Exchange(byte[] text, int lines) {
    /** The graph and then each batch, made beforehand so that making them is not timed. */
    static List<Exchange> of(Workload workload) throws IOException {
        List<Exchange> exchanges = new ArrayList<>();
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        ProtocolWriter writer = new ProtocolWriter(text);
        workload.readGraph(writer);
        writer.endGraph();
        exchanges.add(new Exchange(text.toByteArray(), 1));
        text.reset();
        workload.readBatches(new OperationSink() {
            private int queries;

            @Override
            public void operation(Operation operation, int from, int to) throws IOException {
                writer.operation(operation, from, to);
                queries += operation == Operation.QUERY ? 1 : 0;
            }

            @Override
            public void endBatch() throws IOException {
                writer.endBatch();
                exchanges.add(new Exchange(text.toByteArray(), queries));
                text.reset();
                queries = 0;
            }
        });
        return exchanges;
    }
}
