package dev.hopstream.replay.judge;

import dev.hopstream.ingest.protocol.AnswerFile;
import dev.hopstream.ingest.protocol.NameFields;
import dev.hopstream.ingest.text.Faults;
import dev.hopstream.output.text.Quoting;
import dev.hopstream.output.text.Units;
import dev.hopstream.replay.recording.EdgeWeights;
import dev.hopstream.replay.recording.PathFaults;
import dev.hopstream.ringbuffer.engine.Engine;
import dev.hopstream.ringbuffer.engine.EngineSettings;
import dev.hopstream.ringbuffer.events.AnswerSink;
import dev.hopstream.ringbuffer.events.Effect;
import dev.hopstream.ringbuffer.events.Line;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.events.OperationSink;
import dev.hopstream.ringbuffer.events.Shape;
import dev.hopstream.ringbuffer.names.VertexNames;
import dev.hopstream.ringbuffer.state.State;
import dev.hopstream.ringbuffer.state.Workload;
import dev.hopstream.solver.edges.EdgeList;
import dev.hopstream.solver.edges.VertexList;
import dev.hopstream.solver.edges.Weights;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Queue;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Checks the vertices that a program listed, whose number the run has already compared. Any shortest paths are right, and so is any
 * order of changes, or of the vertices at one distance. So it asks an engine the same query, and asks about each edge of a path, at the same version.
 * With weights it adds up the weights of a path's edges instead.
 */
final class ListCheck implements AnswerSink {
    /** The program's line for a query. */
    private record Reply(long batch, long query, int number, List<String> fields) {}

    private static final int FIELDS_OF_CHANGE = 3;

    private final Transcript transcript;
    private final VertexNames names;
    private final @Nullable EdgeWeights weights;
    /** What to do with each of the engine's next answers. */
    private final Queue<Consumer<VertexList>> checks = new ArrayDeque<>();

    private Verdict.@Nullable Failed fault;
    private long batches;
    private long queries;

    private ListCheck(Transcript transcript, VertexNames names, @Nullable EdgeWeights weights) {
        this.weights = weights;
        this.transcript = transcript;
        this.names = names;
    }

    /** The verdict on the run, unless a list was wrong before anything else was. */
    static Verdict review(Verdict verdict, Transcript transcript, Workload workload) throws IOException {
        EdgeList edges = new EdgeList(workload.isWeighted());
        workload.readGraph(edges);
        State start = State.of(edges, null);
        ListCheck check =
                new ListCheck(transcript, workload.names(), start.isWeighted() ? EdgeWeights.of(start) : null);
        EngineSettings settings = new EngineSettings(Runtime.getRuntime().availableProcessors(), check);
        try (Engine engine = Engine.continuing(settings, start)) {
            workload.readBatches(OperationSink.of(line -> check.send(engine, line), engine::endBatch));
        }
        Verdict.Failed found = check.fault;
        boolean isLater = found != null
                && verdict instanceof Verdict.Failed failed
                && failed.query() > 0
                && failed.query() <= found.query();
        return found == null || isLater ? verdict : found;
    }

    @Override
    public void answer(int distance) {
        answer(new VertexList.Distance(distance));
    }

    @Override
    public void answer(VertexList right) {
        checks.remove().accept(right);
    }

    @Override
    public void endBatch() {
        batches++;
    }

    private void send(OperationSink engine, Line line) throws IOException {
        queries += line.operation().isQuery() ? 1 : 0;
        String text = line.operation().listsVertices() ? transcript.nextReply() : null;
        if (!line.operation().isQuery()) {
            if (weights != null) {
                weights.apply(line);
            }
            engine.operation(line);
        } else if (line.operation().effect() == Effect.WATCH) {
            checks.add(compared -> {});
            engine.operation(line);
        } else if (text != null) {
            Reply reply = new Reply(batches + 1, queries, numberOf(text), NameFields.of(text));
            checks.add(right -> compare(reply, right));
            engine.operation(line);
            if (line.operation().shape().hasPaths()) {
                checkPaths(engine, line, reply);
            }
        }
    }

    private static int numberOf(String reply) {
        String number = reply.split("[ \t]", 2)[0];
        return number.equals("-2") ? Weights.TOO_FAR : AnswerFile.parse(number).orElse(-1);
    }

