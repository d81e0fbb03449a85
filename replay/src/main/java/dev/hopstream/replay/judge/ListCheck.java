package dev.hopstream.replay.judge;

import dev.hopstream.ingest.protocol.AnswerFile;
import dev.hopstream.ingest.protocol.NameFields;
import dev.hopstream.ingest.text.Faults;
import dev.hopstream.output.text.Quoting;
import dev.hopstream.ringbuffer.engine.Engine;
import dev.hopstream.ringbuffer.engine.EngineSettings;
import dev.hopstream.ringbuffer.engine.InitialGraph;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.events.OperationSink;
import dev.hopstream.ringbuffer.events.Workload;
import dev.hopstream.ringbuffer.names.VertexNames;
import dev.hopstream.solver.edges.EdgeList;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * Checks the vertices that a program listed, whose count the run has already compared. Any shortest path is right, and so is any
 * order of the vertices at one distance. So it puts each claim to an engine, as a bounded query at the same version.
 */
final class ListCheck {
    /** The engine's next answer is a distance that a reply claims something about. */
    private record Claim(long batch, long query, int number, boolean isEdge, boolean isFirst, String vertex) {}

    private final Transcript transcript;
    private final VertexNames names;
    private final Queue<Claim> claims = new ArrayDeque<>();

    private Verdict.@Nullable Failed fault;
    private long batches;
    private long queries;
    private int lastDistance;

    private ListCheck(Transcript transcript, VertexNames names) {
        this.transcript = transcript;
        this.names = names;
    }

    /** The verdict on the run, unless a list was wrong before anything else was. */
    static Verdict review(Verdict verdict, Transcript transcript, Workload workload) throws IOException {
        EdgeList edges = new EdgeList();
        workload.readGraph(edges);
        ListCheck check = new ListCheck(transcript, workload.names());
        EngineSettings settings = new EngineSettings(Runtime.getRuntime().availableProcessors(), check::take);
        try (Engine engine = Engine.open(settings, () -> new InitialGraph(edges, null))) {
            workload.readBatches(OperationSink.of(
                    (operation, from, to, hops) -> check.send(engine, operation, from, to, hops), () -> {
                        engine.endBatch();
                        check.batches++;
                    }));
        }
        Verdict.Failed found = check.fault;
        boolean isLater = found != null
                && verdict instanceof Verdict.Failed failed
                && failed.query() > 0
                && failed.query() <= found.query();
        return found == null || isLater ? verdict : found;
    }

    private void send(OperationSink engine, Operation operation, int from, int to, int hops) throws IOException {
        queries += operation.isQuery() ? 1 : 0;
        String reply = operation.listsVertices() ? transcript.nextReply() : null;
        if (!operation.isQuery()) {
            engine.operation(operation, from, to, hops);
        } else if (reply != null) {
            check(engine, operation, from, to, hops, reply);
        }
    }

    private void take(int distance) {
        Claim claim = claims.remove();
        lastDistance = claim.isFirst() ? 1 : lastDistance;
        if (claim.isEdge() ? distance != 1 : distance < lastDistance) {
            fail(
                    claim,
                    claim.isEdge()
                            ? "its path has no edge to " + claim.vertex()
                            : claim.vertex()
                                    + (distance < 1 ? " does not belong in it" : " comes after a farther vertex"));
        }
        lastDistance = distance;
    }

    private void check(OperationSink engine, Operation operation, int from, int to, int hops, String reply)
            throws IOException {
        List<String> fields = NameFields.of(reply);
        int number = AnswerFile.parse(reply.split("[ \t]", 2)[0]).orElse(-1);
        boolean isPath = operation == Operation.PATH;
        List<String> vertices = fields.subList(Math.min(1, fields.size()), fields.size());
        Claim whole = new Claim(batches + 1, queries, number, isPath, true, "");
        if (fields.isEmpty()
                || vertices.size() != Math.max(0, isPath ? number + 1L : number)
                || new HashSet<>(vertices).size() < vertices.size()) {
            fail(whole, "its line does not have that many different vertices");
        } else if (isPath && number >= 0 && !(is(vertices.get(0), from) && is(vertices.get(number), to))) {
            fail(whole, "its path has other ends");
        } else {
            int previous = from;
            for (int i = isPath ? 1 : 0; i < vertices.size(); i++) {
                OptionalInt id = names.id(vertices.get(i));
                Claim claim = new Claim(
                        batches + 1,
                        queries,
                        number,
                        isPath,
                        i == 0,
                        Faults.quote(Quoting.forTerminal(vertices.get(i))));
                if (id.isEmpty() || !is(vertices.get(i), id.getAsInt())) {
                    fail(claim, claim.vertex() + " is no vertex");
                    return;
                }
                claims.add(claim);
                boolean isInward = operation == Operation.NEIGHBOURS_IN;
                engine.operation(
                        Operation.QUERY,
                        isInward ? id.getAsInt() : previous,
                        isInward ? from : id.getAsInt(),
                        isPath ? 1 : hops);
                previous = isPath ? id.getAsInt() : from;
            }
        }
    }

    private boolean is(String vertex, int id) {
        return vertex.equals(names.name(id));
    }

    private void fail(Claim claim, String why) {
        if (fault == null || claim.query() < fault.query()) {
            fault = new Verdict.Failed(
                    "wrong vertices",
                    Verdict.Phase.BATCHES,
                    "query " + claim.query() + ": " + why,
                    claim.batch(),
                    claim.query(),
                    claim.number());
        }
    }
}
