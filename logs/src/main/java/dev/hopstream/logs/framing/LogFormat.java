package dev.hopstream.logs.framing;

import dev.hopstream.ringbuffer.feedback.BadInputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.Arrays;
import java.util.zip.CRC32C;

/**
 * The framing of a log, which docs/log-format.md specifies. Fixed-width numbers are little-endian.
 *
 * <pre>
 * file:   | magic 8 | version 4 | CRC 4 | record...
 * record: | type 1 | number 4 | length 4 | payload CRC 4 | header CRC 4 | payload | end mark 2 |
 * </pre>
 */
public final class LogFormat {
    public static final int MAGIC_BYTES = 8;

    public static final int FILE_HEADER_BYTES = 16;

    static final int NUMBER_OFFSET = 1;
    static final int LENGTH_OFFSET = 5;
    static final int PAYLOAD_CRC_OFFSET = 9;
    static final int HEADER_CRC_OFFSET = 13;
    static final int HEADER_BYTES = 17;

    /** Neither byte is zero, so a whole record never ends in what could be a tail of zeros. */
    public static final short END_MARK = 0x5AA5;

    public static final int FRAME_BYTES = HEADER_BYTES + Short.BYTES;
    static final int MAX_PAYLOAD_BYTES = 1 << 20;

    private static final byte[] MAGIC = {(byte) 0x89, 'H', 'O', 'P', 'L', 'O', 'G', '\n'};

    private LogFormat() {}

    /** Whether a file that starts with these bytes is a log. One wrong byte is a damaged log, not something else. */
    public static boolean isLog(byte[] head) {
        int differences = 0;
        for (int i = 0; i < Math.min(head.length, MAGIC_BYTES); i++) {
            differences += head[i] == MAGIC[i] ? 0 : 1;
        }
        return head.length > 0 && differences <= (head.length >= MAGIC_BYTES ? 1 : 0);
    }

    public static ByteBuffer fileHeader(Version version) {
        ByteBuffer header = allocate(FILE_HEADER_BYTES).put(MAGIC).putInt(version.number());
        return header.putInt(crc(new CRC32C(), header, 0, header.position())).flip();
    }

    public static ByteBuffer allocate(int bytes) {
        return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    @SuppressWarnings("ByteBufferBackingArray") // Buffers from LogFormat.allocate start at offset 0.
    public static int crc(CRC32C checksum, ByteBuffer bytes, int offset, int length) {
        checksum.reset();
        checksum.update(bytes.array(), offset, length);
        return (int) checksum.getValue();
    }

    /** The size without any tail of zeros. A single zero stays, since it may be a damaged end mark. */
    public static long withoutTailOfZeros(FileChannel file, long size) throws IOException {
        ByteBuffer block = ByteBuffer.allocate(1 << 16);
        long content = size;
        int nonZero = 0;
        while (content > 0 && nonZero == 0) {
            long start = Math.max(0, content - block.capacity());
            nonZero = Math.max(0, file.read(block.clear().limit((int) (content - start)), start));
            while (nonZero > 0 && block.get(nonZero - 1) == 0) {
                nonZero--;
            }
            content = start + nonZero;
        }
        return size - content > 1 ? content : size;
    }

    @SuppressWarnings("ByteBufferBackingArray") // Buffers from LogFormat.allocate start at offset 0.
    public static Version checkFileHeader(FileChannel file, String name, long contentEnd) throws IOException {
        ByteBuffer header = allocate(FILE_HEADER_BYTES);
        int length = (int) Math.min(contentEnd, file.read(header, 0));
        if (length > 0 && !isLog(Arrays.copyOf(header.array(), length))) {
            throw new BadInputException(name + ": this is not a hopstream log; logs are made by 'hopstream --log'");
        }
        if (length == FILE_HEADER_BYTES) {
            int checked = length - Integer.BYTES;
            if (header.getInt(checked) != crc(new CRC32C(), header, 0, checked)) {
                throw new Damage(0, "the file's header fails its checksum");
            }
            int version = header.getInt(MAGIC_BYTES);
            if (version < 1 || version > Version.LATEST) {
                throw new BadInputException(name + ": the log has format version " + Integer.toUnsignedString(version)
                        + ", and this release reads only up to " + Version.LATEST + "; use a newer hopstream");
            }
            return Version.of(version);
        }
        return Version.FIRST;
    }
}
