package dev.hopstream.ingest.text;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Reads up to eight digits at once, since a loop over them would mispredict its exit on nearly every id. */
final class Digits {
    static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private Digits() {}

    /** The eight bytes from this one on, in which each digit has become its value. */
    static long at(byte[] text, int position) {
        return (long) LONGS.get(text, position) ^ 0x3030_3030_3030_3030L;
    }

    /** How many digits they begin with. */
    static int count(long bytes) {
        long others = ((bytes + 0x7676_7676_7676_7676L) | bytes) & 0x8080_8080_8080_8080L;
        return Long.numberOfTrailingZeros(others) >>> 3;
    }

    /** The number that the first few spell. There must be at least one. */
    static long value(long bytes, int count) {
        long digits = bytes << (Long.SIZE - Byte.SIZE * count);
        long pairs = (digits * 10 + (digits >>> 8)) & 0x00FF_00FF_00FF_00FFL;
        long quads = (pairs * 100 + (pairs >>> 16)) & 0x0000_FFFF_0000_FFFFL;
        return (quads * 10_000 + (quads >>> 32)) & 0xFFFF_FFFFL;
    }
}
