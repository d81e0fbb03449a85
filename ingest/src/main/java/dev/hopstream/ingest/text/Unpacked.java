package dev.hopstream.ingest.text;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import dev.hopstream.ringbuffer.feedback.BadInputException;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import org.apache.commons.compress.MemoryLimitException;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.xz.XZCompressorInputStream;
import org.jspecify.annotations.Nullable;

/** The content of compressed data, or of an archive's one file. At its end it reads the packed data to the end too, so that every outer checksum is tested. */
final class Unpacked extends BulkInput {
    private static final int MOST_XZ_KIB =
            (int) Math.min(Integer.MAX_VALUE, Runtime.getRuntime().maxMemory() / 2 / 1024);

    private final Path file;
    private final Packing packing;
    private final InputStream packed;
    private final @Nullable Path packedFile;
    private @Nullable InputStream content;

    /** The first path names the data in messages. The second has the packed data itself, unless that lies within another packing. */
    Unpacked(Path file, Packing packing, InputStream packed, @Nullable Path packedFile) {
        this.file = file;
        this.packing = packing;
        this.packed = packed;
        this.packedFile = packedFile;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        try {
            content = content != null ? content : open();
            int count = content.read(bytes, offset, length);
            if (count < 0 && packedFile == null) {
                packed.transferTo(OutputStream.nullOutputStream());
            }
            return count;
        } catch (BadInputException | BrokenData known) {
            throw known;
        } catch (MemoryLimitException e) {
            throw new BrokenData(
                    "unpacking this " + packing.format + " data takes " + (1 + e.getMemoryNeededInKb() / 1024)
                            + " MiB, which is over half of the heap; unpack it first, or raise the limit as in JAVA_OPTS=-Xmx16g");
        } catch (IOException | RuntimeException e) {
            throw new BrokenData(packing.format, e);
        }
    }

    @Override
    public void close() throws IOException {
        try (packed) {
            if (content != null) {
                content.close();
            }
        }
    }

    private InputStream open() throws IOException {
        return switch (packing) {
            case GZIP -> throw new IllegalArgumentException("GzipInput reads gzip by itself");
            case BZIP2 -> new BZip2CompressorInputStream(new BufferedInputStream(packed), true);
            case XZ ->
                XZCompressorInputStream.builder()
                        .setInputStream(packed)
                        .setDecompressConcatenated(true)
                        .setMemoryLimitKiB(MOST_XZ_KIB)
                        .get();
            case ZSTD -> Zstandard.open(packed);
            case ZIP ->
                new OnlyFile(file, packing, packedFile == null ? Entries.ofZip(packed) : Entries.ofZip(packedFile));
            case TAR -> new OnlyFile(file, packing, Entries.ofTar(packed));
        };
    }

    /** A class of its own, so that only such a file loads the native library. */
    private static final class Zstandard {
        /** The most that {@code zstd --long} may ask for. */
        private static final int LARGEST_WINDOW_BITS = 31;

        static InputStream open(InputStream packed) throws IOException {
            return new ZstdInputStreamNoFinalizer(packed).setLongMax(LARGEST_WINDOW_BITS);
        }
    }
}
