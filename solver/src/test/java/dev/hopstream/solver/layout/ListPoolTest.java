package dev.hopstream.solver.layout;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ListPoolTest {
    @Property(tries = 20, seed = "1")
    void keepsItsEntriesWhileListsGrowIntoTheIndexAndShrinkOutOfIt(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 3) int width) {
        SplittableRandom random = new SplittableRandom(seed);
        ListPool pool = new ListPool(width, 3, new int[0]);
        Set<Integer> model = new HashSet<>();
        for (int step = 0; step < 80_000; step++) {
            int vertex = random.nextInt(3);
            int key = random.nextInt(1500);
            int cell = pool.find(vertex, key);
            assertThat(cell != ListPool.ABSENT).isEqualTo(model.contains(3 * key + vertex));
            boolean growing = step / 20_000 % 2 == 0;
            if (growing && cell == ListPool.ABSENT) {
                cell = pool.append(vertex, key);
                pool.cells[cell + width - 1] = key;
                model.add(3 * key + vertex);
            } else if (!growing && cell != ListPool.ABSENT) {
                assertThat(pool.cells[cell + width - 1]).isEqualTo(key);
                pool.remove(vertex, key, cell);
                model.remove(3 * key + vertex);
            }
        }
    }

    @Test
    void usesFreedSpaceAgainAtOtherVertices() {
        ListPool pool = new ListPool(1, 100, new int[0]);
        for (int vertex = 0; vertex < 100; vertex++) {
            for (int key = 0; key < 2000; key++) {
                pool.append(vertex, key);
            }
            for (int key = 0; key < 2000; key++) {
                pool.remove(vertex, key, pool.find(vertex, key));
            }
        }
        assertThat(pool.usedCells()).isLessThan(100 * 2000 / 8);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void keepsItsEntriesWhenItGrowsIntoAnArrayThatWasMadeBeforehand(boolean outgrowsThatToo) {
        int[] lengths = new int[10_000];
        Arrays.fill(lengths, 64);
        ListPool pool = new ListPool(1, lengths.length + 1, lengths);
        List<Runnable> orders = new ArrayList<>();
        int filled = 0;
        for (; orders.isEmpty(); filled++) {
            fill(pool, filled, 300);
            pool.prepareToGrow(orders::add);
        }
        int[] before = pool.cells;
        orders.get(0).run();
        for (; pool.cells == before; filled++) {
            fill(pool, filled, 300);
        }
        fill(pool, lengths.length, outgrowsThatToo ? 400_000 : 1);

        assertThat(IntStream.range(0, filled))
                .allMatch(vertex -> pool.length(vertex) == 300 && pool.cells[pool.start(vertex) + 299] == 299);
    }

    private static void fill(ListPool pool, int vertex, int length) {
        for (int key = 0; key < length; key++) {
            pool.append(vertex, key);
        }
    }

    @Test
    void keepsBothLengthsOfAListThatOutgrowsItsHeader() {
        ListPool pool = new ListPool(1, 1, new int[0]);
        for (int key = 0; key < 30_000; key++) {
            int cell = pool.append(0, key);
            if (key % 2 == 0) {
                pool.promote(0, cell);
            }
        }
        for (int key = 0; key < 30_000; key += 1) {
            assertThat(pool.length(0)).isEqualTo(30_000 - key);
            assertThat(pool.length(pool.headers[0], Header.FRONT)).isEqualTo((30_000 - key) / 2);
            int cell = pool.find(0, key);
            assertThat(cell < pool.end(pool.headers[0], Header.FRONT)).isEqualTo(key % 2 == 0);
            pool.remove(0, key, cell);
        }
    }
}
