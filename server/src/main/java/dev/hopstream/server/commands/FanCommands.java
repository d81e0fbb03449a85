package dev.hopstream.server.commands;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hopstream.output.text.Quoting;
import dev.hopstream.ringbuffer.engine.Engine;
import dev.hopstream.ringbuffer.engine.Request;
import dev.hopstream.ringbuffer.events.Line;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.names.Dictionary;
import dev.hopstream.server.commands.Command.Trait;
import dev.hopstream.solver.edges.VertexList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;

/** The commands that ask for the distances from one vertex to many, at one version. */
final class FanCommands {
    /** Each target's query goes into the log with all the avoided vertices, so their product has a limit. */
    private static final long MOST_TARGETS_TIMES_AVOIDED = 1_000_000;

    private final Engine engine;
    private final Replies replies;
    private final Pacing pacing;

    FanCommands(Engine engine, Replies replies, Pacing pacing) {
        this.engine = engine;
        this.replies = replies;
        this.pacing = pacing;
    }

    Stream<Command> all() {
        return Stream.of(
                Command.of(
                        "HOP.DISTS",
                        2,
                        Command.ANY,
                        " a b...",
                        "the distance from a to each b, at one version",
                        this::uncounted,
                        Trait.READS),
                Command.of(
                        "HOP.MDIST",
                        3,
                        Command.ANY,
                        " a count b... [k] [WITHOUT v...]",
                        "as HOP.DISTS, with a limit or vertices to avoid",
                        this::counted,
                        Trait.READS));
    }

    private Command.Action uncounted(Arguments arguments) throws Refusal {
        List<String> fields = arguments.texts();
        return fan("HOP.DISTS", fields.get(0), fields.subList(1, fields.size()), List.of());
    }

    private Command.Action counted(Arguments arguments) throws Refusal {
        List<String> fields = arguments.texts();
        long count = arguments.number(1, 1);
        if (count > fields.size() - 2) {
            throw new Refusal(
                    "HOP.MDIST has a count of " + count + ", and only " + (fields.size() - 2) + " more arguments");
        }
        return fan(
                "HOP.MDIST",
                fields.get(0),
                fields.subList(2, 2 + (int) count),
                fields.subList(2 + (int) count, fields.size()));
    }

    /** It keeps no request for each target, since each would have its own copy of the source's name. */
    private Command.Action fan(String name, String source, List<String> targets, List<String> options) throws Refusal {
        int[] ids = new int[targets.size()];
        List<byte[]> spellings = new ArrayList<>();
        for (int i = 0; i < ids.length; i++) {
            Request checked =
                    GraphCommands.read(engine, name, Operation.QUERY, List.of(targets.get(i), targets.get(i)));
            if (engine.hasNames()) {
                spellings.add(checked.names().get(0));
            } else {
                ids[i] = checked.line().from();
            }
        }
        // With the longest target, so that the check of a line's length holds for them all.
        String longest = Collections.max(
                targets,
                Comparator.comparingInt(target -> Quoting.forProtocol(target).getBytes(UTF_8).length));
        Request shared = GraphCommands.read(
                engine,
                name,
                Operation.QUERY,
                Stream.concat(Stream.of(source, longest), options.stream()).toList());
        if ((long) shared.line().without().length * ids.length > MOST_TARGETS_TIMES_AVOIDED) {
            throw new Refusal("the targets times the avoided vertices may be at most " + MOST_TARGETS_TIMES_AVOIDED
                    + "; ask about fewer targets at once");
        }
        Dictionary names = engine.dictionary();
        IntUnaryOperator idAt = i -> names == null ? ids[i] : names.idFor(false, spellings.get(i));
        return Command.Action.taking(session -> ids.length * pacing.searchNanos(), session -> {
            Line line = shared.resolve(names);
            if (engine.hasTimeout()) {
                askAllOrNone(session, line, idAt, ids.length);
            } else {
                askEach(session, line, idAt, ids.length);
            }
        });
    }

    private void askEach(Session session, Line line, IntUnaryOperator idAt, int targets) throws IOException {
        replies.add(session, writer -> writer.array(targets));
        for (int i = 0; i < targets && !session.hasGone(); i++) {
            replies.expect(session, Operation.QUERY);
            ask(session, line, idAt.applyAsInt(i));
        }
    }

    /** Holds the distances back, since client libraries do not raise an error that is within an array. */
    private void askAllOrNone(Session session, Line line, IntUnaryOperator idAt, int targets) throws IOException {
        IntArrayList distances = new IntArrayList(targets);
        engine.answerAll();
        if (!session.isExecuting) {
            engine.beginSharedTimeout();
        }
        replies.divertTo(distances::add);
        for (int i = 0;
                i < targets
                        && !session.hasGone()
                        && (distances.isEmpty() || distances.topInt() != VertexList.TimedOut.NUMBER);
                i++) {
            ask(session, line, idAt.applyAsInt(i));
        }
        engine.answerAll();
        replies.divertTo(null);
        if (!session.isExecuting) {
            engine.endSharedTimeout();
        }
        replies.add(
                session,
                distances.contains(VertexList.TimedOut.NUMBER)
                        ? Replies.TIMED_OUT
                        : writer -> {
                            writer.array(distances.size());
                            distances.forEach((int distance) -> writer.integer(distance));
                        });
    }

    private void ask(Session session, Line line, int target) throws IOException {
        engine.operation(line.towards(target));
        pacing.count(session, pacing.searchNanos());
    }
}
