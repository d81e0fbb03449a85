package dev.hopstream.solver.edges;

import java.util.concurrent.CancellationException;

/** A thread whose work may cease to be wanted. An interrupt cannot say that, since callers' own threads run the same code. */
public interface Abandonable {
    boolean isAbandoned();

    /** For the long loops that lay out a graph or build an index. It throws only on a thread whose work is abandoned. */
    static void check() {
        if (Thread.currentThread() instanceof Abandonable thread && thread.isAbandoned()) {
            throw new CancellationException();
        }
    }
}
