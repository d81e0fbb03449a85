package dev.hopstream.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.cli.endurance.Packed;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import org.apache.commons.compress.archivers.zip.Zip64Mode;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorOutputStream;
import org.apache.commons.compress.compressors.gzip.GzipParameters;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ArchivesTest {
    private static final String EDGES =
            IntStream.range(0, 40).mapToObj(id -> id + " " + (id + 1) + "\n").collect(Collectors.joining());

    @TempDir
    Path folder;

    /** Stored data has no structure that would show the damage sooner. */
    @ParameterizedTest
    @ValueSource(strings = {"tar in gzip", "zip", "zip in gzip", "recording in gzip"})
    void answersNothingFromDataThatFailsAChecksum(String packing) throws IOException {
        byte[] inner =
                switch (packing) {
                    case "tar in gzip" -> Packed.as("tar", EDGES);
                    case "recording in gzip" -> (EDGES + "S\nQ 0 9\nF\n" + "Q 1 2\nF\n".repeat(20_000)).getBytes(UTF_8);
                    default -> zip(ZipEntry.STORED, true);
                };
        Object[] command =
                packing.startsWith("recording") ? new Object[] {"replay", file()} : new Object[] {"path", file(), 0, 9};
        byte[] sound = packing.equals("zip") ? inner : storedInGzip(inner);
        Files.write(file(), sound);
        assertThat(Result.of("", command).status()).isZero();

        sound[new String(sound, StandardCharsets.ISO_8859_1).indexOf("3 4\n") + 2] ^= 1;
        Files.write(file(), sound);

        assertThat(Result.of("", command))
                .matches(result -> result.status() == 3
                        && result.out().isEmpty()
                        && result.err().contains("corrupt"));
    }

    @ParameterizedTest
    @CsvSource({"0, true", "8, true", "8, false"})
    void readsAZipWhetherOrNotItsSizesComeFirst(int method, boolean isSeekable) throws IOException {
        Files.write(file(), zip(method, isSeekable));

        assertThat(Result.of("", "path", file(), 0, 9).out()).startsWith("distance: 9");
    }

    @Test
    void readsZstdWithALongWindowAfterAFrameToBeSkipped() throws IOException {
        try (OutputStream out = Files.newOutputStream(file())) {
            out.write(new byte[] {0x50, 0x2A, 0x4D, 0x18, 1, 0, 0, 0, 7});
            // A frame with a window of 2^28 bytes, and one block that is not compressed.
            out.write(new byte[] {0x28, (byte) 0xB5, 0x2F, (byte) 0xFD, 0, (byte) (18 << 3), 4 << 3 | 1, 0, 0});
            out.write("1 2\n".getBytes(UTF_8));
        }

        assertThat(Result.of("", "path", file(), 1, 2).out()).startsWith("distance: 1");
    }

    private byte[] zip(int method, boolean isSeekable) throws IOException {
        Path zipped = folder.resolve("zipped");
        try (ZipArchiveOutputStream zip = isSeekable
                ? new ZipArchiveOutputStream(zipped)
                : new ZipArchiveOutputStream(Files.newOutputStream(zipped))) {
            zip.setMethod(method);
            zip.setUseZip64(Zip64Mode.Always);
            zip.putArchiveEntry(new ZipArchiveEntry("-"));
            zip.write(EDGES.getBytes(UTF_8));
            zip.closeArchiveEntry();
        }
        return Files.readAllBytes(zipped);
    }

    private static byte[] storedInGzip(byte[] content) throws IOException {
        GzipParameters stored = new GzipParameters();
        stored.setCompressionLevel(0);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new GzipCompressorOutputStream(bytes, stored)) {
            out.write(content);
        }
        return bytes.toByteArray();
    }

    private Path file() {
        return folder.resolve("graph");
    }
}
