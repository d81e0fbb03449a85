package dev.hopstream.ringbuffer.window;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.solver.edges.IdPairs;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class WindowTest {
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
}
