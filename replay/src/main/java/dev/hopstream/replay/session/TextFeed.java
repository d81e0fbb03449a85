package dev.hopstream.replay.session;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hopstream.ingest.protocol.ProtocolReader;
import dev.hopstream.output.protocol.ProtocolWriter;
import dev.hopstream.ringbuffer.names.Dictionary;
import dev.hopstream.ringbuffer.names.VertexNames;
import dev.hopstream.ringbuffer.pipeline.Pipeline;
import dev.hopstream.ringbuffer.timing.Meter;
import dev.hopstream.ringbuffer.warmup.WarmUpRun;
import dev.hopstream.solver.edges.EdgeList;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** Sends protocol text through a pipeline. Batches that have already arrived are read while earlier ones are answered. */
final class TextFeed {
    private final ProtocolReader reader;
    private @Nullable Pipeline pipeline;

    TextFeed(InputStream text, String name, @Nullable Meter meter, @Nullable Dictionary names) {
        InputStream watched = meter == null ? text : meter.watch(text);
        InputStream polite = new FilterInputStream(watched) {
            /** The client may be waiting for answers before it sends more. */
            @Override
            public int read(byte[] bytes, int offset, int length) throws IOException {
                if (pipeline != null) {
                    pipeline.finishBatches();
                }
                return in.read(bytes, offset, length);
            }
        };
        reader = new ProtocolReader(polite, name, names);
    }

    ProtocolReader reader() {
        return reader;
    }

    EdgeList readGraph() throws IOException {
        EdgeList edges = new EdgeList();
        reader.readGraph(edges);
        return edges;
    }

    /** Reads batches until the text ends, or has a bad line, and answers all that came before. */
    void sendTo(Pipeline target) throws IOException {
        pipeline = target;
        target.runThrough(reader::readBatches);
    }

    /** Warm-up batches as text, so that the parser is compiled too. Any names go into a dictionary of their own. */
    static WarmUpRun.Medium medium(boolean named) {
        Dictionary scratch = named ? new Dictionary() : null;
        return batches -> {
            ByteArrayOutputStream text = new ByteArrayOutputStream();
            batches.sendTo(new ProtocolWriter(text, VertexNames.NUMBERS));
            byte[] bytes =
                    named ? text.toString(UTF_8).replace(" ", " rehearsal:").getBytes(UTF_8) : text.toByteArray();
            return (pipeline, meter) ->
                    new TextFeed(new ByteArrayInputStream(bytes), "warm-up", meter, scratch).sendTo(pipeline);
        };
    }
}
