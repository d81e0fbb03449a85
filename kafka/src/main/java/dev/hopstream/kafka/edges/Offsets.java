package dev.hopstream.kafka.edges;

import dev.hopstream.ringbuffer.feedback.BadInputException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A place in the edges topic. In a header it is the last offset included for each partition, as in {@code 0:41,1:-1}. */
public final class Offsets {
    private static final Pattern ONE = Pattern.compile("\\s*(\\d{1,9}):(-1|\\d{1,18})\\s*");

    /** For each partition, the first offset that is not included. */
    private final long[] next;

    public Offsets(long[] next) {
        this.next = next;
    }

    /** The label says in an error what the text was. */
    public static Offsets parse(String label, String header, int partitions) throws BadInputException {
        long[] next = new long[partitions];
        for (String part : header.split(",", -1)) {
            Matcher offset = ONE.matcher(part);
            if (!offset.matches() || Integer.parseInt(offset.group(1)) >= partitions) {
                throw new BadInputException(
                        label + " is PARTITION:OFFSET, with commas between several, and partitions from 0 to "
                                + (partitions - 1));
            }
            int partition = Integer.parseInt(offset.group(1));
            next[partition] = Math.max(next[partition], Long.parseLong(offset.group(2)) + 1);
        }
        return new Offsets(next);
    }

    public long[] toArray() {
        return next.clone();
    }

    /** How many offsets lie between this place and a later one. */
    long distanceTo(Offsets later) {
        return IntStream.range(0, next.length)
                .mapToLong(partition -> Math.max(0, later.next[partition] - next[partition]))
                .sum();
    }

    public boolean includes(Offsets other) {
        return IntStream.range(0, next.length).allMatch(partition -> next[partition] >= other.next[partition]);
    }

    public boolean includes(int partition, long offset) {
        return next[partition] > offset;
    }

    public int partitions() {
        return next.length;
    }

    @Override
    public String toString() {
        return IntStream.range(0, next.length)
                .mapToObj(partition -> partition + ":" + (next[partition] - 1))
                .collect(Collectors.joining(","));
    }
}
