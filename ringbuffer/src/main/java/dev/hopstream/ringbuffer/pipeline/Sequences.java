package dev.hopstream.ringbuffer.pipeline;

import com.lmax.disruptor.Sequence;
import java.util.concurrent.locks.StampedLock;

/** How far each stage has come along the ring, in chunks. {@link Pipeline} has the argument that uses these. */
final class Sequences {
    /** Held for writing by the writer, and for reading by each query handler at work. Nobody ever blocks on it. */
    final StampedLock lock = new StampedLock();

    final Sequence published = new Sequence();
    final Sequence written = new Sequence();

    /** The end of the last epoch that was written whole, and so may be searched. */
    final Sequence released = new Sequence();

    /** The last chunk that a handler has begun. */
    final Sequence claimed = new Sequence();

    /** The last chunk whose answers have been passed on. */
    final Sequence emitted = new Sequence();

    /** The end of the last epoch that the graph has forgotten. The producer may use the chunks up to here again. */
    final Sequence folded = new Sequence();

    /** The writer's time on the graph's upkeep, and when it last did any. The ordered stage takes them. */
    long housekeepingNanos;

    long housekeepingEnd;

    /** Whether every released chunk has been emitted. */
    boolean isOver() {
        return emitted.get() >= released.get();
    }

    boolean isUnlocked() {
        return !lock.isWriteLocked() && !lock.isReadLocked();
    }

    boolean needsFold() {
        return folded.get() < released.get();
    }
}
