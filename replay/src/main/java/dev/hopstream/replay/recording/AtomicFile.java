package dev.hopstream.replay.recording;

import dev.hopstream.logs.files.Folders;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** A file that takes another's place in one step, so that the other is whole whenever the process ends. */
public final class AtomicFile implements Closeable {
    private final Path target;
    private final Path path;

    public AtomicFile(Path output) throws IOException {
        target = Files.isRegularFile(output) ? output.toRealPath() : output;
        path = OutputFiles.isStream(target)
                ? Files.createTempFile("hopstream", ".partial")
                : Files.write(
                        target.resolveSibling(target.getFileName() + "."
                                + ProcessHandle.current().pid() + ".partial"),
                        new byte[0]);
    }

    public Path path() {
        return path;
    }

    public void publish() throws IOException {
        if (OutputFiles.isStream(target)) {
            try (OutputStream out = Files.newOutputStream(target)) {
                Files.copy(path, out);
            }
        } else {
            Files.move(path, target, StandardCopyOption.ATOMIC_MOVE);
            Folders.forceThatOf(target);
        }
    }

    @Override
    public void close() throws IOException {
        Files.deleteIfExists(path);
    }
}
