package dev.hopstream.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hopstream.ringbuffer.events.AnswerSink;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.events.OperationSink;
import dev.hopstream.ringbuffer.events.Workload;
import dev.hopstream.solver.edges.EdgeList;
import dev.hopstream.solver.edges.VertexList;
import dev.hopstream.testkit.Script.Line;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;

/** Protocol text to and from the engine's events, for the modules that have no parser and no printer. */
public final class Texts {
    private Texts() {}

    public static EdgeList edges(String text) {
        EdgeList edges = new EdgeList();
        Script.parse(text).edges().forEach(edge -> edges.edge(edge.from(), edge.to()));
        return edges;
    }

    public static void send(String text, OperationSink sink) throws IOException {
        boolean isOpen = false;
        for (String line :
                text.substring(text.indexOf("S\n") + 1).strip().lines().toList()) {
            isOpen = !line.equals("F");
            if (isOpen) {
                sendLine(line.split(" ", -1), sink);
            } else {
                sink.endBatch();
            }
        }
        if (isOpen) {
            sink.endBatch();
        }
    }

    private static void sendLine(String[] fields, OperationSink sink) throws IOException {
        Operation operation =
                Operation.values()["QADXPN".indexOf(fields[0]) + (fields[fields.length - 1].equals("in") ? 1 : 0)];
        int ends = operation.hasTwoEnds() ? 2 : 1;
        sink.operation(
                operation,
                Integer.parseUnsignedInt(fields[1]),
                Integer.parseUnsignedInt(fields[ends]),
                fields.length > ends + 1 ? Integer.parseInt(fields[ends + 1]) : Operation.ANY_HOPS);
    }

    public static String dump(Workload workload) throws IOException {
        StringBuilder text = new StringBuilder();
        workload.readGraph((from, to) -> text.append(new Line('A', from, to).ids() + "\n"));
        text.append("S\n");
        workload.readBatches(new OperationSink() {
            @Override
            public void operation(Operation operation, int from, int to, int hops) {
                text.append(operation.spell(Integer.toUnsignedString(from), Integer.toUnsignedString(to), hops) + "\n");
            }

            @Override
            public void endBatch() {
                text.append("F\n");
            }
        });
        return text.toString();
    }

    /** Prints each batch's answers when it ends. */
    public static AnswerSink printer(OutputStream out) {
        StringBuilder held = new StringBuilder();
        return new AnswerSink() {
            @Override
            public void answer(int distance) {
                held.append(distance + "\n");
            }

            @Override
            public void answer(VertexList list) {
                held.append(list.number());
                Arrays.stream(list.ids()).forEach(id -> held.append(" " + Integer.toUnsignedString(id)));
                held.append("\n");
            }

            @Override
            public void endBatch() throws IOException {
                out.write(held.toString().getBytes(UTF_8));
                out.flush();
                held.setLength(0);
            }
        };
    }
}
