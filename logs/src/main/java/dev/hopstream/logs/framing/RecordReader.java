package dev.hopstream.logs.framing;

import static dev.hopstream.logs.framing.LogFormat.FRAME_BYTES;
import static dev.hopstream.logs.framing.LogFormat.HEADER_BYTES;

import dev.hopstream.ringbuffer.window.Window;
import dev.hopstream.ringbuffer.window.WindowRule;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.Arrays;
import java.util.zip.CRC32C;

/** Walks a stretch of a log, checking each record's frame and reading numbers from its payload. */
@SuppressWarnings("ByteBufferBackingArray") // Buffers from LogFormat.allocate start at offset 0.
public final class RecordReader {
    /** Where a record starts, and the number that it must have. */
    public record Place(long offset, int number) {
        public static final Place FIRST = new Place(LogFormat.FILE_HEADER_BYTES, 0);
    }

    private final FileChannel file;
    private final long end;
    private final ByteBuffer buffer =
            LogFormat.allocate(LogFormat.MAX_PAYLOAD_BYTES + FRAME_BYTES).limit(0);
    private final byte[] bytes = buffer.array();
    private final CRC32C checksum = new CRC32C();
    private RecordType type = RecordType.UNKNOWN_OPTIONAL;
    private long offset;
    private long nextOffset;
    private int nextNumber;
    private int payloadStart;
    private int cursor;
    private int payloadEnd;

    public RecordReader(FileChannel file, Place from, long end) {
        this.file = file;
        this.end = end;
        nextOffset = from.offset();
        nextNumber = from.number();
    }

    /** Moves to the next record. Returns false if there is none, or it is cut short. */
    public boolean next() throws IOException {
        offset = nextOffset;
        if (!load(HEADER_BYTES)) {
            return false;
        }
        int length = checkHeader(buffer.position());
        if (!load(FRAME_BYTES + length)) {
            return false;
        }
        int start = buffer.position();
        payloadStart = start + HEADER_BYTES;
        cursor = payloadStart;
        payloadEnd = cursor + length;
        require(
                buffer.getInt(start + LogFormat.PAYLOAD_CRC_OFFSET) == LogFormat.crc(checksum, buffer, cursor, length),
                "a record's payload fails its checksum");
        require(buffer.getShort(payloadEnd) == LogFormat.END_MARK, "a record lacks its end mark");
        buffer.position(start + FRAME_BYTES + length);
        nextOffset += FRAME_BYTES + length;
        nextNumber++;
        return true;
    }

    /** After damage: goes on to the next record that is sound and not one seen before. Returns false if there is none. */
    public boolean nextSound() throws IOException {
        for (long candidate = offset; ; candidate++) {
            offset = candidate;
            if (!load(HEADER_BYTES)) {
                return false;
            }
            int number = buffer.getInt(buffer.position() + LogFormat.NUMBER_OFFSET);
            if (number - nextNumber >= 0 && hasSoundHeader(buffer.position()) && tryNext(candidate, number)) {
                return true;
            }
            buffer.position(buffer.position() + 1);
        }
    }

    public RecordType type() {
        return type;
    }

    public Place place() {
        return new Place(offset, nextNumber - 1);
    }

    public Place nextPlace() {
        return new Place(nextOffset, nextNumber);
    }

    /** Goes back to the start of the payload. */
    public void rewind() {
        cursor = payloadStart;
    }

    public boolean hasMore() {
        return cursor < payloadEnd;
    }

    public long number() throws Damage {
        long value = 0;
        for (int shift = 0; shift < Long.SIZE - 1 && cursor < payloadEnd; shift += 7) {
            byte next = bytes[cursor++];
            value |= (next & 0x7FL) << shift;
            if (next >= 0) {
                return value;
            }
        }
        throw new Damage(offset, "a number in a record is unfinished");
    }

    public long time() throws Damage {
        long stored = number() - 1;
        require(stored < WindowRule.LONGEST, "a time is too large");
        return stored < 0 ? Window.NO_TIME : (stored >>> 1) ^ -(stored & 1);
    }

    public byte[] bytes() throws Damage {
        long length = number();
        require(length <= payloadEnd - cursor, "a name in a record is unfinished");
        cursor += (int) length;
        return Arrays.copyOfRange(bytes, cursor - (int) length, cursor);
    }

    public int id() throws Damage {
        return id(number());
    }

    public int id(long value) throws Damage {
        require(value >>> Integer.SIZE == 0, "an id in a record is too large");
        return (int) value;
    }

    public Damage damage(String cause) {
        return new Damage(offset, cause);
    }

    public void require(boolean holds, String otherwise) throws Damage {
        if (!holds) {
            throw new Damage(offset, otherwise);
        }
    }

    private boolean tryNext(long candidate, int number) throws IOException {
        int expected = nextNumber;
        nextOffset = candidate;
        nextNumber = number;
        try {
            if (next()) {
                return true;
            }
        } catch (Damage unsound) {
            // The search goes on from the next byte.
        }
        nextNumber = expected;
        return false;
    }

    private boolean hasSoundHeader(int start) {
        return buffer.getInt(start + LogFormat.HEADER_CRC_OFFSET)
                == LogFormat.crc(checksum, buffer, start, LogFormat.HEADER_CRC_OFFSET);
    }

    /** Returns the payload's length, which can be trusted once the header's own checksum holds. */
    private int checkHeader(int start) throws Damage {
        require(hasSoundHeader(start), "a record's header fails its checksum");
        require(buffer.getInt(start + LogFormat.NUMBER_OFFSET) == nextNumber, "a record is missing or repeated");
        int length = buffer.getInt(start + LogFormat.LENGTH_OFFSET);
        require(length >= 0 && length <= LogFormat.MAX_PAYLOAD_BYTES, "a record is too long");
        RecordType known = RecordType.of(Byte.toUnsignedInt(bytes[start]));
        if (known == null) {
            throw new Damage(offset, "a record has a required type that this format version lacks");
        }
        type = known;
        return length;
    }

    /** Brings this many bytes from the record's start into the buffer, unless the stretch ends first. */
    private boolean load(int count) throws IOException {
        if (offset + count > end) {
            return false;
        }
        if (buffer.remaining() < count) {
            buffer.compact();
            int read = 0;
            while (buffer.position() < count && read >= 0) {
                read = file.read(buffer, offset + buffer.position());
            }
            buffer.flip();
        }
        return buffer.remaining() >= count;
    }
}
