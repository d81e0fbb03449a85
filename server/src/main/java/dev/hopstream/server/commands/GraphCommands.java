package dev.hopstream.server.commands;

import dev.hopstream.ingest.protocol.GivenOperands;
import dev.hopstream.ringbuffer.engine.Engine;
import dev.hopstream.ringbuffer.engine.Request;
import dev.hopstream.ringbuffer.events.Effect;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.feedback.BadInputException;
import dev.hopstream.server.commands.Command.Trait;
import dev.hopstream.solver.watch.Watches;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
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
                                        session -> pacing.listingWatchesNanos(), session -> true, this::listWatches),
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
                arguments -> new Submission(request(operation.command(), operation, arguments.texts())),
                List.of());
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
        return read(engine, name, operation, fields);
    }

    /** The fields follow the command of this name. */
    static Request read(Engine engine, String name, Operation operation, List<String> fields) throws Refusal {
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
        public boolean isTimedAlone(Session session) {
            return request.operation().effect() == Effect.DELETE_VERTEX;
        }

        @Override
        public @Nullable Request update() {
            return request.operation().changesNothing() ? null : request;
        }
    }
}
