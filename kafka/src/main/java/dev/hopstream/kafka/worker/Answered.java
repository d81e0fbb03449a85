package dev.hopstream.kafka.worker;

import it.unimi.dsi.fastutil.longs.LongAVLTreeSet;
import it.unimi.dsi.fastutil.longs.LongSortedSet;
import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.jspecify.annotations.Nullable;

/**
 * Which queries of one partition have acknowledged answers: all before {@code end}, but for the open ones. A commit's offset is
 * the first open one, and its metadata has the rest, so the next worker passes over what was answered behind a waiting query.
 */
final class Answered {
    /** A broker takes 4,096 characters of metadata by default. */
    private static final int MOST_LISTED = 100;

    private static final String MARK = "hopstream";
    private static final Pattern METADATA = Pattern.compile(MARK + "( \\d{1,18}){1," + (MOST_LISTED + 1) + "}");

    private final LongSortedSet open = new LongAVLTreeSet();
    private long end;

    /** The offset after the last that this worker has been given since it got the partition. */
    private long given;

    static Answered of(@Nullable OffsetAndMetadata commit) {
        Answered answered = new Answered();
        if (commit != null && METADATA.matcher(commit.metadata()).matches()) {
            Arrays.stream(commit.metadata().split(" ", -1))
                    .skip(1)
                    .mapToLong(Long::parseLong)
                    .forEach(answered.open::add);
            answered.end = answered.open.lastLong();
            answered.open.remove(answered.end);
        }
        if (commit != null && answered.firstOpen() != commit.offset()) {
            // Someone has moved the offset, and means every query from there on to be answered.
            answered.open.clear();
            answered.end = commit.offset();
        }
        return answered;
    }

    /** Call it when the partition is read from its commit again. */
    Answered rewound() {
        given = 0;
        return this;
    }

    /** Whether the next record's offset shows that the partition was cut back, so that old offsets now hold new queries. */
    boolean isCutBackTo(long offset) {
        return offset < (given == 0 ? firstOpen() : given);
    }

    /** Takes the next record's offset, and returns whether it needs an answer. */
    boolean take(long offset) {
        // Any open one that was passed over is gone, or was answered by another worker.
        open.subSet(Math.min(given, offset), offset).clear();
        given = offset + 1;
        if (offset >= end) {
            open.add(offset);
            end = offset + 1;
        }
        return open.contains(offset);
    }

    void acknowledge(long offset) {
        open.remove(offset);
    }

    long firstOpen() {
        return open.isEmpty() ? end : open.firstLong();
    }

    /** Whether it knows of no query, so that a commit would only set the partition back. */
    boolean isBlank() {
        return end == 0;
    }

    boolean isAheadOf(Answered other) {
        return firstOpen() != other.firstOpen() ? firstOpen() > other.firstOpen() : end > other.end;
    }

    /** Its metadata lists the open offsets and then the end. With too many, a later open one stands for the end. */
    OffsetAndMetadata commit() {
        String listed = LongStream.concat(open.longStream(), LongStream.of(end))
                .limit(MOST_LISTED + 1)
                .mapToObj(offset -> " " + offset)
                .collect(Collectors.joining());
        return new OffsetAndMetadata(firstOpen(), open.isEmpty() ? "" : MARK + listed);
    }
}
