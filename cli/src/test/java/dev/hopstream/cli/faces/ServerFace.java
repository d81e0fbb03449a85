package dev.hopstream.cli.faces;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.cli.Broker;
import dev.hopstream.cli.Child;
import dev.hopstream.cli.RespClient;
import dev.hopstream.cli.faces.History.Moment;
import dev.hopstream.cli.faces.Step.Kind;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** {@code serve}. A client waits for each reply, so each step is a batch, and a subscriber hears of the changes after it. */
record ServerFace(WordClient client, WordClient subscriber) {
    /** It resumes two logs in three. It reports any changes that such a log had pending before anyone can subscribe. */
    static void check(Source source) throws IOException {
        if (source.isLog() && source.scenario().random.nextInt(3) > 0) {
            Model start = source.end().copy();
            start.apply(Step.CHANGES);
            check(source, start, Commands.words("--log", source.spareCopy(), "--resume"));
        } else {
            check(source, source.end().asInitialGraph(), source.asInitialGraph());
        }
    }

    /** It starts from the edges alone, since a topic has no window, symmetry or watches. */
    static void checkOnKafka(Source source, Broker broker) throws IOException {
        String prefix = "served" + source.scenario().seed;
        Commands.run(
                "kafka",
                "load",
                "--bootstrap-server",
                broker.address,
                "--prefix",
                prefix,
                source.lastVersion().arguments(),
                "--partitions",
                2);
        check(
                source,
                source.end().edgesAlone(),
                Commands.words(
                        "--kafka",
                        broker.address,
                        "--prefix",
                        prefix,
                        source.rules().spellingOptions()));
    }

    private static void check(Source source, Model start, List<String> options) throws IOException {
        History history = source.scenario().future(start).reportingAfterEachStep();
        try (Child server = Commands.start(
                "serve",
                "--listen",
                "127.0.0.1:0",
                options,
                Commands.when(!start.rules.hasNames(), "--ids"),
                Commands.when(start.rules.hasWindow(), "--clock", "stream"))) {
            int port = Integer.parseInt(
                    Commands.awaitNotice(server, RespClient.READY).group(1));
            try (WordClient client = new WordClient(port);
                    WordClient subscriber = new WordClient(port)) {
                ServerFace face = new ServerFace(client, subscriber);
                for (Step step : source.scenario().refusedSteps()) {
                    requireRefusal(step, face.send(step), step.kind() == Kind.PATHS ? "weight" : "ERR");
                }
                face.checkWatches(start);
                subscriber.call("SUBSCRIBE", "hop:changes");
                Model before = start.copy();
                for (List<Moment> batch : history.batches) {
                    face.checkReply(batch.get(0));
                    face.checkCountedFan(batch.get(0));
                    face.checkMessages(
                            batch.get(1), replacedWatch(before, batch.get(0).step()));
                    before.apply(Step.CHANGES);
                }
                face.checkWatches(history.end());
                face.checkGraph(history.end(), source.scenario().vertex());
            }
        }
    }

    private Object send(Step step) throws IOException {
        return client.call(command(step.kind()), step.operands(UnaryOperator.identity()));
    }

    private void checkReply(Moment moment) throws IOException {
        Step step = moment.step();
        Object reply = send(step);
        if (moment.answer() == null) {
            assertThat(reply).as("the reply to '%s'", step).isEqualTo("OK");
        } else if (step.kind() == Kind.PATH && moment.answer().number() == Answer.TOO_FAR) {
            requireRefusal(step, reply, "weighs more than " + Answer.MOST_WEIGHT);
        } else {
            moment.check(reply instanceof List<?> list ? words(moment, list) : Commands.words(reply));
        }
    }

    /** Asks a distance again with its limit and its avoided vertices, for every target that the graph has. */
    private void checkCountedFan(Moment moment) throws IOException {
        if (moment.step().kind() == Kind.QUERY) {
            List<String> operands = Commands.words(moment.step().operands(UnaryOperator.identity()));
            List<String> targets =
                    Commands.words(operands.get(1), moment.state().edges.vertices());
            List<?> distances = (List<?>) client.call(
                    "HOP.MDIST", operands.get(0), targets.size(), targets, operands.subList(2, operands.size()));
            assertThat(distances).hasSameSizeAs(targets);
            moment.check(Commands.words(distances.get(0)));
            Map<String, Long> expected = moment.state()
                    .edges
                    .distancesFrom(
                            operands.get(0),
                            moment.step().limit(),
                            moment.step().avoided());
            assertThat(Commands.words(distances))
                    .as("HOP.MDIST as '%s', to %s", moment.step(), targets)
                    .isEqualTo(Commands.words(targets.stream()
                            .map(target -> Answer.numberFor(expected.getOrDefault(target, -1L)))
                            .toList()));
        }
    }

