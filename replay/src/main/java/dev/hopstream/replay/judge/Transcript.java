package dev.hopstream.replay.judge;

import static java.nio.charset.StandardCharsets.UTF_8;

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
import dev.hopstream.ringbuffer.feedback.RequestException;
import dev.hopstream.solver.edges.EdgeList;
import java.io.Closeable;
import java.io.DataInputStream;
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

    /** For each query, whether its answer lists vertices. */
    private final Spool listings = new Spool();

    /** The lines that the program gave for those queries, each after its length. */
    private final Spool replies = new Spool();

    private long lists;
    private long repliesKept;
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

    boolean nextListsVertices() throws IOException {
        return listings.in().readBoolean();
    }

    /** Keeps the program's line for a query that lists vertices, to be checked once the clock has stopped. */
    synchronized void keepReply(String line) throws IOException {
        if (!replies.isRead()) {
            byte[] bytes = line.getBytes(UTF_8);
            replies.out().writeInt(bytes.length);
            replies.out().write(bytes);
            repliesKept++;
        }
    }

    synchronized boolean hasReplies() {
        return repliesKept > 0;
    }

    /** Null after the last. From now on no more are kept. */
    synchronized @Nullable String nextReply() throws IOException {
        DataInputStream in = replies.in();
        return repliesKept-- > 0 ? new String(in.readNBytes(in.readInt()), UTF_8) : null;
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
                prompts;
                listings;
                replies) {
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
        if (lists > 0) {
            throw new RequestException(
                    answerFile + " cannot hold paths or neighbourhoods; leave it out, and the answers are computed");
        }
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
            public void operation(Operation operation, int from, int to, int hops) throws IOException {
                writer.operation(operation, from, to, hops);
                next.operation(operation, from, to, hops);
                if (operation.isQuery()) {
                    queries++;
                    lists += operation.listsVertices() ? 1 : 0;
                    listings.out().writeBoolean(operation.listsVertices());
                }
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
