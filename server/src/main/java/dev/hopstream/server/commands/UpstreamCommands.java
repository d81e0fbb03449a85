package dev.hopstream.server.commands;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hopstream.ringbuffer.engine.Engine;
import dev.hopstream.ringbuffer.engine.Request;
import dev.hopstream.ringbuffer.events.Effect;
import dev.hopstream.ringbuffer.events.Line;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.feedback.BadInputException;
import dev.hopstream.ringbuffer.upstream.Receipt;
import dev.hopstream.ringbuffer.upstream.Upstream;
import dev.hopstream.server.commands.Command.Trait;
import dev.hopstream.solver.edges.IdPairs;
import dev.hopstream.solver.edges.Weights;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The commands of a server whose graph is kept upstream. Its updates take the place of those that go straight to the engine. */
final class UpstreamCommands {
    private final Engine engine;
    private final Replies replies;
    private final Pacing pacing;
    private final @Nullable Upstream upstream;

    UpstreamCommands(Engine engine, Replies replies, Pacing pacing, @Nullable Upstream upstream) {
        this.engine = engine;
        this.replies = replies;
        this.pacing = pacing;
        this.upstream = upstream;
    }

    Stream<Command> all() {
        Stream<Command> versions = Stream.of(
                Command.of(
                        "HOP.VERSION",
                        0,
                        0,
                        "",
                        "under --kafka, the offsets that this server has applied",
                        this::version,
                        Trait.FOR_READERS),
                Command.of(
                        "HOP.AFTER",
                        1,
                        1,
                        " version",
                        "under --kafka, wait until this server has applied that much",
                        this::after,
                        Trait.FOR_READERS,
                        Trait.NOT_IN_TRANSACTION));
        return upstream == null
                ? versions
                : Stream.concat(
                        versions,
                        Stream.of(
                                update(
                                        Operation.ADD,
                                        request -> new Update(request),
                                        Trait.WRITES,
                                        Trait.UPSTREAM,
                                        Trait.PIPELINED),
                                update(
                                        Operation.DELETE,
                                        request -> new Update(request),
                                        Trait.WRITES,
                                        Trait.UPSTREAM,
                                        Trait.PIPELINED),
                                update(
                                        Operation.DELETE_VERTEX,
                                        request -> new VertexDeletion(request, VertexDeletion.UNKNOWN),
                                        Trait.WRITES,
                                        Trait.UPSTREAM)));
    }

    private Upstream upstream() {
        return Objects.requireNonNull(upstream);
    }

    private void requireUpstream() throws Refusal {
        if (upstream == null) {
            throw new Refusal(
                    "this server has the only copy of its graph, so it has no versions to compare; they need --kafka");
        }
    }

    private Command.Action version(Arguments arguments) throws Refusal {
        requireUpstream();
        return session -> {
            String version = upstream().version();
            replies.add(session, writer -> writer.bulk(version));
        };
    }

    private Command.Action after(Arguments arguments) throws Refusal {
        requireUpstream();
        try {
            Receipt receipt = upstream().after(arguments.texts().get(0));
            return session -> {
                if (!session.hasGone()) {
                    session.waits.addBarrier(receipt, 0, null);
                }
            };
        } catch (BadInputException fault) {
            throw new Refusal(String.valueOf(fault.getMessage()));
        }
    }

    private Command update(Operation operation, Function<Request, Command.Action> action, Trait... traits) {
        return Command.of(
                operation.command(),
                1,
                Command.ANY,
                operation.formWithVariants(engine.isWeighted()),
                operation.help(),
                arguments -> {
                    Request request = GraphCommands.read(engine, operation.command(), operation, arguments.texts());
                    try {
                        for (byte[] name : request.names()) {
                            upstream().checkName(new String(name, UTF_8));
                        }
                    } catch (BadInputException fault) {
                        throw new Refusal(String.valueOf(fault.getMessage()));
                    }
                    return action.apply(request);
                },
                traits);
    }

    private final class Update implements Command.Action {
        private final Request request;

        Update(Request request) {
            this.request = request;
        }

        @Override
        public void run(Session session) {
            Line line = request.line();
            String from = spell(line.from());
            String to = spell(line.to());
            session.waits.addUpdate(
                    upstream().send(line.operation().effect() == Effect.ADD, from, to, line.weight()),
                    from.length() + to.length());
        }

        @Override
        public Request update() {
            return request;
        }

        private String spell(int end) {
            return request.names().isEmpty()
                    ? Integer.toUnsignedString(end)
                    : new String(request.names().get(end), UTF_8);
        }
    }

    /** Deletes the vertex's edges in stages, and lists them afresh for each, since a name that has lost its edges may give up its id. */
    private final class VertexDeletion implements Command.Action {
        static final long UNKNOWN = Long.MAX_VALUE;

        /** Even while the upstream is crowded, so that a hub is not listed once for each edge. */
        private static final int LEAST_STAGE_BYTES = 1 << 17;

        private final Request request;
        /** How many more deletes it may send. Others could otherwise keep it going for ever, by adding edges. */
        private final long deletesLeft;

        VertexDeletion(Request request, long deletesLeft) {
            this.request = request;
            this.deletesLeft = deletesLeft;
        }

        @Override
        public void run(Session session) throws IOException {
            LongArrayList edges = new LongArrayList();
            engine.settled().edgesAt(request, (from, to) -> edges.add(IdPairs.of(from, to)));
            if (edges.size() > deletesLeft) {
                replies.add(
                        session,
                        new Refusal("the vertex gains edges faster than they are deleted, and is only partly deleted")
                                .reply());
                return;
            }
            List<Receipt> receipts = new ArrayList<>();
            long bytes = 0;
            while (receipts.size() < edges.size()
                    && (bytes < LEAST_STAGE_BYTES
                            || (receipts.size() < Waits.MOST_UPDATES
                                    && bytes < Waits.MOST_BYTES
                                    && !upstream().isCrowded()))) {
                String from = replies.name(IdPairs.from(edges.getLong(receipts.size())));
                String to = replies.name(IdPairs.to(edges.getLong(receipts.size())));
                receipts.add(upstream().send(false, from, to, Weights.NONE));
                bytes += Waits.UPDATE_OVERHEAD + from.length() + to.length();
            }
            long left = Math.min(deletesLeft, 2L * edges.size()) - receipts.size();
            session.waits.addBarrier(
                    allOf(receipts), bytes, receipts.size() < edges.size() ? new VertexDeletion(request, left) : null);
            pacing.count(session, pacing.searchNanos());
        }

        @Override
        public Request update() {
            return request;
        }
    }

    /** It never says that nothing was sent, since some deletes may have been. */
    private static Receipt allOf(List<Receipt> receipts) {
        Queue<Receipt> open = new ArrayDeque<>(receipts);
        return () -> {
            for (; !open.isEmpty(); open.remove()) {
                Optional<Receipt.Outcome> outcome = open.element().outcome();
                if (outcome.isEmpty() || outcome.get().result() != Receipt.Result.APPLIED) {
                    return outcome.map(failure -> new Receipt.Outcome(
                            failure.result() == Receipt.Result.REFUSED ? failure.result() : Receipt.Result.TIMED_OUT,
                            "the vertex may be partly deleted; for one of its edges, " + failure.reason()));
                }
            }
            return Optional.of(Receipt.Outcome.APPLIED);
        };
    }
}
