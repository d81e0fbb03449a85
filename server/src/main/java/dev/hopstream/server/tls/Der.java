package dev.hopstream.server.tls;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** One value in DER, the encoding of keys: a tag, a length, and that many bytes of content. */
final class Der {
    static final int INTEGER = 0x02;
    static final int OCTET_STRING = 0x04;
    static final int SEQUENCE = 0x30;

    /** A length below this is one byte. Any other starts with this plus the number of its bytes. */
    private static final int LONG_LENGTH = 0x80;

    private static final int MOST_LENGTH_BYTES = 3;

    final int tag;
    final byte[] content;

    private Der(int tag, byte[] content) {
        this.tag = tag;
        this.content = content;
    }

    /** The fields of the sequence that the bytes start with, or none if they start with anything else. */
    static List<Der> fieldsOf(byte[] sequence) {
        List<Der> outer = values(sequence);
        return outer.isEmpty() || outer.get(0).tag != SEQUENCE ? List.of() : values(outer.get(0).content);
    }

    static byte[] encode(int tag, byte[]... parts) {
        ByteArrayOutputStream content = new ByteArrayOutputStream();
        for (byte[] part : parts) {
            content.writeBytes(part);
        }
        int length = content.size();
        ByteArrayOutputStream value = new ByteArrayOutputStream();
        value.write(tag);
        if (length >= LONG_LENGTH) {
            int lengthBytes = Integer.BYTES - Integer.numberOfLeadingZeros(length) / Byte.SIZE;
            value.write(LONG_LENGTH + lengthBytes);
            for (int i = lengthBytes - 1; i > 0; i--) {
                value.write(length >>> (i * Byte.SIZE));
            }
        }
        value.write(length);
        value.writeBytes(content.toByteArray());
        return value.toByteArray();
    }

    /** Stops at the first value that is not whole. */
    private static List<Der> values(byte[] bytes) {
        List<Der> values = new ArrayList<>();
        ByteBuffer in = ByteBuffer.wrap(bytes);
        while (in.remaining() >= 2) {
            int tag = Byte.toUnsignedInt(in.get());
            int length = length(in);
            if (length < 0 || length > in.remaining()) {
                break;
            }
            byte[] content = new byte[length];
            in.get(content);
            values.add(new Der(tag, content));
        }
        return values;
    }

    /** Negative if it is cut off, or longer than a key could be. */
    private static int length(ByteBuffer in) {
        int first = Byte.toUnsignedInt(in.get());
        if (first < LONG_LENGTH) {
            return first;
        }
        int lengthBytes = first - LONG_LENGTH;
        if (lengthBytes > Math.min(MOST_LENGTH_BYTES, in.remaining())) {
            return -1;
        }
        int length = 0;
        for (int i = 0; i < lengthBytes; i++) {
            length = (length << Byte.SIZE) | Byte.toUnsignedInt(in.get());
        }
        return length;
    }
}
