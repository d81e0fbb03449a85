package dev.hopstream.replay.judge;

import dev.hopstream.ingest.protocol.ProtocolReader;
import dev.hopstream.ingest.text.InputFiles;
import dev.hopstream.replay.recording.Recording;
import dev.hopstream.replay.recording.RecordingSource;
import dev.hopstream.ringbuffer.events.OperationSink;
import dev.hopstream.ringbuffer.feedback.Feedback;
import dev.hopstream.ringbuffer.names.Dictionary;
import dev.hopstream.ringbuffer.names.VertexNames;
import dev.hopstream.ringbuffer.state.Workload;
import dev.hopstream.solver.edges.EdgeSink;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The workload that a program is judged on. It is read afresh each time that it is needed, and never held. */
public sealed interface JudgedWorkload {
    @FunctionalInterface
    interface Reading<T> {
        T from(Workload workload) throws IOException;
    }

    <T> T read(Reading<T> reading) throws IOException;

    /** Null if the right answers are to be computed. */
    @Nullable
    Path answers();

    List<Path> files();

    final class OfRecording implements JudgedWorkload {
        private final RecordingSource source;
        private Feedback feedback;

        public OfRecording(RecordingSource source, Feedback feedback) {
            this.source = source;
            this.feedback = feedback;
        }

        @Override
        public <T> T read(Reading<T> reading) throws IOException {
            try (Recording recording = Recording.openWhole(source, feedback)) {
                T result = reading.from(recording.workload());
                if (recording.log() != null) {
                    Recording.tellWhatTextLeavesOut(recording.log(), feedback);
                }
                feedback = feedback.withoutWarnings();
                return result;
            }
        }

        @Override
        public @Nullable Path answers() {
            return null;
        }

        @Override
        public List<Path> files() {
            return List.of(source.path());
        }
    }

    /** The contest's own files, whose operations go in batches of a fixed size. */
    record OfContest(Path init, Path operations, @Nullable Path answers, boolean hasNames, boolean isWeighted)
            implements JudgedWorkload {
        private static final int BATCH = 1000;

        @Override
        public <T> T read(Reading<T> reading) throws IOException {
            try (InputStream edges = InputFiles.open(init);
                    InputStream batches = InputFiles.open(operations)) {
                Dictionary names = new RecordingSource(init, hasNames, isWeighted).dictionaryForText();
                return reading.from(joined(
                        new ProtocolReader(edges, init.toString(), names, isWeighted),
                        new ProtocolReader(batches, operations.toString(), names, isWeighted)));
            }
        }

        @Override
        public List<Path> files() {
            return Stream.of(init, operations, answers).filter(Objects::nonNull).toList();
        }

        /** It sends all the batches at the first call. */
        private static Workload joined(ProtocolReader graph, ProtocolReader batches) {
            return new Workload() {
                private long sent;

                @Override
                public VertexNames names() {
                    return graph.names();
                }

                @Override
                public boolean isWeighted() {
                    return graph.isWeighted();
                }

                @Override
                public void readGraph(EdgeSink sink) throws IOException {
                    graph.readEdges(sink);
                }

                @Override
                public boolean readBatch(OperationSink sink) throws IOException {
                    OperationSink.Handler rebatch = line -> {
                        sink.operation(line);
                        if (++sent % BATCH == 0) {
                            sink.endBatch();
                        }
                    };
                    batches.readBatches(OperationSink.of(rebatch, () -> {}));
                    if (sent % BATCH != 0) {
                        sink.endBatch();
                    }
                    return false;
                }
            };
        }
    }
}
