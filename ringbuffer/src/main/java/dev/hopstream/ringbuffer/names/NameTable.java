package dev.hopstream.ringbuffer.names;

import dev.hopstream.solver.edges.CapacityException;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.bytes.ByteArrays;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Strings of bytes, each with a number. A new one takes the lowest that is free. It takes about 30 bytes for each, beyond its own. */
public final class NameTable {
    public static final int ABSENT = -1;

    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final VarHandle INTS = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
    private static final int FIRST_SLOTS = 256;

    /** A name's number and length stand before its bytes. */
    private static final int LEAD = 2 * Integer.BYTES;

    /** Random, so that no one can choose names that collide. The numbers do not depend on it. */
    private static final long SEED = new SplittableRandom().nextLong();

    /** A slot holds a name's hash above the place of its bytes in the arena, or 0. */
    private long[] slots = new long[FIRST_SLOTS];

    private byte[] arena = new byte[1 << 12];
    private int used;
    private final Places places = new Places();
    private int size;

    /** No lower number is free. */
    private int lowestFree;

    /** Only written: it keeps alive the loads of {@link #prefetch}. */
    int prefetched;

    public static int hash(byte[] bytes, int from, int to) {
        long hash = SEED + to - from;
        if (to - from < Long.BYTES) {
            for (int i = from; i < to; i++) {
                hash = Long.rotateLeft(hash, Byte.SIZE) ^ bytes[i];
            }
        } else {
            for (int i = from; i < to - Long.BYTES; i += Long.BYTES) {
                hash = HashCommon.mix(hash ^ (long) LONGS.get(bytes, i));
            }
            hash ^= (long) LONGS.get(bytes, to - Long.BYTES);
        }
        return (int) HashCommon.murmurHash3(hash);
    }

    public int size() {
        return size;
    }

    /** The size of all the names together, with a few bytes to spare for each. It is also the offset at which the next will come. */
    public int bytes() {
        return used;
    }

    /** The size of the names alone. */
    public int textBytes() {
        return used - LEAD * size;
    }

    /** The number of the name at this offset. Names lie in the order in which they came, the first at 0. */
    public int numberAt(int offset) {
        return (int) INTS.get(arena, offset);
    }

    public int offsetAfter(int offset) {
        return offset + LEAD + length(offset + LEAD);
    }

    public boolean has(int number) {
        return places.get(number) != 0;
    }

    /** Neither the number nor the name may be in use. */
    public void put(int number, byte[] name) {
        add(number, name, 0, name.length, hash(name, 0, name.length));
    }

    /** Takes the other's names under their own numbers. None may be in use. */
    public void putAll(NameTable other) {
        for (int offset = 0; offset < other.used; offset = other.offsetAfter(offset)) {
            put(other.numberAt(offset), other.get(other.numberAt(offset)));
        }
    }

    public byte[] get(int number) {
        int place = places.get(number);
        return Arrays.copyOfRange(arena, place, place + length(place));
    }

    /** Starts loading what looking these hashes up will need. */
    public void prefetch(int[] hashes, int count) {
        int touched = 0;
        for (int i = 0; i < count; i++) {
            touched += (int) slots[hashes[i] & (slots.length - 1)];
        }
        for (int i = 0; i < count; i++) {
            int place = (int) slots[hashes[i] & (slots.length - 1)];
            touched += arena[Math.max(0, place - LEAD)] + arena[Math.min(used, place + 2 * LEAD)];
        }
        prefetched = touched;
    }

    public int find(byte[] bytes, int from, int to, int hash) {
        for (int slot = hash & (slots.length - 1); slots[slot] != 0; slot = (slot + 1) & (slots.length - 1)) {
            int place = (int) slots[slot];
            if (slots[slot] >> Integer.SIZE == hash
                    && Arrays.equals(arena, place, place + length(place), bytes, from, to)) {
                return (int) INTS.get(arena, place - LEAD);
            }
        }
        return ABSENT;
    }

    public int find(byte[] name) {
        return find(name, 0, name.length, hash(name, 0, name.length));
    }

    public int findOrAdd(byte[] bytes, int from, int to, int hash) {
        int number = find(bytes, from, to, hash);
        if (number != ABSENT) {
            return number;
        }
        while (has(lowestFree)) {
            lowestFree++;
        }
        add(lowestFree, bytes, from, to, hash);
        return lowestFree++;
    }

    public int findOrAdd(byte[] name) {
        return findOrAdd(name, 0, name.length, hash(name, 0, name.length));
    }

    public void clear() {
        if (used > 0) {
            slots = slots.length > 16 * Math.max(FIRST_SLOTS, size()) ? new long[FIRST_SLOTS] : slots;
            Arrays.fill(slots, 0);
            for (int offset = 0; offset < used; offset = offsetAfter(offset)) {
                places.set(numberAt(offset), 0);
            }
            size = 0;
            lowestFree = 0;
            used = 0;
        }
    }

    private void add(int number, byte[] bytes, int from, int to, int hash) {
        if ((long) used + LEAD + to - from >= it.unimi.dsi.fastutil.Arrays.MAX_ARRAY_SIZE) {
            throw new CapacityException("the vertices' names take at most 2 GiB together");
        }
        int place = used + LEAD;
        used = place + to - from;
        arena = ByteArrays.grow(arena, used + 1);
        INTS.set(arena, place - LEAD, number);
        INTS.set(arena, place - Integer.BYTES, to - from);
        System.arraycopy(bytes, from, arena, place, to - from);
        places.set(number, place);
        size++;
        if (2 * size() > slots.length) {
            long[] old = slots;
            slots = new long[2 * old.length];
            Arrays.stream(old).filter(entry -> entry != 0).forEach(this::insert);
        }
        insert(((long) hash << Integer.SIZE) | place);
    }

    private void insert(long entry) {
        int slot = (int) (entry >> Integer.SIZE) & (slots.length - 1);
        while (slots[slot] != 0) {
            slot = (slot + 1) & (slots.length - 1);
        }
        slots[slot] = entry;
    }

    private int length(int place) {
        return (int) INTS.get(arena, place - Integer.BYTES);
    }
}
