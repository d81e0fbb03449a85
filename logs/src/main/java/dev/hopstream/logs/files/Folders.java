package dev.hopstream.logs.files;

import java.io.IOException;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.file.Path;

/** Makes the names in a folder survive a power loss. */
public final class Folders {
    private Folders() {}

    /** Forces the folder that holds this file. An ordinary channel would fail if the thread were interrupted. */
    public static void forceThatOf(Path file) throws IOException {
        try (AsynchronousFileChannel folder =
                AsynchronousFileChannel.open(file.toAbsolutePath().resolveSibling("."))) {
            folder.force(true);
        }
    }
}
