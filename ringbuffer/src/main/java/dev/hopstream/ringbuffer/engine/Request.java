package dev.hopstream.ringbuffer.engine;

import dev.hopstream.ringbuffer.events.Line;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.names.Dictionary;
import dev.hopstream.solver.edges.Weights;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One line as a caller gave it, checked and ready for the engine. Any thread may make one.
 *
 * @param names if there are any, the line's ids are places in this list
 */
public record Request(Line line, List<byte[]> names) {
    public static final long MAX_ID = 0xFFFF_FFFFL;
    /** Two of them fit on a line of the protocol, however they must be quoted. */
    public static final int MAX_NAME_BYTES = 16_000;

    private static final int MAX_VERTEX_TEXT_BYTES = 65_000;

    private static final int MAX_ID_BYTES = 10;

    public static Request of(Operation operation, long from, long to, boolean hasNames) {
        return hasNames
                ? of(operation, Long.toString(from), Long.toString(to), true)
                : new Request(new Line(operation, id(from), id(to)), List.of());
    }

    public static Request of(Operation operation, String from, String to, boolean hasNames) {
        requireNames(hasNames);
        return new Request(new Line(operation, 0, 1), List.of(name(from), name(to)));
    }

    /** For a line that names no vertex. */
    public static Request of(Line line) {
        return new Request(line, List.of());
    }

    public Operation operation() {
        return line.operation();
    }

    /** The same query, for paths of at most this many edges. */
    public Request within(int maxHops) {
        if (maxHops < 0) {
            throw new IllegalArgumentException("a limit on hops is 0 or more, not " + maxHops);
        }
        return new Request(line.within(maxHops), names);
    }

    /** The same add, with this weight. */
    public Request weighing(long weight) {
        if (!Weights.isWeight(weight)) {
            throw new IllegalArgumentException(
                    "a weight is a whole number from 0 to " + Weights.MOST + ", not " + weight);
        }
        return new Request(line.weighing((int) weight), names);
    }

    public Request counting(int paths) {
        return new Request(line.counting(paths), names);
    }

    /** The same query, avoiding these vertices too. */
    public Request avoiding(long[] ids) {
        return names.isEmpty()
                ? avoiding(Arrays.stream(ids).mapToInt(Request::id), names)
                : avoiding(Arrays.stream(ids).mapToObj(Long::toString).toList());
    }

    /** As {@link #avoiding(long[])}, by names. */
    public Request avoiding(Collection<String> others) {
        requireNames(!names.isEmpty() || others.isEmpty());
        List<byte[]> all = Stream.concat(names.stream(), others.stream().map(Request::name))
                .toList();
        return avoiding(IntStream.range(names.size(), all.size()), all);
    }

    /** Its line in the engine's ids, for the open batch. It must run on the dictionary's thread. */
    public Line resolve(@Nullable Dictionary dictionary) {
        return names.isEmpty()
                ? line
                : line.renamed(place ->
                        Objects.requireNonNull(dictionary).idFor(operation().admitsNames(), names.get(place)));
    }

    /** Throws {@link IllegalArgumentException} unless a line of the protocol could spell it, as a dump of the log must. */
    public Request requireSpellable() {
        names.forEach(Request::requireName);
        if (line.without().length > 0
                && (names.isEmpty()
                                ? (MAX_ID_BYTES + 1L) * line.without().length
                                : names.stream().mapToLong(Request::quotedBytes).sum())
                        > MAX_VERTEX_TEXT_BYTES) {
            throw new IllegalArgumentException("the vertices of one query take at most " + MAX_VERTEX_TEXT_BYTES
                    + " bytes as text, which is 5,900 ids; avoid fewer");
        }
        return this;
    }

    private Request avoiding(IntStream more, List<byte[]> allNames) {
        return new Request(
                        line.avoiding(IntStream.concat(Arrays.stream(line.without()), more)
                                .toArray()),
                        allNames)
                .requireSpellable();
    }

    /** With the space before it. */
    private static long quotedBytes(byte[] name) {
        return 3
                + name.length
                + IntStream.range(0, name.length).filter(i -> name[i] == '"').count();
    }

    private static void requireNames(boolean hasNames) {
        if (!hasNames) {
            throw new IllegalStateException("this engine has plain ids; build it with names() to use names");
        }
    }

    private static int id(long id) {
        if (id < 0 || id > MAX_ID) {
            throw new IllegalArgumentException(
                    "ids run from 0 to " + MAX_ID + ", not " + id + "; build the engine with names() for any others");
        }
        return (int) id;
    }

    private static byte[] name(String name) {
        if (name.codePoints().anyMatch(point -> Character.getType(point) == Character.SURROGATE)) {
            throw notAName();
        }
        return requireName(Dictionary.spell(name));
    }

    private static byte[] requireName(byte[] name) {
        boolean isText = name.length > 0 && name.length <= MAX_NAME_BYTES;
        for (byte letter : name) {
            isText &= letter < 0 || letter >= ' ' || letter == '\t';
        }
        if (!isText) {
            throw notAName();
        }
        return name;
    }

    private static IllegalArgumentException notAName() {
        return new IllegalArgumentException(
                "a name is 1 to " + MAX_NAME_BYTES + " bytes of text, with no control character but the tab");
    }
}
