package dev.hopstream.logs.framing;

import dev.hopstream.ringbuffer.events.Release;
import java.util.List;

/** A log's format version. A log has the earliest that can hold it, so that older releases read all that they can. */
public record Version(boolean hasNames, Release since) {
    public static final Version FIRST = new Version(false, Release.V0_1);
    /** Each has two versions: one without names, and then one with. */
    private static final List<Release> RELEASES = List.of(Release.V0_1, Release.V0_3, Release.V0_4, Release.V0_5);

    static final int LATEST = 2 * RELEASES.size();

    static Version of(int number) {
        return new Version(number % 2 == 0, RELEASES.get((number - 1) / 2));
    }

    /** Whether it may hold what came after release 0.2.0. */
    public boolean isExtended() {
        return since != Release.V0_1;
    }

    public int number() {
        return 2 * RELEASES.indexOf(since) + (hasNames ? 2 : 1);
    }
}