    private static void requireRefusal(Step step, Object reply, String reason) {
        assertThat(reply)
                .as("the reply to '%s'", step)
                .isInstanceOfSatisfying(
                        WordClient.Refusal.class,
                        refusal -> assertThat(refusal.text()).contains(reason));
    }

    /** The messages of a batch come before the reply to a later {@code PING}. */
    private void checkMessages(Moment report, List<List<String>> replaced) throws IOException {
        List<List<String>> changes = new ArrayList<>();
        List<String> heard = Commands.words(subscriber.call("PING"));
        for (; heard.get(0).equals("message"); heard = Commands.words(subscriber.receive())) {
            changes.add(Protocol.words(heard.get(2)));
        }
        assertThat(changes).containsAll(replaced);
        changes.removeAll(replaced);
        report.check(Commands.words(changes.size(), changes));
    }

    /** Applies the step, and gives the message for a watch that it replaces by one with another answer. */
    private static List<List<String>> replacedWatch(Model model, Step step) {
        var earlier = Map.copyOf(model.watches);
        model.apply(step);
        return model.watches.entrySet().stream()
                .filter(watch -> earlier.containsKey(watch.getKey())
                        && earlier.get(watch.getKey()).lastAnswer()
                                != watch.getValue().lastAnswer())
                .map(watch -> Commands.words(
                        watch.getKey().from(),
                        watch.getKey().to(),
                        watch.getValue().lastAnswer()))
                .toList();
    }

    private void checkWatches(Model state) throws IOException {
        List<Object> watches = new ArrayList<>();
        state.watches.forEach((ends, watch) ->
                watches.add(Commands.words(ends.from(), ends.to(), watch.limit(), watch.lastAnswer())));
        assertThat(List.<Object>copyOf((List<?>) client.call("HOP.WATCHES")))
                .as("HOP.WATCHES")
                .containsExactlyInAnyOrderElementsOf(watches);
    }

    private void checkGraph(Model state, String source) throws IOException {
        List<String> targets = state.edges.vertices();
        Map<String, Long> distances = state.edges.distancesFrom(source, Step.NO_LIMIT, List.of());
        assertThat(client.call("HOP.DISTS", source, targets))
                .as("HOP.DISTS from %s to %s", source, targets)
                .isEqualTo(Commands.words(targets.stream()
                        .map(target -> Answer.numberFor(distances.getOrDefault(target, -1L)))
                        .toList()));
        assertThat(client.call("HOP.EXISTS", source))
                .as("HOP.EXISTS %s", source)
                .isEqualTo(targets.contains(source) ? "1" : "0");
    }

    /** The protocol's answer, for a reply that is an array. A path comes without its length. */
    private static List<String> words(Moment moment, List<?> reply) {
        Kind kind = moment.step().kind();
        if (kind == Kind.PATH && !reply.isEmpty()) {
            return Commands.words(moment.state().edges.lengthOf(Commands.words(reply)), reply);
        }
        if (kind == Kind.PATHS && !reply.isEmpty()) {
            return Commands.words(((List<?>) reply.get(0)).size() - 1, reply.size(), reply);
        }
        return Commands.words(kind.asksForNeighbours() ? reply.size() : -1, reply);
    }

    private static String command(Kind kind) {
        return switch (kind) {
            case QUERY -> "HOP.DIST";
            case PATH -> "HOP.PATH";
            case PATHS -> "HOP.PATHS";
            case NEIGHBOURS_OUT, NEIGHBOURS_IN -> "HOP.NEAR";
            case ADD, ADD_PERMANENT -> "HOP.ADD";
            case DELETE -> "HOP.DEL";
            case DELETE_VERTEX -> "HOP.DELVERTEX";
            case MOVE_CLOCK -> "HOP.TIME";
            case WATCH -> "HOP.WATCH";
            case UNWATCH -> "HOP.UNWATCH";
            case CHANGES, SET_CLOCK_BACK -> throw new IllegalArgumentException("only the server sends " + kind);
        };
    }
}
