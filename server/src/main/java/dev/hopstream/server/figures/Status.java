package dev.hopstream.server.figures;

import dev.hopstream.ringbuffer.upstream.Upstream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/** The server's running figures. Each field has one side that writes it, and any thread may read it without waiting for the engine. */
@SuppressWarnings("NonAtomicVolatileUpdate")
public final class Status {
    /** Hears of each batch, on the engine's side. */
    @FunctionalInterface
    public interface BatchListener {
        /** The time of forcing the log is 0 if it was not forced. */
        void batchEnded(long latencyNanos, long syncNanos);
    }

    private static final List<String> ERROR_KINDS = List.of(
            "ERR", "TIMEOUT", "OOM", "MISCONF", "TRYAGAIN", "NOAUTH", "NOPERM", "WRONGPASS", "NOPROTO", "EXECABORT");

    public final String version;
    public final @Nullable Path log;
    public final SlowLog slowLog;
    /** By the command's name in capitals. */
    public final Tally commands = new Tally();
    /** By the error's first word. */
    public final Tally errors = new Tally();

    public final RecentLatencies latencies = new RecentLatencies();

    private final long startNanos = System.nanoTime();
    private final IntSupplier subscribers;
    private final @Nullable Upstream upstream;
    private volatile BatchListener listener = (latencyNanos, syncNanos) -> {};

    // The socket's side's.
    private volatile int clients;
    private volatile long connections;
    private volatile long refusedClients;
    private volatile long droppedClients;
    private volatile boolean isStopping;

    // The engine's side's.
    private volatile Figures figures = Figures.WHILE_LOADING;

    public Status(
            String version, @Nullable Path log, SlowLog slowLog, IntSupplier subscribers, @Nullable Upstream upstream) {
        this.upstream = upstream;
        this.version = version;
        this.log = log;
        this.slowLog = slowLog;
        this.subscribers = subscribers;
        // Prometheus sees no rise in a count that first appears above 0.
        ERROR_KINDS.forEach(kind -> errors.add(kind, 0));
    }

    public void onBatch(BatchListener only) {
        listener = only;
    }

    /** Returns the connection's number, from 1. */
    public long noteConnect() {
        clients++;
        return ++connections;
    }

    public void noteRefusedClient() {
        refusedClients++;
    }

    public void noteDisconnect(boolean wasDropped) {
        clients--;
        droppedClients += wasDropped ? 1 : 0;
    }

    public void noteStopping() {
        isStopping = true;
    }

    public void noteBatch(long startNanos, long endNanos, long syncNanos) {
        latencies.add(endNanos - startNanos, endNanos);
        listener.batchEnded(endNanos - startNanos, syncNanos);
    }

    public void publish(Figures newer) {
        figures = newer;
    }

    /** As they were last published. */
    public Figures figures() {
        return figures;
    }

    /** Whether it is answering commands about the graph. */
    public boolean isReady() {
        return !figures.isLoading() && !isStopping;
    }

    /** Empty unless it follows an upstream. */
    public Optional<Upstream.Standing> standing() {
        return Optional.ofNullable(upstream).map(Upstream::standing);
    }

    public int clients() {
        return clients;
    }

    public int subscribers() {
        return subscribers.getAsInt();
    }

    public long connections() {
        return connections;
    }

    public long refusedClients() {
        return refusedClients;
    }

    public long droppedClients() {
        return droppedClients;
    }

    public long uptimeSeconds() {
        return TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - startNanos);
    }

    /** Of the file that is being written, and not of those that have been rolled. */
    public long logBytes() {
        return log == null ? 0 : log.toFile().length();
    }

    /** With garbage that has yet to be collected. */
    public long heapUsedBytes() {
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }

    public long heapLimitBytes() {
        return Runtime.getRuntime().maxMemory();
    }
}
