package dev.hopstream.kafka.edges;

import java.time.Duration;
import java.time.Instant;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/** Two clocks, since one stops while the machine sleeps and the other can be set back. */
public record Clocks(LongSupplier nanos, Supplier<Instant> wall) {
    public static final Clocks SYSTEM = new Clocks(System::nanoTime, Instant::now);

    record Moment(long nanos, Instant wall) {}

    Moment now() {
        return new Moment(nanos.getAsLong(), wall.get());
    }

    /** Whether either clock says that this long has passed. */
    boolean hasPassed(Duration age, Moment since) {
        Moment now = now();
        return Duration.ofNanos(now.nanos - since.nanos).compareTo(age) >= 0
                || Duration.between(since.wall, now.wall).compareTo(age) >= 0;
    }
}