    private void compare(Reply reply, VertexList right) {
        if (right instanceof VertexList.WeightedPath) {
            // Lightest paths may differ in how many vertices they have.
            if (reply.number() != right.number()
                    || !Shape.PATH.fits(reply.number(), reply.fields().size() - 1, true)) {
                fail(reply, "its line should have " + right.number() + ", and then the vertices of a path");
            }
            return;
        }
        if (right instanceof VertexList.Changes changes) {
            compareChanges(reply, changes);
            return;
        }
        List<String> numbers = new ArrayList<>();
        right.spell(number -> numbers.add(Integer.toString(number)), vertex -> {});
        if (reply.fields().size() != numbers.size() + right.ids().length
                || !reply.fields().subList(0, numbers.size()).equals(numbers)) {
            fail(
                    reply,
                    "its line should have " + String.join(" ", numbers) + ", and then "
                            + Units.of(right.ids().length, "vertices"));
        } else if (right instanceof VertexList.Neighbourhood || right instanceof VertexList.WeightedNeighbourhood) {
            compareNeighbours(reply, right);
        }
    }

    private void compareChanges(Reply reply, VertexList.Changes right) {
        Set<List<String>> missing = new HashSet<>();
        for (int i = 0; i < right.number(); i++) {
            missing.add(List.of(
                    names.name(right.ids()[2 * i]),
                    names.name(right.ids()[2 * i + 1]),
                    Integer.toString(right.answers()[i])));
        }
        List<String> fields = reply.fields();
        if (fields.size() != 1 + FIELDS_OF_CHANGE * right.number()) {
            fail(reply, "its line should have " + Units.of(right.number(), "changes"));
            return;
        }
        for (int first = 1; first < fields.size(); first += FIELDS_OF_CHANGE) {
            List<String> change = fields.subList(first, first + FIELDS_OF_CHANGE);
            if (!missing.remove(change)) {
                fail(reply, quote(String.join(" ", change)) + " is no change, or is listed twice");
            }
        }
    }

    private void compareNeighbours(Reply reply, VertexList right) {
        Map<String, Integer> distances = new HashMap<>();
        int[] levels = right.distances();
        for (int i = 0; i < levels.length; i++) {
            distances.put(names.name(right.ids()[i]), levels[i] == Weights.TOO_FAR ? Integer.MAX_VALUE : levels[i]);
        }
        int last = 0;
        for (String vertex : reply.fields().subList(1, reply.fields().size())) {
            Integer distance = distances.remove(vertex);
            if (distance == null || distance < last) {
                fail(
                        reply,
                        quote(vertex)
                                + (distance == null
                                        ? " does not belong in it, or is listed twice"
                                        : " comes after a farther vertex"));
                return;
            }
            last = distance;
        }
    }

    /** A line with the wrong number of fields is left to {@link #compare}. */
    private void checkPaths(OperationSink engine, Line line, Reply reply) throws IOException {
        Shape shape = line.operation().shape();
        List<String> vertices =
                reply.fields().stream().skip(shape == Shape.PATH ? 1 : 2).toList();
        if (reply.number() < 0 || !shape.fits(reply.number(), vertices.size(), weights != null)) {
            return;
        }
        int[] ids = new int[vertices.size()];
        for (int i = 0; i < ids.length; i++) {
            String vertex = vertices.get(i);
            OptionalInt id = vertex.equals(names.name(line.from())) ? OptionalInt.of(line.from()) : names.id(vertex);
            if (id.isEmpty() || !vertex.equals(names.name(id.getAsInt()))) {
                fail(reply, quote(vertex) + " is no vertex");
                return;
            }
            ids[i] = id.getAsInt();
        }
        List<int[]> paths = shape.ofPaths(reply.number(), ids).paths();
        PathFaults.first(line, paths).ifPresent(why -> fail(reply, "its path " + why));
        if (weights == null) {
            askAboutEdges(engine, paths, reply);
        } else {
            weights.faultOf(ids, reply.number(), id -> quote(names.name(id)))
                    .ifPresent(why -> fail(reply, "its path " + why));
        }
    }

    private void askAboutEdges(OperationSink engine, List<int[]> paths, Reply reply) throws IOException {
        for (int[] path : paths) {
            for (int step = 1; step < path.length; step++) {
                int to = path[step];
                checks.add(distance -> {
                    if (distance.number() != 1) {
                        fail(reply, "its path has no edge to " + quote(names.name(to)));
                    }
                });
                engine.operation(new Line(Operation.QUERY, path[step - 1], to, 1));
            }
        }
    }

    private static String quote(String vertex) {
        return Faults.quote(Quoting.forTerminal(vertex));
    }

    private void fail(Reply reply, String why) {
        if (fault == null || reply.query() < fault.query()) {
            fault = new Verdict.Failed(
                    "wrong vertices",
                    Verdict.Phase.BATCHES,
                    "query " + reply.query() + ": " + why,
                    reply.batch(),
                    reply.query(),
                    reply.number());
        }
    }
}
