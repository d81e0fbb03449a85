package dev.hopstream.server.resp;

import it.unimi.dsi.fastutil.bytes.ByteArrays;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;

/** A command's name and arguments, where they lie in its reader's bytes. It is good until that reader is next used. */
public final class Words {
    private static final int USUAL_BOUNDS = 16;

    /** Where each starts and ends, counted from the base. */
    private final IntArrayList bounds = new IntArrayList();

    private byte[] bytes = ByteArrays.EMPTY_ARRAY;
    private int base;

    Words() {}

    public int size() {
        return bounds.size() / 2;
    }

    public byte[] bytes() {
        return bytes;
    }

    public int start(int word) {
        return base + bounds.getInt(2 * word);
    }

    public int end(int word) {
        return base + bounds.getInt(2 * word + 1);
    }

    /** A copy that lasts. */
    public List<byte[]> toList() {
        byte[][] words = new byte[size()][];
        Arrays.setAll(words, word -> Arrays.copyOfRange(bytes, start(word), end(word)));
        return Arrays.asList(words);
    }

    void add(int start, int end) {
        bounds.add(start);
        bounds.add(end);
    }

    void placeIn(byte[] all, int first) {
        bytes = all;
        base = first;
    }

    void clear() {
        bounds.clear();
        bounds.trim(USUAL_BOUNDS);
        bytes = ByteArrays.EMPTY_ARRAY;
    }
}
