package dev.hopstream.server.commands;

import dev.hopstream.ringbuffer.engine.Engine;
import dev.hopstream.ringbuffer.engine.Footprint;
import dev.hopstream.ringbuffer.engine.Request;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.window.JumpCheck;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** Refuses updates before the heap or the log's disk is full, and takes them again once there is room. It belongs to the engine's side. */
final class Headroom {
    /** More than one batch can log. A small disk keeps an eighth free instead. */
    private static final long DISK_RESERVE = 64 << 20;

    /** So that ordinary adds and watches all begin to be refused at the same moment. */
    private static final long LEAST_SPARE_HEAP = 1 << 14;

    private static final long DISK_CHECK_NANOS = 10_000_000;

    // The most that each takes in a copy of the state. A timed edge's expiry is logged too.
    private static final long COPIED_EDGE_BYTES = 6;
    private static final long COPIED_WEIGHT_BYTES = 5;
    private static final long COPIED_ENTRY_BYTES = 32;
    private static final long COPIED_NAME_OVERHEAD = 8;

    private final Engine engine;
    private final Capacity capacity;

    /** What may be claimed before the engine must be measured again. */
    private long spareHeapBytes;

    /** From the first refusal until there is a good deal of room again. */
    private boolean isHeapFull;

    private long copyBytes;
    private long freeDiskBytes = Long.MAX_VALUE;
    private long diskCheckNanos = System.nanoTime() - DISK_CHECK_NANOS;
    private boolean isDiskFull;

    Headroom(Engine engine, Capacity capacity) {
        this.engine = engine;
        this.capacity = capacity;
    }

    /** It also tells the engine how much room its indexes may take. */
    void measure() throws IOException {
        Footprint size = engine.settled().footprintWithin(capacity.heapBytes());
        spareHeapBytes = capacity.heapBytes() - size.peakBytes();
        isHeapFull &= spareHeapBytes < capacity.heapBytes() / 4;
        copyBytes = (COPIED_EDGE_BYTES + (engine.isWeighted() ? COPIED_WEIGHT_BYTES : 0)) * size.edges()
                + COPIED_ENTRY_BYTES * (size.timedEdges() + size.watches())
                + COPIED_NAME_OVERHEAD * size.names()
                + size.nameBytes();
    }

    /** Call it between batches. It resumes later than it stops, so that it does not switch at every batch. */
    void checkDisk(long nowNanos) {
        if (capacity.diskBytes() == 0 || nowNanos - diskCheckNanos < DISK_CHECK_NANOS) {
            return;
        }
        diskCheckNanos = nowNanos;
        freeDiskBytes = capacity.freeDiskBytes().getAsLong();
        if (isDiskFull ? freeDiskBytes > reserve() + reserve() / 8 : freeDiskBytes < reserve()) {
            isDiskFull = !isDiskFull;
            engine.logReads(!isDiskFull);
            capacity.warnings()
                    .accept(
                            isDiskFull
                                    ? "warning: the log's disk is nearly full, so updates are refused and reads are not logged; free some space"
                                    : "the log's disk has room again");
        }
    }

    /** Deletes do not give back the memory of vertices and names at once. Doing that may roll the log, which needs room on the disk. */
    void afterBatch() throws IOException {
        if (isHeapFull && !isDiskFull) {
            engine.reclaimMemory();
        }
    }

    long freeLogBytes() {
        return isDiskFull ? Long.MAX_VALUE : freeDiskBytes;
    }

    /** Whether the update may run, for one that is no watch. It makes no garbage. */
    boolean claim(Operation operation, long nameBytes) throws IOException {
        return !isDiskFull && claimHeap(heapBytes(operation, nameBytes));
    }

    /** Makes sure that all these updates can run, one after another. */
    void claim(List<Request> updates) throws Refusal, IOException {
        long heapBytes = 0;
        long logBytes = 0;
        JumpCheck jumps = engine.jumpCheck();
        for (Request update : updates) {
            Optional<String> jump = jumps.refusal(update.line());
            if (jump.isPresent()) {
                throw new Refusal(jump.get());
            }
            long nameBytes =
                    update.names().stream().mapToLong(name -> name.length).sum();
            heapBytes += heapBytes(update.operation(), nameBytes);
            logBytes += COPIED_ENTRY_BYTES + nameBytes;
        }
        if (!updates.isEmpty() && (isDiskFull || logBytes > freeDiskBytes / 2)) {
            throw new Refusal("MISCONF", "the log's disk is nearly full; free some space");
        }
        if (!claimHeap(heapBytes)) {
            throw new Refusal("OOM", "the heap is nearly full; delete edges or watches, or restart with more");
        }
    }

    private long heapBytes(Operation operation, long nameBytes) {
        return switch (operation.effect()) {
            case ADD -> Footprint.bytesPerAdd(nameBytes) * (engine.isSymmetric() ? 2 : 1);
            case WATCH -> Footprint.bytesPerWatch(nameBytes);
            default -> 0;
        };
    }

    private boolean claimHeap(long bytes) throws IOException {
        long needed = Math.max(bytes, LEAST_SPARE_HEAP);
        if (bytes > 0 && needed > spareHeapBytes) {
            measure();
            if (needed > spareHeapBytes) {
                warnOfHeap();
                return false;
            }
        }
        spareHeapBytes -= bytes;
        return true;
    }

    private void warnOfHeap() {
        if (!isHeapFull) {
            isHeapFull = true;
            capacity.warnings()
                    .accept(
                            "warning: the heap is nearly full, so adds and watches are refused; delete some, or restart with a larger heap");
        }
    }

    /** A snapshot or a roll that has begun must be able to end. */
    private long reserve() {
        return Math.min(DISK_RESERVE, capacity.diskBytes() / 8) + copyBytes;
    }
}
