package dev.hopstream.questions;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.feedback.Progress;
import dev.hopstream.ringbuffer.state.State;
import dev.hopstream.solver.edges.Cores;
import dev.hopstream.solver.edges.EdgeList;
import dev.hopstream.solver.edges.IdPairs;
import dev.hopstream.solver.edges.VertexList;
import dev.hopstream.solver.graph.Graph;
import dev.hopstream.solver.graph.Search;
import dev.hopstream.solver.graph.Tuning;
import dev.hopstream.solver.paths.Route;
import java.io.IOException;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class PairAnswersTest {
    private static final int VERTICES = 300;

    /** Some pairs share a source, some a target and some nothing, all in no order. */
    @Property(tries = 12, seed = "1")
    void givesEachPairItsOwnDistanceAndAPathOfThatLength(@ForAll long seed, @ForAll boolean isBounded)
            throws IOException {
        SplittableRandom random = new SplittableRandom(seed);
        EdgeList edges = new EdgeList();
        for (int i = 0; i < 2 * VERTICES; i++) {
            edges.edge(i / 2, random.nextInt(VERTICES));
        }
        State state = State.of(edges, null);
        Graph graph = state.edges().graph(Tuning.AUTO, Cores.ONE);
        long[] pairs = LongStream.generate(() -> IdPairs.of(
                        random.nextInt(3) == 0 ? 7 : random.nextInt(VERTICES),
                        random.nextInt(3) == 0 ? 9 : random.nextInt(VERTICES)))
                .limit(3000)
                .toArray();
        int most = isBounded ? 6 : Operation.ANY_HOPS;
        Search alone = new Search(graph);
        int[] expected = Arrays.stream(pairs)
                .mapToInt(
                        pair -> alone.distance(new Route(IdPairs.from(pair), IdPairs.to(pair), Operation.ANY_HOPS), 0))
                .map(distance -> distance > most ? -1 : distance)
                .toArray();

        VertexList[] paths;
        try (PairAnswers answers = new PairAnswers(state, Tuning.AUTO, most, 2, Progress.NONE)) {
            assertThat(answers.distances(pairs))
                    .isEqualTo(Arrays.stream(expected).asLongStream().toArray());
            paths = answers.paths(pairs);
        }

        assertThat(Arrays.stream(paths).mapToInt(VertexList::number).toArray()).isEqualTo(expected);
        assertThat(IntStream.range(0, pairs.length)
                        .filter(i -> expected[i] >= 0 && !joins(graph, pairs[i], paths[i].ids())))
                .isEmpty();
    }

    private static boolean joins(Graph graph, long pair, int[] ids) {
        return IdPairs.of(ids[0], ids[ids.length - 1]) == pair
                && IntStream.range(1, ids.length).allMatch(i -> graph.hadEdge(ids[i - 1], ids[i]));
    }
}
