package dev.hopstream.logs.framing;

import static dev.hopstream.logs.framing.LogFormat.HEADER_BYTES;

import dev.hopstream.ringbuffer.window.Window;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.WritableByteChannel;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/** Frames records in a buffer, and appends them to the file when asked or when the buffer fills. */
@SuppressWarnings("ByteBufferBackingArray") // Buffers from LogFormat.allocate start at offset 0.
public final class RecordWriter {
    /** A long run of edges or operations is split into records of about this size. */
    public static final int PAYLOAD_TARGET = 1 << 16;

    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private final WritableByteChannel file;
    private final ByteBuffer buffer = LogFormat.allocate(4 * PAYLOAD_TARGET);
    // The writer of a block of operations fills the open record directly, which keeps its place in a register.
    public final byte[] bytes = buffer.array();
    private final CRC32C checksum = new CRC32C();
    private @Nullable RecordType openType;
    private int recordStart;
    public int size;
    private int nextNumber;
    private long totalBytes;

    public RecordWriter(WritableByteChannel file, int nextNumber) {
        this.file = file;
        this.nextNumber = nextNumber;
    }

    /** Goes on with the open record if it has this type and room to spare, and otherwise starts one and returns true. */
    public boolean continueOrBegin(RecordType type) throws IOException {
        boolean begins = openType != type || size - recordStart > PAYLOAD_TARGET;
        if (begins) {
            begin(type);
        }
        return begins;
    }

    public void begin(RecordType type) throws IOException {
        end();
        if (size > PAYLOAD_TARGET) {
            flush();
        }
        openType = type;
        recordStart = size;
        size += HEADER_BYTES;
    }

    /** Appends an unsigned number, seven bits a byte from the lowest, the top bit set on all but the last. */
    public void put(long value) {
        int at = size;
        long rest = value;
        for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
            bytes[at++] = (byte) (rest | 0x80);
        }
        bytes[at] = (byte) rest;
        size = at + 1;
    }

    /** As {@link #put}, for a number below 2^35, and with no branch on its length to mispredict. */
    public void putSmall(long value) {
        size = putSmall(bytes, size, value);
    }

    /** Returns where the number ends. */
    public static int putSmall(byte[] bytes, int at, long value) {
        // Adding the bits above a place to themselves opens a gap there.
        long groups = value + (value & -0x80L);
        groups += groups & -0x8000L;
        groups += groups & -0x80_0000L;
        groups += groups & -0x8000_0000L;
        int lastBit = Long.SIZE - 1 - Long.numberOfLeadingZeros(groups | 1);
        LONGS.set(bytes, at, groups | (0x8080_8080L & ((1L << lastBit) - 1)));
        return at + (lastBit >>> 3) + 1;
    }

    /** For a number that mostly fits one byte. Whether it is wanted cannot be predicted, so that takes no branch. */
    public void putTinyIf(boolean wanted, long value) {
        if (value < 0x80) {
            bytes[size] = (byte) value;
            size += wanted ? 1 : 0;
        } else if (wanted) {
            putSmall(value);
        }
    }

    /** Appends a time, which may be before 1970 or {@link Window#NO_TIME}. */
    public void putTime(long time) {
        put(time == Window.NO_TIME ? 0 : 1 + ((time << 1) ^ (time >> 63)));
    }

    public void putId(int id) {
        putSmall(Integer.toUnsignedLong(id));
    }

    /** Appends a length, at most 64 KiB, and then that many bytes. */
    public void putBytes(byte[] value) {
        put(value.length);
        System.arraycopy(value, 0, bytes, size, value.length);
        size += value.length;
    }

    /** Hands every record so far to the operating system. */
    public void flush() throws IOException {
        end();
        writeFully(file, buffer.limit(size));
        buffer.clear();
        size = 0;
    }

    /** The size of the records ended so far. */
    public long totalBytes() {
        return totalBytes;
    }

    public static void writeFully(WritableByteChannel file, ByteBuffer content) throws IOException {
        while (content.hasRemaining()) {
            file.write(content);
        }
    }

    /** Ends the open record, if there is one. */
    public void end() {
        if (openType == null) {
            return;
        }
        int payloadStart = recordStart + HEADER_BYTES;
        buffer.put(recordStart, (byte) openType.code)
                .putInt(recordStart + LogFormat.NUMBER_OFFSET, nextNumber++)
                .putInt(recordStart + LogFormat.LENGTH_OFFSET, size - payloadStart)
                .putInt(recordStart + LogFormat.PAYLOAD_CRC_OFFSET, crc(payloadStart, size - payloadStart))
                .putInt(recordStart + LogFormat.HEADER_CRC_OFFSET, crc(recordStart, LogFormat.HEADER_CRC_OFFSET))
                .putShort(size, LogFormat.END_MARK);
        size += Short.BYTES;
        totalBytes += size - recordStart;
        openType = null;
    }

    private int crc(int offset, int length) {
        return LogFormat.crc(checksum, buffer, offset, length);
    }
}
