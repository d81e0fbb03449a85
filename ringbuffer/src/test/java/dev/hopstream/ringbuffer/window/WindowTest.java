package dev.hopstream.ringbuffer.window;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.solver.edges.IdPairs;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class WindowTest {
    /** The window is often small, so that changes meet the cursor's place, and it grows and shrinks enough to be copied. */
    @Property(tries = 30, seed = "2")
    void aCursorsSlicesAddUpToTheTimesWheneverItHasCaughtUp(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Window window = new Window(new WindowRule(5, false));
        int vertices = random.nextBoolean() ? 4 : 90;
        for (int i = 0; i < vertices * vertices; i++) {
            window.update(Operation.ADD, random.nextInt(vertices), random.nextInt(vertices));
        }
        TimeCursor cursor = window.openCursor();
        Copy copy = new Copy();
        for (int slice = 1; slice <= 60; slice++) {
            for (int left = random.nextInt(vertices); left > 0; left--) {
                change(window, random, vertices);
            }
            if (cursor.advance(slice % 20 == 0 ? Long.MAX_VALUE : random.nextInt(4 * vertices), copy)) {
                List<Map.Entry<Long, Long>> times = new ArrayList<>();
                window.forEachTimed((from, to, time) -> times.add(Map.entry(IdPairs.of(from, to), time)));
                assertThat(List.copyOf(copy.times.entrySet())).isEqualTo(times);
            }
        }
    }

    /** Enough edges for several pages, and then so few that it is copied. */
    @Property(tries = 10, seed = "1")
    void givesUpEdgesInTheOrderOfTheirLatestAdds(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Window window = new Window(new WindowRule(5, false));
        Map<Long, Long> model = new LinkedHashMap<>();
        for (long time = -10_000; time < 10_000; time++) {
            long edge = IdPairs.of(random.nextInt(-40, 40), random.nextInt(-40, 40));
            boolean isAdd = random.nextInt(4) > 0;
            window.moveClockTo(time);
            window.update(isAdd ? Operation.ADD : Operation.DELETE, IdPairs.from(edge), IdPairs.to(edge));
            model.remove(edge);
            if (isAdd) {
                model.put(edge, time);
            }
        }

        model.forEach((edge, time) -> {
            assertThat(window.nextExpiry()).isEqualTo(time + 5);
            assertThat(window.takeOldest()).isEqualTo(edge);
        });
        assertThat(window.nextExpiry()).isEqualTo(Long.MAX_VALUE);
    }

    private static void change(Window window, SplittableRandom random, int vertices) {
        int dice = random.nextInt(10 * vertices);
        if (dice == 0) {
            for (int left = window.timedEdges() * 4 / 5; left > 0; left--) {
                window.takeOldest();
            }
        } else if (dice < 3) {
            window.setClockBackTo(random.nextInt(100));
        } else if (dice < 8) {
            window.moveClockTo(random.nextInt(100));
        } else {
            window.update(
                    dice % 8 == 0 ? Operation.ADD_PERMANENT : dice % 8 < 3 ? Operation.DELETE : Operation.ADD,
                    random.nextInt(vertices),
                    random.nextInt(vertices));
        }
    }

    private static final class Copy implements TimeCursor.Sink {
        final Map<Long, Long> times = new LinkedHashMap<>();

        @Override
        public void edge(int from, int to, long time) {
            times.remove(IdPairs.of(from, to));
            times.put(IdPairs.of(from, to), time);
        }

        @Override
        public void untimed(int from, int to) {
            assertThat(times.remove(IdPairs.of(from, to))).isNotNull();
        }

        @Override
        public void clock(long first) {
            times.replaceAll((edge, none) -> first);
        }

        @Override
        public void clockSetBack(long latest) {
            times.replaceAll((edge, time) -> Math.min(time, latest));
        }
    }
}
