package dev.hopstream.ingest.text;

import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** Unpacks gzip, telling broken data from a failing disk. Even its header is read only on demand, by a line reader. */
final class GzipInput extends BulkInput {

    private static final int BUFFER_BYTES = 1 << 16;

    private final InputStream packed;
    private @Nullable Members unpacked;

    GzipInput(InputStream packed) {
        this.packed = packed;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        try {
            if (unpacked == null) {
                unpacked = new Members(new Tail(packed));
            }
            int count = unpacked.read(bytes, offset, length);
            if (count < 0) {
                unpacked.requireNoBrokenMember();
            }
            return count;
        } catch (EOFException | ZipException e) {
            throw new BrokenData("gzip", e);
        }
    }

    @Override
    public void close() throws IOException {
        (unpacked != null ? unpacked : packed).close();
    }

    /** Remembers the bytes read singly since the last block, which is how a trailer and the next header are read. */
    private static final class Tail extends FilterInputStream {
        private final ByteArrayOutputStream singles = new ByteArrayOutputStream();

        Tail(InputStream in) {
            super(in);
        }

        @Override
        public int read() throws IOException {
            int next = in.read();
            if (next >= 0) {
                singles.write(next);
            }
            return next;
        }

        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
            if (length == BUFFER_BYTES) {
                singles.reset();
            }
            return in.read(bytes, offset, length);
        }
    }

    /** The JDK takes a later member whose header is cut or spoilt for the end of the data. */
    private static final class Members extends GZIPInputStream {
        private static final int TRAILER_BYTES = 8;
        private final Tail tail;
        private boolean checked;

        Members(Tail tail) throws IOException {
            super(tail, BUFFER_BYTES);
            this.tail = tail;
        }

        void requireNoBrokenMember() throws IOException {
            if (checked) {
                return;
            }
            checked = true;
            ByteArrayOutputStream rest = new ByteArrayOutputStream();
            rest.write(buf, len - inf.getRemaining(), inf.getRemaining());
            tail.singles.writeTo(rest);
            rest.write(tail.readNBytes(2));
            byte[] after = Arrays.copyOf(rest.toByteArray(), TRAILER_BYTES + 2);
            if (after[TRAILER_BYTES] == 0x1F || after[TRAILER_BYTES + 1] == (byte) 0x8B) {
                throw new EOFException();
            }
        }
    }
}
