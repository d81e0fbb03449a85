package dev.hopstream.kafka.replica;

import dev.hopstream.kafka.edges.EdgeFeed;
import dev.hopstream.kafka.edges.Follower;
import dev.hopstream.kafka.edges.Offsets;
import dev.hopstream.ringbuffer.threads.Daemons;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.ConcurrentModificationException;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/**
 * Polls the edges topic on a thread of its own, and hands the records over in slices. While the feed is not exact it holds them back, up to a
 * limit, so that reads go on at the last exact version.
 */
final class Fetcher implements AutoCloseable {
    /** Records in the feed's order, and the place that they lead to. */
    record Slice(List<ConsumerRecord<byte[], byte[]>> records, Offsets end, boolean isExact) {}

    private static final Duration POLL = Duration.ofMillis(200);
    /** A slice has about this many bytes, which is some thousands of records. */
    private static final int SLICE_BYTES = 1 << 19;

    private static final int RECORD_OVERHEAD = 200;
    /** It queues this many, and hands over what it has held back after any poll that leaves it with as many. */
    private static final int MOST_SLICES = 16;

    private final Follower follower;
    private final BlockingQueue<Slice> ready = new ArrayBlockingQueue<>(MOST_SLICES);
    private volatile @Nullable Thread thread;
    private volatile @Nullable Throwable failure;
    private volatile boolean isClosed;

    // The thread's own.
    private final List<Slice> held = new ArrayList<>();
    private List<ConsumerRecord<byte[], byte[]>> open = new ArrayList<>();
    private long openBytes;
    private long[] next = {};

    Fetcher(Follower follower) {
        this.follower = follower;
    }

    /** The follower's feed belongs to its thread from now on. */
    void start(Runnable onNews) {
        Thread started = Daemons.named("hopstream-edges").newThread(() -> run(onNews));
        thread = started;
        started.start();
    }

    /** Any thread may call it. */
    boolean hasNext() {
        return !ready.isEmpty() || failure != null;
    }

    /** For one thread, once {@link #hasNext}. It throws what ended the polling, if anything did. */
    Slice next() throws IOException {
        Throwable cause = failure;
        if (cause instanceof IOException known) {
            throw known;
        }
        if (cause instanceof RuntimeException known) {
            throw known;
        }
        if (cause instanceof Error known) {
            throw known;
        }
        return ready.remove();
    }

    /** It closes the follower too. */
    @Override
    public void close() {
        isClosed = true;
        ready.clear();
        if (thread == null) {
            try {
                follower.close();
            } catch (ConcurrentModificationException stillLoading) {
                // The loading thread is in a poll, and stops after it.
            }
        }
    }

    private void run(Runnable onNews) {
        EdgeFeed feed = follower.feed();
        try (follower) {
            Offsets handedOver = feed.position();
            while (!isClosed) {
                next = feed.position().toArray();
                feed.poll(POLL, this::add);
                Offsets reached = feed.position();
                // A transaction's marker moves the position, and brings no record.
                if (!handedOver.includes(reached) && (feed.isExact() || held.size() >= MOST_SLICES)) {
                    endSlice(reached);
                    handOver(feed, onNews);
                    handedOver = reached;
                }
                follower.warnIfBehind();
            }
        } catch (IOException | RuntimeException | Error e) {
            failure = e;
            onNews.run();
        } catch (InterruptedException e) {
            failure = new InterruptedIOException("the reading of the edges was interrupted");
            onNews.run();
        }
    }

    private void add(ConsumerRecord<byte[], byte[]> record) {
        if (openBytes >= SLICE_BYTES) {
            endSlice(new Offsets(next.clone()));
        }
        open.add(record);
        openBytes +=
                RECORD_OVERHEAD + Math.max(0, record.serializedKeySize()) + Math.max(0, record.serializedValueSize());
        next[record.partition()] = record.offset() + 1;
    }

    private void endSlice(Offsets end) {
        held.add(new Slice(open, end, false));
        open = new ArrayList<>();
        openBytes = 0;
    }

    /** Only now is it known which slices end before a gap has been made good. */
    private void handOver(EdgeFeed feed, Runnable onNews) throws InterruptedException {
        for (Slice slice : held) {
            Slice judged = new Slice(slice.records, slice.end, feed.isExactAt(slice.end));
            while (!isClosed && !ready.offer(judged, POLL.toMillis(), TimeUnit.MILLISECONDS)) {
                follower.warnIfBehind();
            }
            onNews.run();
        }
        held.clear();
    }
}
