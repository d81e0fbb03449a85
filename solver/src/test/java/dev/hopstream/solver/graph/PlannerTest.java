package dev.hopstream.solver.graph;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.solver.edges.VertexIds;
import dev.hopstream.solver.planner.IndexKind;
import dev.hopstream.testkit.Script;
import dev.hopstream.testkit.Script.Line;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Hostile streams on a map, each run with the planner and with no index. Only counted work is compared, never time. */
class PlannerTest {
    private static final int WIDTH = 40;
    private static final int CORNERS = WIDTH * 300;
    private static final int VEHICLES = 200;

    enum Phase {
        NEAR,
        FAR,
        MOSTLY_NEAR,
        RUNS,
        FERRIES,
        VEHICLES,
        BURSTS,
        SHORTCUTS,
        UPDATES_ONLY,
        SLIDING,
        SHRINKING
    }

    @net.jqwik.api.Tag("large")
    @Property(seed = "1")
    void staysWithinItsBoundOnAnyOneStream(@ForAll Phase phase) {
        Race race = new Race(1);

        race.run(phase, 25);

        race.requireBound();
    }

    @net.jqwik.api.Tag("large")
    @Property(tries = 4, seed = "2", shrinking = ShrinkingMode.OFF)
    void staysWithinItsBoundWhileTheStreamSwitches(@ForAll long seed) {
        Race race = new Race(seed);

        for (int phases = 0; phases < 16; phases++) {
            race.run(
                    Phase.values()[race.random.nextInt(Phase.SHORTCUTS.ordinal() + phases / 4 + 1)],
                    1 + race.random.nextInt(6));
            race.requireBound();
        }
    }

    @Tag("large")
    @Test
    void neitherDropsNorRebuildsItsHierarchyForVehiclesOrBursts() {
        Race race = new Race(3);
        VertexIds numbering = race.planned.numbering();

        assertThat(race.run(Phase.VEHICLES, 60)).isLessThan(0.3);
        assertThat(race.run(Phase.BURSTS, 20)).isLessThan(0.5);
        assertThat(race.planned.numbering()).isSameAs(numbering);
    }

    @Tag("large")
    @Test
    void followsQueriesFromFarToNearAndBack() {
        Race race = new Race(4);
        VertexIds numbering = race.planned.numbering();

        assertThat(race.run(Phase.FAR, 10)).isLessThan(0.3);
        // The index goes on being repaired until it has lost its overdraft.
        race.run(Phase.NEAR, 20);
        assertThat(race.run(Phase.NEAR, 10)).isLessThan(1.1);
        race.run(Phase.FAR, 10);
        assertThat(race.run(Phase.FAR, 10)).isLessThan(0.3);
        assertThat(race.planned.numbering()).isSameAs(numbering);
        race.run(Phase.MOSTLY_NEAR, 10);
        assertThat(race.run(Phase.MOSTLY_NEAR, 20)).isLessThan(1.25);
    }

    @Tag("large")
    @Test
    void dropsAnIndexThatNothingNeedsAndBuildsAnotherOnceQueriesHavePaidForIt() {
        Race race = new Race(5);

        race.run(Phase.UPDATES_ONLY, 80);
        assertThat(race.planned.tuningInUse().index()).isEqualTo(IndexKind.NONE);
        race.run(Phase.FAR, 40);

        assertThat(race.planned.tuningInUse().index()).isEqualTo(IndexKind.HIERARCHY);
        assertThat(race.run(Phase.FAR, 10)).isLessThan(0.3);
        race.requireBound();
    }

    /** The same stream on two graphs, whose queries alternate between two threads' searches. */
    private static final class Race {
        private final SplittableRandom random;
        private final List<Line> streets;
        private final Graph planned;
        private final Graph plain;
        private final List<List<Search>> searches;
        private final Queue<Line> closed = new ArrayDeque<>();
        private final int[] vehicles = new int[VEHICLES];
        private final List<Line> ferries = new ArrayList<>();
        private final List<Line> batch = new ArrayList<>();
        private int oldest;
        private int newest = CORNERS;

