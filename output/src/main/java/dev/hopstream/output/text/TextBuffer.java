package dev.hopstream.output.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import it.unimi.dsi.fastutil.bytes.ByteArrays;
import java.io.IOException;
import java.io.OutputStream;

/** Text built without allocating, once the buffer has grown to the longest text. */
public final class TextBuffer {
    private static final int MAX_NUMBER_BYTES = 20;

    private static final int FIRST_SIZE = 1 << 16;
    private static final int MOST_KEPT = 1 << 24;

    private byte[] bytes = new byte[FIRST_SIZE];
    private int size;

    public int size() {
        return size;
    }

    public TextBuffer put(char ascii) {
        bytes = ByteArrays.grow(bytes, size + 1);
        bytes[size++] = (byte) ascii;
        return this;
    }

    public TextBuffer number(long value) {
        if (value < 0) {
            put('-');
        }
        bytes = ByteArrays.grow(bytes, size + MAX_NUMBER_BYTES);
        long rest = Math.abs(value);
        for (long above = rest; above >= 10; above /= 10) {
            size++;
        }
        int digit = size++;
        do {
            bytes[digit--] = (byte) ('0' + rest % 10);
            rest /= 10;
        } while (rest > 0);
        return this;
    }

    public void drainTo(OutputStream out) throws IOException {
        if (size > 0) {
            out.write(bytes, 0, size);
            out.flush();
            size = 0;
            // One huge answer should not hold its memory for good.
            if (bytes.length > MOST_KEPT) {
                bytes = new byte[FIRST_SIZE];
            }
        }
    }

    /** Unlike the rest, this allocates. */
    public TextBuffer put(String text) {
        byte[] encoded = text.getBytes(UTF_8);
        bytes = ByteArrays.grow(bytes, size + encoded.length);
        System.arraycopy(encoded, 0, bytes, size, encoded.length);
        size += encoded.length;
        return this;
    }
}
