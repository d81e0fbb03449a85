package dev.hopstream.cli.endurance;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.compressors.CompressorStreamFactory;

/** Packs text in each way that the graph reader unpacks. */
public final class Packed {
    public static final List<String> FORMATS = List.of("gz", "bzip2", "xz", "zstd", "zip", "tar");

    private Packed() {}

    /** An archive gets a file for each text. Another format gets a stream for each, end to end. */
    public static byte[] as(String format, String... texts) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        if (format.equals("zip")) {
            try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
                for (int i = 0; i < texts.length; i++) {
                    zip.putNextEntry(new ZipEntry("edges" + i));
                    zip.write(texts[i].getBytes(UTF_8));
                }
            }
        } else if (format.equals("tar")) {
            try (TarArchiveOutputStream tar = new TarArchiveOutputStream(bytes)) {
                for (int i = 0; i < texts.length; i++) {
                    TarArchiveEntry entry = new TarArchiveEntry("edges" + i);
                    entry.setSize(texts[i].getBytes(UTF_8).length);
                    tar.putArchiveEntry(entry);
                    tar.write(texts[i].getBytes(UTF_8));
                    tar.closeArchiveEntry();
                }
            }
        } else {
            for (String text : texts) {
                try (OutputStream out = new CompressorStreamFactory().createCompressorOutputStream(format, bytes)) {
                    out.write(text.getBytes(UTF_8));
                }
            }
        }
        return bytes.toByteArray();
    }
}
