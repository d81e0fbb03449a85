package dev.hopstream.ringbuffer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.ringbuffer.engine.Engine;
import dev.hopstream.ringbuffer.engine.EngineSettings;
import dev.hopstream.ringbuffer.events.AnswerLimits;
import dev.hopstream.ringbuffer.events.AnswerList;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.state.InitialGraph;
import dev.hopstream.solver.edges.EdgeList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class EngineJobsTest {
    @Test
    void limitsEachCallAloneWhateverElseIsInItsBatch() throws IOException {
        EdgeList chain = new EdgeList();
        for (int id = 0; id < 5; id++) {
            chain.edge(id, id + 1);
        }
        AnswerList answers = AnswerList.forSeparateCalls();
        EngineSettings settings = new EngineSettings(1, answers).limits(new AnswerLimits(3, 7));
        Requests requests = new Requests(false, false);
        List<Supplier<Vertices>> results = new ArrayList<>();
        try (EngineJobs jobs =
                new EngineJobs(Engine.open(settings, () -> new InitialGraph(chain, null)), answers, null, null)) {
            for (int target : new int[] {2, 2, 2, 5, 1}) {
                results.add(jobs.list(requests.of(Operation.PATH, 0, target).within(Hopstream.ANY_HOPS))
                        .start());
            }
            jobs.endBatch();

            assertThat(results.stream().map(result -> result.get().toString()).toList())
                    .containsExactly("[0, 1, 2]", "[0, 1, 2]", "[0, 1, 2]", "(too large)", "[0, 1]");
        }
    }
}
