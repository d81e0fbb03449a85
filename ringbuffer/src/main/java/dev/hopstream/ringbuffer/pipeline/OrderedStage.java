package dev.hopstream.ringbuffer.pipeline;

import com.lmax.disruptor.RingBuffer;
import com.lmax.disruptor.Sequence;
import java.io.IOException;

/** A ring consumer that sees every slot in order, behind the stage before it. It runs on the pipeline's owner. */
final class OrderedStage {
    @FunctionalInterface
    interface Consumer {
        void consume(Slot slot) throws IOException;
    }

    private final RingBuffer<Slot> ring;
    private final Sequence upstream;
    private final Consumer consumer;
    private final Sequence consumed = new Sequence();

    OrderedStage(RingBuffer<Slot> ring, Sequence upstream, Consumer consumer) {
        this.consumer = consumer;
        this.ring = ring;
        this.upstream = upstream;
    }

    Sequence sequence() {
        return consumed;
    }

    void catchUp() throws IOException {
        long last = upstream.get();
        for (long sequence = consumed.get() + 1; sequence <= last; sequence++) {
            consumer.consume(ring.get(sequence));
        }
        consumed.set(last);
    }
}
