package dev.hopstream.ringbuffer.timing;

import dev.hopstream.ringbuffer.events.Position;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import jdk.jfr.FlightRecorder;
import org.jspecify.annotations.Nullable;

/** A stopwatch that charges each stretch of a batch to one stage. It belongs to the pipeline's owner. */
public final class Meter {
    private static final boolean HAS_FLIGHT_RECORDER =
            ModuleLayer.boot().findModule("jdk.jfr").isPresent();

    private final Clock clock;
    private final boolean emitsEvents;
    private @Nullable BatchEvent event;
    private final ProfileSink sink;
    private final long[] stageNanos = new long[Stage.values().length];
    private long queries;
    private long adds;
    private long deletes;
    private final StallWatch stalls;
    private long housekeepingNanos;
    private long snapshotNanos;
    private long syncNanos;
    private long totalSyncNanos;
    private boolean besideRebuild;
    private Technique technique = Technique.UNKNOWN;

    /** Whether the producer is our own parser. Any other is the caller, whose time between calls is a wait. */
    private boolean parses;

    private Position position;
    private boolean inBatch;
    private boolean inputArrived;
    private long startNanos;
    private long lapNanos;
    private long gcAtStart;
    private long scanned;
    private BatchProfile.Query costliest = BatchProfile.Query.NONE;

    /** Batches and queries are numbered on from the position. */
    public Meter(Position position, ProfileSink sink) {
        this(new SystemClock(true), position, sink, true);
    }

    /** For a log alone. It finds no stalls, since asking the system for a thread's processor time would slow every batch. */
    public static Meter withoutStalls(Position position, ProfileSink sink) {
        return new Meter(new SystemClock(false), position, sink, true);
    }

    public Meter(Clock clock, Position position, ProfileSink sink, boolean emitsEvents) {
        this.clock = clock;
        this.emitsEvents = emitsEvents;
        this.position = position;
        this.sink = sink;
        stalls = new StallWatch(clock);
    }

    public static boolean isFlightRecorderOn() {
        return HAS_FLIGHT_RECORDER && FlightRecorder.isInitialized();
    }

    /** A meter for warming up, whose batches are not the user's and so stay out of any flight recording. */
    public Meter forWarmUp() {
        return new Meter(clock, Position.START, sink.forWarmUp(), false);
    }

    /** Wraps the input, so that a batch starts with its first byte, and a wait for its later bytes is not parsing. */
    public InputStream watch(InputStream input) {
        parses = true;
        return new FilterInputStream(input) {
            @Override
            public int read(byte[] bytes, int offset, int length) throws IOException {
                if (inBatch) {
                    lap(Stage.PARSE);
                    stalls.stop();
                }
                int count = in.read(bytes, offset, length);
                if (inBatch) {
                    lap(Stage.WAIT);
                    stalls.start();
                } else {
                    markStart();
                    inputArrived = true;
                }
                return count;
            }
        };
    }

    public void enterBatch() {
        if (!inBatch && !inputArrived) {
            markStart();
        }
        inBatch = true;
    }

    public long startNanos() {
        return startNanos;
    }

    /** For other threads, whose reading it through the meter would keep taking the owner's cache line. */
    public Clock clock() {
        return clock;
    }

    public long nowNanos() {
        return clock.nowNanos();
    }

    /** The owner turns from producing to the other stages. */
    public void leaveProducer() {
        lap(parses ? Stage.PARSE : Stage.WAIT);
        if (!parses && inBatch) {
            stalls.start();
        }
    }

    public void returnToProducer() {
        if (!parses) {
            stalls.stop();
        }
    }

    /** Runs a wait that may be long, during which it is the helpers that should be busy. */
    public void waitFor(List<Thread> helpers, Runnable wait) {
        stalls.waitFor(helpers, wait);
    }

    /** Takes the graph's upkeep up to this moment, of which any from before the batch delayed nothing. */
    public void housekeeping(long nanos, long endNanos, boolean rebuilding) {
        housekeepingNanos += Math.max(0, Math.min(nanos, endNanos - startNanos));
        besideRebuild |= rebuilding;
    }

    public void servedBy(Technique ofEpoch) {
        technique = technique.followedBy(ofEpoch);
    }

    public void snapshot(long nanos) {
        snapshotNanos += nanos;
    }

    public void sync(long nanos) {
        syncNanos += nanos;
        totalSyncNanos += nanos;
    }

    public long totalSyncNanos() {
        return totalSyncNanos;
    }

    /** With those before its first batch. */
    public long queriesSoFar() {
        return position.queries() + queries;
    }

    /** For a producer that has all of a batch's input in hand before the batch begins, so that it never waits. */
    public void countProducerAsParser() {
        parses = true;
    }

    /** Charges the time since the last lap, if a batch is under way. */
    public void lap(Stage stage) {
        if (!inBatch) {
            return;
        }
        long now = clock.nowNanos();
        stageNanos[stage.ordinal()] += now - lapNanos;
        lapNanos = now;
    }

    /** Counts queries that read this many entries in all. The costliest of them is numbered from 1 among them. */
    public void queries(int count, long entries, BatchProfile.Query most) {
        if (queries == 0 || most.scanned() > costliest.scanned()) {
            costliest = most.numbered(position.queries() + queries + most.number());
        }
        queries += count;
        scanned += entries;
    }

    public void updates(int addCount, int deleteCount) {
        adds += addCount;
        deletes += deleteCount;
    }

    public void endBatch() throws IOException {

        position = position.afterBatch(queries + adds + deletes, queries);
        Long[] stages = new Long[stageNanos.length];
        for (int stage = 0; stage < stages.length; stage++) {
            stages[stage] = stageNanos[stage];
        }
        long gcNanos = clock.gcNanos() - gcAtStart;
        long stallNanos = Math.min(lapNanos - startNanos, stalls.take()) - gcNanos - syncNanos;
        Delays delays = new Delays(housekeepingNanos, snapshotNanos, syncNanos, Math.max(0, stallNanos), besideRebuild);
        BatchProfile profile = new BatchProfile(
                position.batches(),
                startNanos,
                List.of(stages),
                queries,
                adds,
                deletes,
                scanned,
                gcNanos,
                costliest,
                delays,
                technique);
        if (event != null) {
            event.finish(profile);
        }
        sink.profile(profile);
        forgetBatch();
    }

    /** Ends a batch without a number or a profile. */
    public void forgetBatch() {
        Arrays.fill(stageNanos, 0);
        queries = 0;
        adds = 0;
        deletes = 0;
        housekeepingNanos = 0;
        snapshotNanos = 0;
        syncNanos = 0;
        besideRebuild = false;
        technique = Technique.UNKNOWN;
        scanned = 0;
        costliest = BatchProfile.Query.NONE;
        inBatch = false;
        inputArrived = false;
    }

    private void markStart() {
        startNanos = clock.nowNanos();
        lapNanos = startNanos;
        gcAtStart = clock.gcNanos();
        stalls.take();
        if (parses) {
            stalls.start();
        }
        event = isFlightRecorderOn() && emitsEvents ? BatchEvent.start() : null;
    }
}
