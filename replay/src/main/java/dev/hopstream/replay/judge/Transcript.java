package dev.hopstream.replay.judge;

import dev.hopstream.ingest.protocol.AnswerFile;
import dev.hopstream.output.protocol.ProtocolWriter;
import dev.hopstream.ringbuffer.engine.Engine;
import dev.hopstream.ringbuffer.engine.EngineSettings;
import dev.hopstream.ringbuffer.engine.InitialGraph;
import dev.hopstream.ringbuffer.events.AnswerSink;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.events.OperationSink;
import dev.hopstream.ringbuffer.events.Workload;
import dev.hopstream.ringbuffer.feedback.BadInputException;
import dev.hopstream.solver.edges.EdgeList;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * What to send a program and what it should answer, made beforehand so that making it is not timed. It is kept in
 * temporary files, so that memory does not grow with the workload, and is read once from start to end.
 */
final class Transcript implements Closeable {
    /** A stretch of the text, and how many lines the program owes for it. The first is the graph. */
    record Prompt(long start, long end, long lines) {}

    private final Spool text = new Spool();
    private final Spool prompts = new Spool();
    private final Spool answers = new Spool();
    private long batches;
    private long queries;
    private long textRead;

    private Transcript() throws IOException {}

    /** Without a file of answers, they are computed. */
    static Transcript of(Workload workload, @Nullable Path answerFile) throws IOException {
        Transcript transcript = new Transcript();
        try {
            transcript.fill(workload, answerFile);
            return transcript;
        } catch (IOException | RuntimeException | Error e) {
            transcript.close();
            throw e;
        }
    }

    long batches() {
        return batches;
    }

    long queries() {
        return queries;
    }

    Prompt nextPrompt() throws IOException {
        long start = textRead;
        textRead = prompts.in().readLong();
        return new Prompt(start, textRead, prompts.in().readLong());
    }

    int nextAnswer() throws IOException {
        return answers.in().readInt();
    }

    /** Any thread may call it. */
    void readText(ByteBuffer into, long start) throws IOException {
        text.read(into, start);
    }

    @Override
    public void close() throws IOException {
        try (text;
                prompts) {
            answers.close();
        }
    }

    private void fill(Workload workload, @Nullable Path answerFile) throws IOException {
        ProtocolWriter writer = new ProtocolWriter(text.out(), workload.names());
        EdgeList edges = new EdgeList();
        workload.readGraph(edges);
        edges.forEach(writer);
        writer.endGraph();
        endPrompt(1);
        AnswerSink keep = answers.out()::writeInt;
        if (answerFile == null) {
            EngineSettings settings = new EngineSettings(Runtime.getRuntime().availableProcessors(), keep);
            try (Engine engine = Engine.open(settings, () -> new InitialGraph(edges, null))) {
                engine.runner().runThrough(sink -> workload.readBatches(copying(writer, sink)));
            }
            return;
        }
        workload.readBatches(copying(writer, OperationSink.NONE));
        long given = AnswerFile.read(answerFile, keep);
        if (given != queries) {
            throw new BadInputException(answerFile + " has " + given + " answers, but the operations have " + queries
                    + " queries; check that they belong together");
        }
    }

    private OperationSink copying(ProtocolWriter writer, OperationSink next) {
        return new OperationSink() {
            private long queriesBefore;

            @Override
            public void operation(Operation operation, int from, int to) throws IOException {
                writer.operation(operation, from, to);
                next.operation(operation, from, to);
                queries += operation == Operation.QUERY ? 1 : 0;
            }

            @Override
            public void endBatch() throws IOException {
                writer.endBatch();
                next.endBatch();
                endPrompt(queries - queriesBefore);
                queriesBefore = queries;
                batches++;
            }
        };
    }

    private void endPrompt(long lines) throws IOException {
        prompts.out().writeLong(text.size());
        prompts.out().writeLong(lines);
    }
}
