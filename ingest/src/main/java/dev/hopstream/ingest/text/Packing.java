package dev.hopstream.ingest.text;

import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.regex.Pattern;

/** How a file's content may be packed, known by its first bytes. Only {@link Unpacked} loads a codec, so a plain file loads none. */
enum Packing {
    GZIP("gzip", 0, "\u001F\u008B"),
    BZIP2("bzip2", 0, "BZh[1-9](1AY&SY|\u0017rE8P)"),
    XZ("xz", 0, "\u00FD7zXZ"),
    /** It may start with a frame to be skipped, as pzstd's output does. */
    ZSTD("zstd", 0, "\\(\u00B5/\u00FD|[P-_]\\*M\u0018"),
    ZIP("zip", 0, "PK(\u0003\u0004|\u0005\u0006)"),
    TAR("tar", 257, "ustar[\u0000 ]");

    static final int HEAD_BYTES = 264;

    final String format;

    private final int offset;
    private final Pattern magic;

    Packing(String format, int offset, String magic) {
        this.format = format;
        this.offset = offset;
        this.magic = Pattern.compile(magic);
    }

    static Optional<Packing> of(byte[] head) {
        String text = new String(head, StandardCharsets.ISO_8859_1);
        for (Packing packing : values()) {
            // A tar's first name is padded with zeros, which no text has.
            if (text.length() > packing.offset
                    && packing.magic.matcher(text.substring(packing.offset)).lookingAt()
                    && (packing != TAR || text.indexOf(0) >= 0)) {
                return Optional.of(packing);
            }
        }
        return Optional.empty();
    }

    boolean isArchive() {
        return this == ZIP || this == TAR;
    }
}
