package dev.hopstream.ringbuffer.events;

/** Some consecutive operations of the contest, which a parser hands over together so that neither side's loop knows of the other. */
public final class OperationBlock {
    public static final int CAPACITY = 128;

    /** Each operation's {@link Operation#code}. */
    public final byte[] kinds = new byte[CAPACITY];

    /** Two ids for each. */
    public final int[] ids = new int[2 * CAPACITY];

    public int size;

    public void add(Operation operation, int from, int to) {
        kinds[size] = (byte) operation.code();
        ids[2 * size] = from;
        ids[2 * size++ + 1] = to;
    }
}
