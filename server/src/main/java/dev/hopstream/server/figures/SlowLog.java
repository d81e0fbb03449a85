package dev.hopstream.server.figures;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** The latest commands that took long. Any thread may use it. */
public final class SlowLog {
    // As Redis has them.
    private static final int MOST_ENTRIES = 128;
    private static final int MOST_WORDS = 32;
    private static final int MOST_WORD_BYTES = 128;

    /** Its time is that at which the command ended. */
    public record Entry(
            long id, long unixSeconds, long micros, List<byte[]> words, String address, String clientName) {}

    private final long leastNanos;
    private final Deque<Entry> newestFirst = new ArrayDeque<>();
    private long added;

    public SlowLog(Duration least) {
        leastNanos = least.toNanos();
    }

    public boolean isSlow(long nanos) {
        return nanos >= leastNanos;
    }

    /**
     * The query's number becomes a last word, since some client libraries fail on an entry with more fields than Redis gives.
     *
     * @param query the number that {@code explain} takes, or 0 if no log has the command
     */
    public synchronized void add(long nanos, List<byte[]> words, long query, String address, String clientName) {
        List<byte[]> shown = new ArrayList<>();
        int kept = words.size() > MOST_WORDS ? MOST_WORDS - 1 : words.size();
        words.subList(0, kept).forEach(word -> shown.add(shortened(word)));
        if (kept < words.size()) {
            shown.add(("... (" + (words.size() - kept) + " more arguments)").getBytes(UTF_8));
        }
        if (query > 0) {
            shown.add(("(query " + query + ")").getBytes(UTF_8));
        }
        newestFirst.addFirst(new Entry(
                added++,
                Instant.now().getEpochSecond(),
                TimeUnit.NANOSECONDS.toMicros(nanos),
                shown,
                address,
                clientName));
        if (newestFirst.size() > MOST_ENTRIES) {
            newestFirst.removeLast();
        }
    }

    public synchronized List<Entry> newest(long most) {
        return newestFirst.stream().limit(most).toList();
    }

    /** How many there have ever been. */
    public synchronized long added() {
        return added;
    }

    public synchronized void clear() {
        newestFirst.clear();
    }

    /** It cuts between two characters of UTF-8, so that a client can still decode the word. */
    private static byte[] shortened(byte[] word) {
        if (word.length <= MOST_WORD_BYTES) {
            return word;
        }
        int kept = MOST_WORD_BYTES;
        while (kept > 0 && (word[kept] & 0xC0) == 0x80) {
            kept--;
        }
        return (new String(word, 0, kept, UTF_8) + "... (" + (word.length - kept) + " more bytes)").getBytes(UTF_8);
    }
}
