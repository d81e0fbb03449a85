package dev.hopstream.ringbuffer.events;

import dev.hopstream.solver.search.PointSearch;

/** What a line of a batch asks for. One that names a single vertex is passed on with that vertex at both ends. */
public enum Operation {
    // The log stores an operation by its place here.
    QUERY('Q'),
    ADD('A'),
    DELETE('D'),
    DELETE_VERTEX('X'),
    PATH('P'),
    NEIGHBOURS_OUT('N'),
    NEIGHBOURS_IN('N');

    /** In place of a limit on the hops: there is none. */
    public static final int ANY_HOPS = PointSearch.ANY_LENGTH;

    private static final Operation[] ALL = values();

    private final char letter;

    Operation(char letter) {
        this.letter = letter;
    }

    public static Operation of(int ordinal) {
        return ALL[ordinal];
    }

    public char letter() {
        return letter;
    }

    /** Whether it is an operation of the contest, which every release knows. */
    public boolean isBasic(int hops) {
        return ordinal() <= DELETE.ordinal() && hops == ANY_HOPS;
    }

    /** Whether it has an answer. Any such may have a limit on its hops. */
    public boolean isQuery() {
        return this == QUERY || listsVertices();
    }

    public boolean listsVertices() {
        return ordinal() >= PATH.ordinal();
    }

    public boolean hasTwoEnds() {
        return ordinal() <= DELETE.ordinal() || this == PATH;
    }

    /** The basic operation among which totals count it. */
    public Operation countedAs() {
        return ordinal() <= DELETE.ordinal() ? this : this == DELETE_VERTEX ? DELETE : QUERY;
    }

    /** What follows its vertices in the protocol. */
    public String ending(int hops) {
        boolean showsHops = hops != ANY_HOPS || letter == 'N';
        return !showsHops ? "" : this == NEIGHBOURS_IN ? " " + hops + " in" : " " + hops;
    }

    /** Its line, given how its vertices are to be shown. */
    public String spell(String from, String to, int hops) {
        return letter + " " + from + (hasTwoEnds() ? " " + to : "") + ending(hops);
    }
}
