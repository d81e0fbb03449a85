package dev.hopstream.ringbuffer.threads;

/** Work to do if the JVM ends, for as long as it is installed. Neither change is possible once the JVM is ending. */
public final class ShutdownHook {
    private final Thread thread;

    public ShutdownHook(Runnable work) {
        thread = new Thread(work);
    }

    /** Returns false if it is too late, and the work will not be done. */
    public boolean install() {
        return unlessEnding(() -> Runtime.getRuntime().addShutdownHook(thread));
    }

    /** Returns false if it is too late, and the work is being done. */
    public boolean remove() {
        return unlessEnding(() -> Runtime.getRuntime().removeShutdownHook(thread));
    }

    private static boolean unlessEnding(Runnable change) {
        try {
            change.run();
            return true;
        } catch (IllegalStateException ending) {
            return false;
        }
    }
}
