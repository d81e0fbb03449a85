package dev.hopstream.solver.watch;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class WatchCursorTest {
    /** There are few pairs, so that changes often meet the cursor's place. Each cursor after the first finds watches that an earlier one gave. */
    @Property(tries = 100, seed = "1")
    void itsSlicesAddUpToTheWatchesInTheirOrderWheneverItHasCaughtUp(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Watches watches = new Watches();
        for (int round = 0; round < 5; round++) {
            Watches.Cursor cursor = watches.openCursor();
            Copy copy = new Copy();
            for (int slice = 0; slice < 20; slice++) {
                for (int left = random.nextInt(6); left > 0; left--) {
                    change(watches, random);
                }
                if (cursor.advance(random.nextInt(4), copy)) {
                    Copy whole = new Copy();
                    watches.forEach(whole);
                    assertThat(new ArrayList<>(copy.watches.entrySet()))
                            .containsExactlyElementsOf(whole.watches.entrySet());
                }
            }
            watches.closeCursor();
        }
    }

    private static void change(Watches watches, SplittableRandom random) {
        int from = random.nextInt(3);
        int to = random.nextInt(3);
        switch (random.nextInt(3)) {
            case 0 -> watches.put(from, to, random.nextInt(5, 9), random.nextInt(5));
            case 1 -> watches.restoreAnswer(from, to, random.nextInt(5));
            default -> watches.remove(from, to);
        }
    }

    private static final class Copy implements Watches.SliceSink {
        /** The limit and the answer of each pair. */
        final Map<List<Integer>, List<Integer>> watches = new LinkedHashMap<>();

        @Override
        public void watch(int from, int to, int hops, int answer) {
            assertThat(watches.put(List.of(from, to), List.of(hops, answer))).isNull();
        }

        @Override
        public void answered(int from, int to, int answer) {
            assertThat(watches.computeIfPresent(List.of(from, to), (pair, old) -> List.of(old.get(0), answer)))
                    .isNotNull();
        }

        @Override
        public void unwatched(int from, int to) {
            assertThat(watches.remove(List.of(from, to))).isNotNull();
        }
    }
}
