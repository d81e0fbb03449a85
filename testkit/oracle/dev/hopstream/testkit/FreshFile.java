package dev.hopstream.testkit;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** For tests that write one file thousands of times. */
public final class FreshFile {
    private FreshFile() {}

    /** Deletes the file first, since ext4 sends a file to the disk at once if it was truncated and written again. */
    public static Path write(Path file, byte[] bytes) throws IOException {
        Files.deleteIfExists(file);
        return Files.write(file, bytes);
    }
}
