package dev.hopstream.server.commands;

import dev.hopstream.ingest.protocol.GivenOperands;
import dev.hopstream.ringbuffer.engine.Engine;
import dev.hopstream.ringbuffer.engine.Request;
import dev.hopstream.ringbuffer.events.Effect;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.feedback.BadInputException;
import dev.hopstream.ringbuffer.names.Dictionary;
import dev.hopstream.server.commands.Command.Trait;
import dev.hopstream.solver.edges.VertexList;
import dev.hopstream.solver.watch.Watches;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The commands about the graph: one for each in the table of operations, and a few that are made of those. */
final class GraphCommands {
    private final Engine engine;
    private final Replies replies;

    private final Pacing pacing;

    GraphCommands(Engine engine, Replies replies, Pacing pacing) {
        this.pacing = pacing;
        this.engine = engine;
        this.replies = replies;
    }

    Stream<Command> all() {
        Stream<Command> ofOperations = Arrays.stream(Operation.values())
                .filter(operation ->
                        !operation.command().isEmpty() && Operation.ofLetter(operation.letter()) == operation)
                .map(this::commandFor);
        return Stream.concat(
                ofOperations,
                Stream.of(
                        Command.of(
                                "HOP.DISTS",
                                2,
                                Command.ANY,
                                " a b...",
                                "the distance from a to each b, at one version",
                                this::distances,
                                Trait.READS),
                        Command.of(
                                "HOP.EXISTS",
                                1,
                                1,
                                " a",
                                "1 if a has an edge, and otherwise 0",
                                this::exists,
                                Trait.READS),
                        Command.of(
                                "HOP.WATCHES",
                                0,
                                0,
                                "",
                                "each watch, with its limit and its answer",
                                arguments -> Command.Action.taking(
                                        session -> pacing.listingWatchesNanos(), this::listWatches),
                                Trait.READS,
                                Trait.LARGE_REPLY)));
    }

    private Command commandFor(Operation operation) {
        Set<Trait> traits = operation.listsVertices()
                ? Set.of(Trait.READS, Trait.LARGE_REPLY)
                : operation.changesNothing() ? Set.of(Trait.READS) : Set.of(Trait.WRITES);
        return new Command(
                operation.command(),
                1,
                Command.ANY,
                operation.formWithVariants(engine.isWeighted()),
                operation.help(),
                traits,
                arguments -> new Submission(request(operation.command(), operation, arguments.texts())));
    }

    /** It keeps no request for each target, since each would have its own copy of the source's name. */
    private Command.Action distances(Arguments arguments) throws Refusal {
        List<String> vertices = arguments.texts();
        int[] ids = new int[vertices.size()];
        List<byte[]> spellings = new ArrayList<>();
        for (int i = 0; i < ids.length; i++) {
            Request checked = request("HOP.DISTS", Operation.QUERY, List.of(vertices.get(i), vertices.get(i)));
            if (engine.hasNames()) {
                spellings.add(checked.names().get(0));
            } else {
                ids[i] = checked.line().from();
            }
        }
        Dictionary names = engine.dictionary();
        IntUnaryOperator idAt = i -> names == null ? ids[i] : names.idFor(false, spellings.get(i));
        int targets = ids.length - 1;
        return Command.Action.taking(session -> targets * pacing.searchNanos(), session -> {
            if (engine.hasTimeout()) {
                askAllOrNone(session, idAt, targets);
                return;
            }
            replies.add(session, writer -> writer.array(targets));
            int source = idAt.applyAsInt(0);
            for (int i = 1; i <= targets && !session.hasGone(); i++) {
                replies.expect(session, Operation.QUERY);
                ask(session, source, idAt.applyAsInt(i));
            }
        });
    }

    /** Holds the distances back, since client libraries do not raise an error that is within an array. */
    private void askAllOrNone(Session session, IntUnaryOperator idAt, int targets) throws IOException {
        IntArrayList distances = new IntArrayList(targets);
        engine.answerAll();
        if (!session.isExecuting) {
            engine.beginSharedTimeout();
        }
        replies.divertTo(distances::add);
        int source = idAt.applyAsInt(0);
        for (int i = 1;
                i <= targets
                        && !session.hasGone()
                        && (distances.isEmpty() || distances.topInt() != VertexList.TimedOut.NUMBER);
                i++) {
            ask(session, source, idAt.applyAsInt(i));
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

    private void ask(Session session, int from, int to) throws IOException {
        engine.operation(Operation.QUERY, from, to);
        pacing.count(session, pacing.searchNanos());
    }

    private Command.Action exists(Arguments arguments) throws Refusal {
        String vertex = arguments.texts().get(0);
        Request request = request("HOP.EXISTS", Operation.QUERY, List.of(vertex, vertex));
        return session -> {
            int exists = engine.settled().contains(request) ? 1 : 0;
            replies.add(session, writer -> writer.integer(exists));
        };
    }

    /** A settled engine owes no answer, so the reply is written at once, while the watches stand still. */
    private void listWatches(Session session) throws IOException {

        // Subscribers must not hear of a transaction's middle.
        if (!session.isExecuting) {
            engine.reportChanges();
        }
        Watches watches = engine.settled().watches();
        replies.addLarge(session, writer -> {
            writer.array(watches.size());
            watches.forEach((from, to, hops, answer) -> writer.array(4)
                    .bulk(replies.name(from))
                    .bulk(replies.name(to))
                    .integer(hops)
                    .integer(answer));
        });
        pacing.count(session, 1 + pacing.listingWatchesNanos());
    }

    private Request request(String name, Operation operation, List<String> fields) throws Refusal {
        if (operation.effect() == Effect.CLOCK && engine.hasWallClock()) {
            throw new Refusal("the clock is the machine's; start the server with --clock stream to move it");
        }
        try {
            return GivenOperands.read(name, operation, fields, engine.hasNames(), engine.isWeighted())
                    .requireSpellable();
        } catch (BadInputException | IllegalArgumentException fault) {
            throw new Refusal(String.valueOf(fault.getMessage()));
        }
    }

    private final class Submission implements Command.Action {
        private final Request request;

        Submission(Request request) {
            this.request = request;
        }

        @Override
        public void run(Session session) throws IOException {
            replies.expect(session, request.operation());
            engine.submit(request);
            pacing.count(session, worstNanos(session));
        }

        @Override
        public long worstNanos(Session session) {
            return pacing.worstNanos(request.line());
        }

        @Override
        public @Nullable Request update() {
            return request.operation().changesNothing() ? null : request;
        }
    }
}
