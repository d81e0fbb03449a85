package dev.hopstream.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hopstream.ringbuffer.Hopstream;
import dev.hopstream.ringbuffer.SharedHopstream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The library's weights where they need the modules that read graph files and write logs. */
class WeightedLibraryTest {
    @TempDir
    Path folder;

    @Test
    void readsWeightsOnlyWhenAskedAndTakesTheLightestOfRepeats() throws IOException {
        Path file = file("from,to,weight\n1,2,9\n2,3,4\n1,2,5\n1,2,7\n");
        try (Hopstream ids = Hopstream.builder().weighted().graphFile(file).build();
                Hopstream names =
                        Hopstream.builder().edge("home", "1", 1).graphFile(file).build();
                Hopstream hops = Hopstream.builder().graphFile(file).build()) {
            assertThat(ids.distance(1, 3)).isEqualTo(9);
            assertThat(names.distance("home", "3")).isEqualTo(10);
            assertThat(hops.distance(1, 3)).isEqualTo(2);
        }
    }

    @Test
    void needsAScaleBeforeAFileWithFractions() throws IOException {
        Path file = file("from,to,km,minutes\nOslo,Bergen,460,1.5\nBergen,Voss,100,0.25\n");
        try (Hopstream seconds = Hopstream.builder()
                .weightColumn("minutes")
                .scale(60)
                .graphFile(file)
                .build()) {
            assertThat(seconds.distance("Oslo", "Voss")).isEqualTo(105);
        }
        assertThatThrownBy(() -> Hopstream.builder().weightColumn("minutes").graphFile(file))
                .isInstanceOf(UncheckedIOException.class)
                .hasMessageContaining("scale");
        assertThatIllegalStateException()
                .isThrownBy(() -> Hopstream.builder()
                        .weightColumn("km")
                        .graphFile(file)
                        .scale(10)
                        .build());
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Hopstream.builder().scale(Double.NaN));
    }

    @Test
    void resumesWithItsLogsWeightsAndWatches() {
        Path log = folder.resolve("weighted.hoplog");
        try (SharedHopstream first =
                Hopstream.builder().edge("a", "b", 3).log(log).buildShared()) {
            first.add("b", "c", Hopstream.MAX_WEIGHT).join();
            assertThat(first.watch("a", "c", Hopstream.ANY_HOPS).join().distance())
                    .isEqualTo(Hopstream.TOO_FAR);
        }
        try (Hopstream second = Hopstream.builder().resume(log).build()) {
            assertThat(second.isWeighted()).isTrue();
            second.add("b", "c", 4);
            second.queryChanges();

            assertThat(second.endBatch()).containsExactly(1);
            assertThat(second.changes().get(0).distance()).isEqualTo(7);
        }
    }

    @Test
    void refusesToGiveWeightsToALogThatHasNone() {
        Path log = folder.resolve("plain.hoplog");
        Hopstream.builder().edge(1, 2).log(log).build().close();

        assertThatIllegalStateException()
                .isThrownBy(() -> Hopstream.builder().weighted().resume(log).build())
                .withMessageContaining("has no weights");
    }

    private Path file(String text) throws IOException {
        return Files.writeString(folder.resolve("roads.csv"), text);
    }
}
