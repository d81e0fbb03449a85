package dev.hopstream.cli.faces;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hopstream.cli.faces.History.Moment;
import dev.hopstream.cli.faces.Step.Kind;
import dev.hopstream.ringbuffer.Change;
import dev.hopstream.ringbuffer.SharedHopstream;
import dev.hopstream.ringbuffer.Vertices;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;

/** The library's engine for many threads. It has no {@code C}, but can pass changes to a listener after each batch. */
record SharedEngineFace(Library library, SharedHopstream engine) {
    private record Reply(long sequence, List<String> words) {}

    /** Makes every call before it looks at any reply, so the batches form as they may. */
    static void checkPipelined(Source source) throws IOException {
        Library library = Library.of(source);
        List<Step> steps = source.scenario().future(library.start()).moments().stream()
                .map(Moment::step)
                .filter(step -> step.kind() != Kind.CHANGES)
                .toList();
        History history = new History(library.start(), List.of(steps));
        try (SharedHopstream engine = library.builder().buildShared()) {
            SharedEngineFace face = new SharedEngineFace(library, engine);
            for (Step step : source.scenario().refusedSteps()) {
                assertThatThrownBy(() -> face.submit(step).join(), "'%s'", step)
                        .isInstanceOf(IllegalArgumentException.class);
            }
            List<CompletableFuture<Reply>> replies =
                    steps.stream().map(face::submit).toList();
            for (int i = 0; i < steps.size(); i++) {
                Moment moment = history.batches.get(0).get(i);
                Reply reply = replies.get(i).join();
                checkAnswer(moment, reply);
                assertThat(reply.sequence())
                        .as("the sequence of '%s'", moment.step())
                        .isEqualTo(moment.state().operations);
            }
            face.checkGraph(history.end(), source.scenario().vertex());
        }
    }

    /** Waits for each reply, so that each step is a batch. The first is a query, after which any changes in a resumed log are due. */
    static void checkListener(Source source) throws IOException {
        Library library = Library.of(source);
        Step first = Step.of(Kind.QUERY, source.scenario().pair());
        History history = new History(library.start(), List.of(List.of(first)))
                .then(source.scenario().future(library.start()).steps())
                .reportingAfterEachStep();
        List<Change> heard = new CopyOnWriteArrayList<>();
        try (SharedHopstream engine = library.builder().onChange(heard::add).buildShared()) {
            SharedEngineFace face = new SharedEngineFace(library, engine);
            history.batches.forEach(batch ->
                    checkAnswer(batch.get(0), face.submit(batch.get(0).step()).join()));
        }
        int next = 0;
        for (List<Moment> batch : history.batches) {
            Moment report = batch.get(1);
            int end = Math.min(heard.size(), next + report.answer().number());
            report.check(Library.words(heard.subList(next, end)));
            next = end;
        }
        assertThat(heard).as("the changes").hasSize(next);
    }

    private static void checkAnswer(Moment moment, Reply reply) {
        if (moment.answer() != null) {
            moment.check(reply.words());
        }
    }

    private CompletableFuture<Reply> submit(Step step) {
        Edge ends = step.ends();
        int limit = step.limit();
        return switch (step.kind()) {
            case QUERY -> number(engine.ask(library.distanceQuery(step)));
            case PATH, PATHS -> list(step, engine.ask(library.pathQuery(step)));
            case NEIGHBOURS_OUT, NEIGHBOURS_IN ->
                list(
                        step,
                        library.call(
                                ends,
                                (a, b) -> engine.neighbours(a, limit, Library.reach(step)),
                                (a, b) -> engine.neighbours(a, limit, Library.reach(step))));
            case ADD, ADD_PERMANENT -> number(add(ends, step.weight(), step.kind() == Kind.ADD_PERMANENT));
            case DELETE -> number(library.call(ends, engine::delete, engine::delete));
            case DELETE_VERTEX ->
                number(library.call(ends, (a, b) -> engine.deleteVertex(a), (a, b) -> engine.deleteVertex(a)));
            case MOVE_CLOCK -> number(engine.moveClock(step.time()));
            case WATCH ->
                number(library.call(ends, (a, b) -> engine.watch(a, b, limit), (a, b) -> engine.watch(a, b, limit)));
            case UNWATCH -> number(library.call(ends, engine::unwatch, engine::unwatch));
            case CHANGES, SET_CLOCK_BACK -> throw new IllegalArgumentException("only the engine sends " + step);
        };
    }

    private CompletableFuture<dev.hopstream.ringbuffer.Answer> add(Edge ends, int weight, boolean isPermanent) {
        if (weight == Step.NO_WEIGHT) {
            return isPermanent
                    ? library.call(ends, engine::addPermanent, engine::addPermanent)
                    : library.call(ends, engine::add, engine::add);
        }
        return isPermanent
                ? library.call(
                        ends, (a, b) -> engine.addPermanent(a, b, weight), (a, b) -> engine.addPermanent(a, b, weight))
                : library.call(ends, (a, b) -> engine.add(a, b, weight), (a, b) -> engine.add(a, b, weight));
    }

    private void checkGraph(Model state, String source) {
        List<String> targets = state.edges.vertices();
        Map<String, Long> distances = state.edges.distancesFrom(source, Step.NO_LIMIT, List.of());
        CompletableFuture<int[]> found = library.hasNames()
                ? engine.distances(source, targets)
                : engine.distances(Long.parseLong(source), Library.ids(targets));
        assertThat(found.join())
                .as("the distances from %s to %s", source, targets)
                .containsExactly(targets.stream()
                        .mapToInt(target -> Answer.numberFor(distances.getOrDefault(target, -1L)))
                        .toArray());
        assertThat(engine.edgeCount().join())
                .as("edges")
                .isEqualTo(state.edges.all().size());
        assertThat(engine.vertexCount().join()).as("vertices").isEqualTo(targets.size());
    }

    private static CompletableFuture<Reply> number(CompletableFuture<dev.hopstream.ringbuffer.Answer> future) {
        return future.thenApply(answer -> new Reply(answer.sequence(), Commands.words(answer.distance())));
    }

    private static CompletableFuture<Reply> list(Step step, CompletableFuture<Vertices> future) {
        return future.thenApply(found -> new Reply(found.sequence(), Library.words(step, found)));
    }
}
