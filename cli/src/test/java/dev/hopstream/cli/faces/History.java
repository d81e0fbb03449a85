package dev.hopstream.cli.faces;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.cli.faces.History.Moment;
import dev.hopstream.cli.faces.Step.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Some batches as the model runs them, with the state after every step. Nobody may change the states that it gives out. */
final class History {
    /**
     * A step, and the state just after it.
     *
     * @param answer null if the step has none
     */
    record Moment(Step step, Answer answer, Model state) {
        long batch() {
            return state.batches + 1;
        }

        void check(List<String> reply) {
            assertThat(answer.allows(reply))
                    .withFailMessage(() -> "'%s', operation %d in batch %d, got %s, but the model has %s"
                            .formatted(step, state.operations, batch(), reply, answer))
                    .isTrue();
        }
    }

    final Model start;
    final List<List<Moment>> batches = new ArrayList<>();

    /** The start, and then the state after each batch. */
    private final List<Model> states = new ArrayList<>();

    History(Model start, List<List<Step>> steps) {
        this.start = start;
        states.add(start);
        Model model = start.copy();
        for (List<Step> batch : steps) {
            List<Moment> moments = new ArrayList<>();
            for (Step step : batch) {
                Answer answer = model.apply(step);
                moments.add(new Moment(step, answer, model.copy()));
            }
            model.batches++;
            batches.add(moments);
            states.add(model.copy());
        }
    }

    Model end() {
        return states.get(batches.size());
    }

    Model afterBatch(long number) {
        return states.get((int) (number - start.batches));
    }

    long firstBatch() {
        return start.batches + 1;
    }

    long lastBatch() {
        return end().batches;
    }

    List<List<Step>> steps() {
        return batches.stream()
                .map(batch -> batch.stream().map(Moment::step).toList())
                .toList();
    }

    List<Moment> moments() {
        return batches.stream().flatMap(List::stream).toList();
    }

    List<Moment> queries() {
        return moments().stream().filter(moment -> moment.answer() != null).toList();
    }

    /** The batches with these numbers, and those between. */
    History between(long first, long last) {
        return new History(
                afterBatch(first - 1), steps().subList((int) (first - firstBatch()), (int) (last - start.batches)));
    }

    History from(long first) {
        return between(first, lastBatch());
    }

    History then(List<List<Step>> more) {
        return new History(start, Stream.concat(steps().stream(), more.stream()).toList());
    }

    /** The same steps, by a run that does not know of the watches at the start. */
    History withoutFirstWatches() {
        return new History(start.withoutWatches(), steps());
    }

    /** The steps as a face runs them that ends a batch after each, and then reports the changed watches by itself. */
    History reportingAfterEachStep() {
        return new History(
                start,
                moments().stream()
                        .map(Moment::step)
                        .filter(step -> step.kind() != Kind.CHANGES)
                        .map(step -> List.of(step, Step.CHANGES))
                        .toList());
    }
}
