package dev.hopstream.solver.edges;

import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;

/** Work that may cease to be wanted. An interrupt cannot say that, since callers' own threads run the same code. */
public final class Abandonable {
    private static final ThreadLocal<BooleanSupplier> IS_ABANDONED = ThreadLocal.withInitial(() -> () -> false);

    private Abandonable() {}

    /** Runs the work on this thread. Its checks throw once it is abandoned. */
    public static void run(Runnable work, BooleanSupplier isAbandoned) {
        IS_ABANDONED.set(isAbandoned);
        try {
            work.run();
        } finally {
            IS_ABANDONED.remove();
        }
    }

    /** For the long loops that lay out a graph or build an index. It throws only on a thread whose work is abandoned. */
    public static void check() {
        if (IS_ABANDONED.get().getAsBoolean()) {
            throw new CancellationException();
        }
    }
}
