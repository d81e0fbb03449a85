package dev.hopstream.logs.format;

import dev.hopstream.ringbuffer.events.Dialect;
import java.util.List;

/** A log's format version. A log has the earliest that can hold it, so that older releases read all that they can. */
public record Version(boolean hasNames, Dialect dialect) {
    public static final Version FIRST = new Version(false, Dialect.CONTEST);
    /** Each has two versions: one without names, and then one with. */
    private static final List<Dialect> DIALECTS = List.of(Dialect.CONTEST, Dialect.OF_0_3, Dialect.OF_0_4);

    static final int LATEST = 2 * DIALECTS.size();

    static Version of(int number) {
        return new Version(number % 2 == 0, DIALECTS.get((number - 1) / 2));
    }

    /** Whether it may hold what came after release 0.2.0. */
    public boolean isExtended() {
        return dialect != Dialect.CONTEST;
    }

    public int number() {
        return 2 * DIALECTS.indexOf(dialect) + (hasNames ? 2 : 1);
    }
}
