package dev.hopstream.ringbuffer.pipeline;

import com.lmax.disruptor.RingBuffer;
import com.lmax.disruptor.Sequence;
import java.io.IOException;

/** A ring consumer that sees every slot in order, behind the stage before it. It runs on the pipeline's owner. */
abstract class OrderedStage {
    private final RingBuffer<Slot> ring;
    private final Sequence upstream;
    private final Sequence consumed = new Sequence();

    OrderedStage(RingBuffer<Slot> ring, Sequence upstream) {
        this.ring = ring;
        this.upstream = upstream;
    }

    abstract void consume(Slot slot) throws IOException;

    final Sequence sequence() {
        return consumed;
    }

    final void catchUp() throws IOException {
        long last = upstream.get();
        for (long sequence = consumed.get() + 1; sequence <= last; sequence++) {
            consume(ring.get(sequence));
        }
        consumed.set(last);
    }
}
