package dev.hopstream.ingest.text;

import dev.hopstream.ringbuffer.feedback.BadInputException;
import dev.hopstream.ringbuffer.feedback.FileFaults;
import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PushbackInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Opens users' files. */
public final class InputFiles {
    private static final int MOST_PACKINGS = 3;
    private static final Map<Path, Path> COPIES_OF_PIPES = new HashMap<>();

    private InputFiles() {}

    /** The content of a file or of a folder of parts, unpacked if need be. */
    public static InputStream open(Path file) throws IOException {
        List<Path> parts = Parts.in(file);
        return parts.isEmpty() ? unpack(file, new ArrayList<>()) : new Parts(parts);
    }

    /** As {@link #open}, in bytes that agree with ASCII, for a reader that does not go by lines. */
    public static InputStream openText(Path file) throws IOException {
        return new FilterInputStream(new BufferedInputStream(new UnicodeInput(open(file)), 1 << 16)) {
            @Override
            public int read() throws IOException {
                try {
                    return in.read();
                } catch (BrokenData e) {
                    throw named(file, e);
                }
            }

            @Override
            public int read(byte[] bytes, int offset, int length) throws IOException {
                try {
                    return in.read(bytes, offset, length);
                } catch (BrokenData e) {
                    throw named(file, e);
                }
            }
        };
    }

    /** How it is packed, from the outside in. An archive is read to its end, so that a second file in it is refused before all else. */
    public static List<String> packings(Path file) throws IOException {
        if (!Parts.in(file).isEmpty()) {
            return List.of("a folder of parts");
        }
        List<Packing> found = new ArrayList<>();
        try (InputStream content = unpack(file, found)) {
            if (found.stream().anyMatch(Packing::isArchive)) {
                content.transferTo(OutputStream.nullOutputStream());
            }
        } catch (BrokenData e) {
            throw named(file, e);
        }
        return found.stream().map(packing -> packing.format).toList();
    }

    /** Reads a packed file to its end, so that a reader who answers as it goes, or stops early, never trusts data that fails a checksum. */
    public static void verify(Path file) throws IOException {
        List<Packing> found = new ArrayList<>();
        try (InputStream content = Parts.in(file).isEmpty() ? unpack(file, found) : open(file)) {
            if (!found.isEmpty() || Files.isDirectory(file)) {
                content.transferTo(OutputStream.nullOutputStream());
            }
        } catch (BrokenData e) {
            throw named(file, e);
        }
    }

    private static InputStream unpack(Path file, List<Packing> found) throws IOException {
        Path outermost = rereadable(file);
        InputStream content = Files.newInputStream(outermost);
        try {
            while (true) {
                PushbackInputStream peeking = new PushbackInputStream(content, Packing.HEAD_BYTES);
                byte[] head = peeking.readNBytes(Packing.HEAD_BYTES);
                peeking.unread(head);
                Optional<Packing> packing = Packing.of(head);
                if (packing.isEmpty() || found.size() == MOST_PACKINGS) {
                    return peeking;
                }
                found.add(packing.get());
                content = packing.get() == Packing.GZIP
                        ? new GzipInput(peeking)
                        : new Unpacked(file, packing.get(), peeking, found.size() == 1 ? outermost : null);
            }
        } catch (IOException e) {
            content.close();
            throw e instanceof BrokenData broken ? named(file, broken) : e;
        }
    }

    private static BadInputException named(Path file, BrokenData broken) {
        return new BadInputException(file + ": " + broken.getMessage());
    }

    /** A temporary file with the rest of the stream, which lasts until the JVM ends. */
    public static Path copy(InputStream in) throws IOException {
        Path copy = Files.createTempFile("hopstream", ".input");
        copy.toFile().deleteOnExit();
        try (OutputStream out = Files.newOutputStream(copy)) {
            in.transferTo(out);
        }
        return copy;
    }

    /** The file itself, or for a pipe a temporary copy, since telling what a file holds may take several readings. */
    public static synchronized Path rereadable(Path file) throws IOException {
        FileFaults.requireReadable(file);
        if (Files.isRegularFile(file)) {
            return file;
        }
        Path copy = COPIES_OF_PIPES.get(file);
        if (copy == null) {
            try (InputStream in = Files.newInputStream(file)) {
                copy = copy(in);
            }
            COPIES_OF_PIPES.put(file, copy);
        }
        return copy;
    }
}
