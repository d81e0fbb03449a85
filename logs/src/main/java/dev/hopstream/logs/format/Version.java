package dev.hopstream.logs.format;

/**
 * A log's format version. A log has the earliest that can hold it, so that older releases read all that they can.
 *
 * @param isExtended whether it may hold what came after release 0.2.0
 */
public record Version(boolean hasNames, boolean isExtended) {
    public static final Version FIRST = new Version(false, false);
    static final int LATEST = 4;

    static Version of(int number) {
        return new Version(number % 2 == 0, number > 2);
    }

    public int number() {
        return (isExtended ? 3 : 1) + (hasNames ? 1 : 0);
    }
}
