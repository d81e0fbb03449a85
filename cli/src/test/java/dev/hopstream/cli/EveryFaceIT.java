package dev.hopstream.cli;

import static org.junit.jupiter.api.io.CleanupMode.ON_SUCCESS;

import dev.hopstream.cli.faces.Coverage;
import dev.hopstream.cli.faces.Faces;
import java.nio.file.Path;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.ResourceAccessMode;
import org.junit.jupiter.api.parallel.ResourceLock;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Puts seeded graphs and streams through every face, which is any way in to the engine, and compares each with one plain model.
 * {@code -Dseeds=200} tries more seeds, and {@code -Dseed=5} repeats one. A failure names its seed, source and face, and keeps its files.
 */
@ExtendWith(SharedBroker.class)
class EveryFaceIT {
    /** Any eight seeds in a row have every combination of names, a window and symmetry. The first eight have weights in four. */
    private static final int LEAST_SEEDS = 8;

    private static final Long ONLY_SEED = Long.getLong("seed");

    static LongStream seeds() {
        return ONLY_SEED != null
                ? LongStream.of(ONLY_SEED)
                : LongStream.range(0, Math.max(LEAST_SEEDS, Long.getLong("seeds", 0)));
    }

    /** A worker takes seconds to start, so two seeds in eight get one: one with ids and one with names, of which one has weights. */
    static LongStream seedsForKafka() {
        return seeds().filter(seed -> ONLY_SEED != null || seed % 8 == 2 || seed % 8 == 5);
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void everyFaceAgreesWithTheModel(long seed, @TempDir(cleanup = ON_SUCCESS) Path folder) {
        Faces.checkAllButKafka(seed, folder);
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seedsForKafka")
    @ResourceLock(value = SharedBroker.LOCK, mode = ResourceAccessMode.READ)
    void aKafkaWorkerAndAServerOnKafkaAgreeWithTheModel(
            long seed, @TempDir(cleanup = ON_SUCCESS) Path folder, Broker broker) {
        Faces.checkKafka(seed, folder, broker);
    }

    @AfterAll
    static void everyOperationAndCommandWasExercised() {
        if (ONLY_SEED == null) {
            Coverage.requireComplete();
        }
    }
}
