package dev.hopstream.ringbuffer.engine;

import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.names.Dictionary;

/** One operation as a caller gave it, checked and ready for the engine. Any thread may make one. */
public sealed interface Request {
    long MAX_ID = 0xFFFF_FFFFL;

    /** Two of them fit on a line of the protocol, however they must be quoted. */
    int MAX_NAME_BYTES = 16_000;

    Operation operation();

    int hops();

    record ByIds(Operation operation, int from, int to, int hops) implements Request {}

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record ByNames(Operation operation, byte[] from, byte[] to, int hops) implements Request {}

    /** The same query, for paths of at most this many edges. */
    default Request within(int maxHops) {
        if (maxHops < 0) {
            throw new IllegalArgumentException("a limit on hops is 0 or more, not " + maxHops);
        }
        return this instanceof ByNames names
                ? new ByNames(operation(), names.from, names.to, maxHops)
                : new ByIds(operation(), ((ByIds) this).from, ((ByIds) this).to, maxHops);
    }

    static Request of(Operation operation, long from, long to, boolean hasNames) {
        return hasNames
                ? of(operation, Long.toString(from), Long.toString(to), true)
                : new ByIds(operation, id(from), id(to), Operation.ANY_HOPS);
    }

    static Request of(Operation operation, String from, String to, boolean hasNames) {
        if (!hasNames) {
            throw new IllegalStateException("this engine has plain ids; build it with names() to use names");
        }
        return new ByNames(operation, name(from), name(to), Operation.ANY_HOPS);
    }

    private static int id(long id) {
        if (id < 0 || id > MAX_ID) {
            throw new IllegalArgumentException(
                    "ids run from 0 to " + MAX_ID + ", not " + id + "; build the engine with names() for any others");
        }
        return (int) id;
    }

    private static byte[] name(String name) {
        byte[] bytes = Dictionary.spell(name);
        boolean isText = name.codePoints()
                .noneMatch(point -> (point < ' ' && point != '\t') || Character.getType(point) == Character.SURROGATE);
        if (bytes.length == 0 || bytes.length > MAX_NAME_BYTES || !isText) {
            throw new IllegalArgumentException(
                    "a name is 1 to " + MAX_NAME_BYTES + " bytes of text, with no control character but the tab");
        }
        return bytes;
    }
}