        Race(long seed) {
            random = new SplittableRandom(seed);
            streets = Maps.streets(random, WIDTH, CORNERS / WIDTH);
            planned = GraphTest.graphOf(new Script(streets, List.of()), Tuning.AUTO);
            plain = GraphTest.graphOf(new Script(streets, List.of()), Tuning.NO_INDEX);
            searches = List.of(
                    List.of(new Search(planned), new Search(planned)), List.of(new Search(plain), new Search(plain)));
            while (ferries.size() < 3) {
                ferries.add(new Line('A', corner(), corner()));
            }
            assertThat(planned.tuningInUse().index()).isEqualTo(IndexKind.HIERARCHY);
        }

        /** Returns the planner's work over that with no index. */
        double run(Phase phase, int batches) {
            long plannedBefore = planned.work();
            long plainBefore = plain.work();
            for (int number = 0; number < batches; number++) {
                batch.clear();
                for (int i = 0; i < 300; i++) {
                    step(phase, number, i);
                }
                assertThat(answers(planned, searches.get(0))).isEqualTo(answers(plain, searches.get(1)));
            }
            return (double) (planned.work() - plannedBefore) / (plain.work() - plainBefore);
        }

        void requireBound() {
            assertThat((double) planned.work()).isLessThan(1.25 * plain.work() + 16 * streets.size());
        }

        private void step(Phase phase, int number, int i) {
            switch (phase) {
                case NEAR, FAR, MOSTLY_NEAR, RUNS -> churn(i % 2);
                case UPDATES_ONLY -> churn(3);
                case BURSTS -> churn(number % 5 == 2 ? 3 : 0);
                case FERRIES -> {
                    Line ferry = ferries.get(random.nextInt(ferries.size()));
                    bothWays(random.nextBoolean() ? 'A' : 'D', ferry.from(), ferry.to());
                }
                case VEHICLES -> {
                    int vehicle = random.nextInt(VEHICLES);
                    bothWays('D', -1 - vehicle, vehicles[vehicle]);
                    vehicles[vehicle] = corner();
                    bothWays('A', -1 - vehicle, vehicles[vehicle]);
                    batch.add(new Line('Q', -1 - vehicle, corner()));
                }
                case SHORTCUTS -> batch.add(new Line(i % 50 == 0 ? 'A' : 'Q', corner(), corner()));
                case SLIDING, SHRINKING -> {
                    Line street = streets.get(oldest++ % streets.size());
                    batch.add(new Line('D', street.from(), street.to()));
                    if (phase == Phase.SLIDING) {
                        bothWays('A', newest, newest++ - 1 - random.nextInt(WIDTH));
                    }
                }
            }
            int from = phase == Phase.RUNS ? 997 * (number + i / 40) % CORNERS : corner();
            boolean isNear = phase == Phase.NEAR
                    || phase == Phase.SLIDING
                    || (phase == Phase.MOSTLY_NEAR && random.nextInt(10) > 0);
            if (phase != Phase.UPDATES_ONLY) {
                batch.add(
                        new Line('Q', from, isNear ? from + random.nextInt(4) + WIDTH * random.nextInt(3) : corner()));
            }
        }

        private void churn(int closures) {
            for (int i = 0; i < closures; i++) {
                Line street = streets.get(random.nextInt(streets.size()));
                batch.add(new Line('D', street.from(), street.to()));
                closed.add(street);
                if (closed.size() > 200) {
                    batch.add(closed.remove());
                }
            }
        }

        private void bothWays(char letter, int one, int other) {
            batch.add(new Line(letter, one, other));
            batch.add(new Line(letter, other, one));
        }

        private int corner() {
            return random.nextInt(CORNERS);
        }

        private List<Integer> answers(Graph graph, List<Search> threads) {
            return GraphTest.answers(new Script(List.of(), List.of(batch)), graph, threads);
        }
    }
}
