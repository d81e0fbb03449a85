package dev.hopstream.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hopstream.ringbuffer.events.AnswerSink;
import dev.hopstream.ringbuffer.events.Line;
import dev.hopstream.ringbuffer.events.Operand;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.events.OperationSink;
import dev.hopstream.ringbuffer.state.Workload;
import dev.hopstream.solver.edges.EdgeList;
import dev.hopstream.solver.edges.VertexList;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.PrimitiveIterator;
import java.util.StringJoiner;
import java.util.stream.IntStream;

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
                sink.operation(parse(line));
            } else {
                sink.endBatch();
            }
        }
        if (isOpen) {
            sink.endBatch();
        }
    }

    public static Line parse(String text) {
        String[] parts = text.split(" without ", -1);
        Operation first = Operation.ofLetter(text.charAt(0));
        Operation operation =
                first.endingWith(text.substring(text.lastIndexOf(' ') + 1)).orElse(first);
        PrimitiveIterator.OfInt numbers = numbers(parts[0]).iterator();
        int from = numbers.nextInt();
        int to = operation.has(Operand.TO) ? numbers.nextInt() : from;
        int count = operation.has(Operand.COUNT) ? numbers.nextInt() : 0;
        return new Line(operation, from, to, numbers.hasNext() ? numbers.nextInt() : Operation.ANY_HOPS)
                .counting(count)
                .avoiding(numbers(parts.length > 1 ? parts[1] : "").toArray());
    }

    public static String spell(VertexList list) {
        StringJoiner fields = new StringJoiner(" ");
        list.spell(number -> fields.add("" + number), id -> fields.add(Integer.toUnsignedString(id)));
        return fields.toString();
    }

    private static IntStream numbers(String text) {
        return Arrays.stream(text.split(" ", -1))
                .filter(field -> !field.isEmpty() && Character.isDigit(field.charAt(0)))
                .mapToInt(Integer::parseUnsignedInt);
    }

    public static String dump(Workload workload) throws IOException {
        StringBuilder text = new StringBuilder();
        workload.readGraph((from, to) -> text.append(new Script.Line('A', from, to).ids() + "\n"));
        text.append("S\n");
        workload.readBatches(new OperationSink() {
            @Override
            public void operation(Line line) {
                text.append(line + "\n");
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
                held.append(spell(list) + "\n");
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
