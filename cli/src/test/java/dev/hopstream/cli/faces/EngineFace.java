package dev.hopstream.cli.faces;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hopstream.cli.faces.History.Moment;
import dev.hopstream.cli.faces.Step.Kind;
import dev.hopstream.ringbuffer.Hopstream;
import dev.hopstream.ringbuffer.Vertices;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;

/** The library's engine for one thread. Each query goes into the batch, and is also asked immediately where it can be. */
record EngineFace(Library library, Hopstream engine) {
    static void check(Source source) throws IOException {
        Library library = Library.of(source);
        try (Hopstream engine = library.builder().build()) {
            EngineFace face = new EngineFace(library, engine);
            for (Step step : source.scenario().refusedSteps()) {
                assertThatThrownBy(() -> face.submit(step), "'%s'", step).isInstanceOf(IllegalArgumentException.class);
            }
            for (List<Moment> batch : source.scenario().future(library.start()).batches) {
                for (Moment moment : batch) {
                    face.submit(moment.step());
                    face.checkImmediately(moment);
                }
                face.checkBatch(batch);
            }
        }
    }

    private void submit(Step step) {
        Edge ends = step.ends();
        int limit = step.limit();
        switch (step.kind()) {
            case QUERY -> engine.query(library.distanceQuery(step));
            case PATH, PATHS -> engine.query(library.pathQuery(step));
            case NEIGHBOURS_OUT, NEIGHBOURS_IN ->
                library.send(
                        ends,
                        (a, b) -> engine.queryNeighbours(a, limit, Library.reach(step)),
                        (a, b) -> engine.queryNeighbours(a, limit, Library.reach(step)));
            case ADD, ADD_PERMANENT -> add(ends, step.weight(), step.kind() == Kind.ADD_PERMANENT);
            case DELETE -> library.send(ends, engine::delete, engine::delete);
            case DELETE_VERTEX ->
                library.send(ends, (a, b) -> engine.deleteVertex(a), (a, b) -> engine.deleteVertex(a));
            case MOVE_CLOCK -> engine.moveClock(step.time());
            case WATCH -> library.send(ends, (a, b) -> engine.watch(a, b, limit), (a, b) -> engine.watch(a, b, limit));
            case UNWATCH -> library.send(ends, engine::unwatch, engine::unwatch);
            case CHANGES -> engine.queryChanges();
            case SET_CLOCK_BACK -> throw new IllegalArgumentException("only the engine sends " + step);
        }
    }

    private void add(Edge ends, int weight, boolean isPermanent) {
        if (weight == Step.NO_WEIGHT && isPermanent) {
            library.send(ends, engine::addPermanent, engine::addPermanent);
        } else if (weight == Step.NO_WEIGHT) {
            library.send(ends, engine::add, engine::add);
        } else if (isPermanent) {
            library.send(
                    ends, (a, b) -> engine.addPermanent(a, b, weight), (a, b) -> engine.addPermanent(a, b, weight));
        } else {
            library.send(ends, (a, b) -> engine.add(a, b, weight), (a, b) -> engine.add(a, b, weight));
        }
    }

    private void checkImmediately(Moment moment) {
        Step step = moment.step();
        if (step.kind() == Kind.QUERY) {
            moment.check(Commands.words(engine.ask(library.distanceQuery(step)).distance()));
        } else if (step.kind().asksForRoute()) {
            Library.check(moment, engine.ask(library.pathQuery(step)));
        } else if (step.kind().asksForNeighbours()) {
            Vertices found = library.call(
                    step.ends(),
                    (a, b) -> engine.neighbours(a, step.limit(), Library.reach(step)),
                    (a, b) -> engine.neighbours(a, step.limit(), Library.reach(step)));
            Library.check(moment, found);
        }
    }

    private void checkBatch(List<Moment> batch) {
        List<Moment> queries =
                batch.stream().filter(moment -> moment.answer() != null).toList();
        assertThat(engine.endBatch())
                .as("the numbers for %s", queries.stream().map(Moment::step).toList())
                .containsExactly(queries.stream()
                        .mapToInt(query -> query.answer().number())
                        .toArray());
        Iterator<Vertices> lists = engine.lists().iterator();
        for (Moment query : queries) {
            long sequence = query.state().operations;
            if (query.answer() instanceof Answer.Changes) {
                query.check(Library.words(engine.changes().stream()
                        .filter(change -> change.sequence() == sequence)
                        .toList()));
            } else if (!(query.answer() instanceof Answer.Distance)) {
                Vertices found = lists.next();
                Library.check(query, found);
                assertThat(found.sequence())
                        .as("the sequence of '%s'", query.step())
                        .isEqualTo(sequence);
            }
        }
        Moment last = batch.get(batch.size() - 1);
        assertThat(engine.batches()).as("batches").isEqualTo(last.batch());
        assertThat(engine.edgeCount())
                .as("edges")
                .isEqualTo(last.state().edges.all().size());
        assertThat(engine.vertexCount())
                .as("vertices")
                .isEqualTo(last.state().edges.vertices().size());
    }
}
