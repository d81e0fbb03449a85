package dev.hopstream.server.commands;

import dev.hopstream.ingest.protocol.GivenOperands;
import dev.hopstream.ringbuffer.engine.Engine;
import dev.hopstream.ringbuffer.engine.Request;
import dev.hopstream.ringbuffer.events.Effect;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.feedback.BadInputException;
import dev.hopstream.ringbuffer.names.Dictionary;
import dev.hopstream.server.commands.Command.Trait;
import dev.hopstream.solver.watch.Watches;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;

/** The commands about the graph: one for each in the table of operations, and a few that are made of those. */
final class GraphCommands {
    private final Engine engine;
    private final Replies replies;

    GraphCommands(Engine engine, Replies replies) {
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
                                this::distances),
                        Command.of("HOP.EXISTS", 1, 1, " a", "1 if a has an edge, and otherwise 0", this::exists),
                        Command.of(
                                "HOP.WATCHES",
                                0,
                                0,
                                "",
                                "each watch, with its limit and its answer",
                                arguments -> this::listWatches,
                                Trait.LARGE_REPLY)));
    }

    private Command commandFor(Operation operation) {
        Set<Trait> traits = operation.listsVertices()
                ? Set.of(Trait.LARGE_REPLY)
                : operation.changesNothing() ? Set.of() : Set.of(Trait.WRITES);
        return new Command(
                operation.command(),
                1,
                Command.ANY,
                operation.formWithVariants(),
                operation.help(),
                traits,
                arguments -> {
                    Request request = request(operation.command(), operation, arguments.texts());
                    return session -> submit(session, request);
                });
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
        return session -> {
            replies.add(session, writer -> writer.array(ids.length - 1));
            int source = idAt.applyAsInt(0);
            for (int i = 1; i < ids.length; i++) {
                replies.expect(session, Operation.QUERY);
                engine.operation(Operation.QUERY, source, idAt.applyAsInt(i));
            }
        };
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
    }

    private void submit(Session session, Request request) throws IOException {
        Optional<String> jump = request.operation() == Operation.MOVE_CLOCK
                ? engine.jumpCheck().refusal(request.line())
                : Optional.empty();
        if (jump.isPresent()) {
            replies.add(session, new Refusal(jump.get()).reply());
            return;
        }
        replies.expect(session, request.operation());
        engine.submit(request);
    }

    private Request request(String name, Operation operation, List<String> fields) throws Refusal {
        if (operation.effect() == Effect.CLOCK && engine.hasWallClock()) {
            throw new Refusal("the clock is the machine's; start the server with --clock stream to move it");
        }
        try {
            return GivenOperands.read(name, operation, fields, engine.hasNames())
                    .requireSpellable();
        } catch (BadInputException | IllegalArgumentException fault) {
            throw new Refusal(String.valueOf(fault.getMessage()));
        }
    }
}
