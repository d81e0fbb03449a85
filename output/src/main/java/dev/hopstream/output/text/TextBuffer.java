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

    /** For each number from -1, its line in the low three bytes and that line's length in the top one. */
    private static final int[] SHORT_LINES = new int[101];

    static {
        for (int i = 0; i < SHORT_LINES.length; i++) {
            byte[] line = Integer.toString(i - 1).concat("\n\0").getBytes(UTF_8);
            SHORT_LINES[i] = line[0] | (line[1] << 8) | (line[2] << 16) | ((line.length - 1) << 24);
        }
    }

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

    public TextBuffer putAscii(String text) {
        for (int i = 0; i < text.length(); i++) {
            put(text.charAt(i));
        }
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

    /** Puts the first few of these numbers, each with a line end. */
    public void numberLines(int[] values, int count) {
        for (int done = putShortLines(values, 0, count); done < count; done = putShortLines(values, done + 1, count)) {
            number(values[done]).put('\n');
        }
    }

    public void drainTo(OutputStream out) throws IOException {
        drainTo(out, size);
    }

    /** Writes at most this many bytes, and drops the rest. */
    public void drainTo(OutputStream out, int most) throws IOException {
        if (size > 0) {
            out.write(bytes, 0, Math.min(most, size));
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

    /** Goes on while the numbers are from -1 to 99, with no branch on their length to mispredict. Returns where it stopped. */
    private int putShortLines(int[] values, int first, int end) {
        byte[] text = ByteArrays.grow(bytes, size + 3 * (end - first));
        int at = size;
        int i = first;
        for (; i < end && Integer.compareUnsigned(values[i] + 1, SHORT_LINES.length) < 0; i++) {
            int line = SHORT_LINES[values[i] + 1];
            text[at] = (byte) line;
            text[at + 1] = (byte) (line >>> 8);
            text[at + 2] = (byte) (line >>> 16);
            at += line >>> 24;
        }
        bytes = text;
        size = at;
        return i;
    }
}
