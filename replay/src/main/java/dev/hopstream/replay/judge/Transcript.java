package dev.hopstream.replay.judge;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hopstream.ingest.protocol.AnswerFile;
import dev.hopstream.output.protocol.ProtocolWriter;
import dev.hopstream.ringbuffer.engine.Engine;
import dev.hopstream.ringbuffer.engine.EngineSettings;
import dev.hopstream.ringbuffer.events.AnswerSink;
import dev.hopstream.ringbuffer.events.Line;
import dev.hopstream.ringbuffer.events.OperationSink;
import dev.hopstream.ringbuffer.feedback.BadInputException;
import dev.hopstream.ringbuffer.feedback.RequestException;
import dev.hopstream.ringbuffer.state.State;
import dev.hopstream.ringbuffer.state.Workload;
import dev.hopstream.solver.edges.EdgeList;
import dev.hopstream.solver.edges.IdPairs;
import dev.hopstream.solver.edges.VertexList;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * What to send a program and what it should answer, made beforehand so that making it is not timed. It is kept in
 * temporary files, so that memory does not grow with the workload, and each run reads it from start to end.
 */
final class Transcript implements Closeable {
    /** A stretch of the text, and how many lines the program owes for it. The first is the graph. */
    record Prompt(long start, long end, long lines) {}

    static final int NO_LIST = -1;

    private final Spool text = new Spool();
    private final Spool prompts = new Spool();
    /** For each query, its number, and how many vertices it lists or else {@link #NO_LIST}. */
    private final Spool answers = new Spool();

    /** The lines that the program gave for queries that list vertices, each after its length. */
    private final Spool replies = new Spool();

    private final boolean isWeighted;
    private long lists;
    private long repliesKept;
    private long batches;
    private long queries;
    private long textRead;
    private int listed;

    private Transcript(boolean isWeighted) throws IOException {
        this.isWeighted = isWeighted;
    }

    /** Without a file of answers, they are computed. The protocol can give a program only edges to start from, so the engine gets no more. */
    static Transcript of(Workload workload, @Nullable Path answerFile) throws IOException {
        Transcript transcript = new Transcript(workload.isWeighted());
        try {
            transcript.fill(workload, answerFile);
            return transcript;
        } catch (IOException | RuntimeException | Error e) {
            transcript.close();
            throw e;
        }
    }

    boolean isWeighted() {
        return isWeighted;
    }

    long batches() {
        return batches;
    }

    long queries() {
        return queries;
    }

    /** Makes it ready for another run. */
    synchronized void rewind() throws IOException {
        prompts.rewind();
        answers.rewind();
        replies.clear();
        repliesKept = 0;
        textRead = 0;
    }

    void copyTextTo(Path file) throws IOException {
        text.copyTo(file);
    }

    Prompt nextPrompt() throws IOException {
        long start = textRead;
        textRead = prompts.in().readLong();
        return new Prompt(start, textRead, prompts.in().readLong());
    }

    /** Call it after {@link #nextAnswer}. */
    int listedVertices() {
        return listed;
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
        long both = answers.in().readLong();
        listed = IdPairs.to(both);
        return IdPairs.from(both);
    }

    /** Any thread may call it. */
    void readText(ByteBuffer into, long start) throws IOException {
        text.read(into, start);
    }

    @Override
    public void close() throws IOException {
        try (text;
                prompts;
                replies) {
            answers.close();
        }
    }

    private void fill(Workload workload, @Nullable Path answerFile) throws IOException {
        ProtocolWriter writer = new ProtocolWriter(text.out(), workload.names());
        EdgeList edges = new EdgeList(isWeighted);
        workload.readGraph(edges);
        edges.forEach(writer);
        writer.endGraph();
        endPrompt(1);
        AnswerSink keep = new AnswerSink() {
            @Override
            public void answer(int distance) throws IOException {
                answers.out().writeInt(distance);
                answers.out().writeInt(NO_LIST);
            }

            @Override
            public void answer(VertexList list) throws IOException {
                answers.out().writeInt(list.number());
                answers.out().writeInt(list.ids().length);
            }
        };
        if (answerFile == null) {
            EngineSettings settings = new EngineSettings(Runtime.getRuntime().availableProcessors(), keep);
            try (Engine engine = Engine.continuing(settings, State.of(edges, null))) {
                engine.runThrough(sink -> workload.readBatches(copying(writer, sink)));
            }
            return;
        }
        workload.readBatches(copying(writer, OperationSink.NONE));
        if (lists > 0) {
            throw new RequestException(
                    answerFile + " cannot hold paths or neighbourhoods; leave it out, and the answers are computed");
        }
        long given = AnswerFile.read(answerFile, workload.isWeighted(), keep);
        if (given != queries) {
            throw new BadInputException(answerFile + " has " + given + " answers, but the operations have " + queries
                    + " queries; check that they belong together");
        }
    }

    private OperationSink copying(ProtocolWriter writer, OperationSink next) {
        return new OperationSink() {
            private long queriesBefore;

            @Override
            public void operation(Line line) throws IOException {
                writer.operation(line);
                next.operation(line);
                if (line.operation().isQuery()) {
                    queries++;
                    lists += line.operation().listsVertices() ? 1 : 0;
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
