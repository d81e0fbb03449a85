package dev.hopstream.replay.recording;

import dev.hopstream.ringbuffer.feedback.RequestException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;

/** Keeps a slip on the command line from destroying a user's file. */
public final class OutputFiles {
    private OutputFiles() {}

    /** An output may replace an empty file or an earlier output of its kind, but no other file that the command uses. */
    public static void requireSafe(Path output, OutputKind kind, Collection<Path> others) throws IOException {
        requireApart(output, others);
        if (holdsData(output)) {
            try (InputStream content = Files.newInputStream(output)) {
                if (!kind.describes(content)) {
                    throw new RequestException(
                            output + " is " + (Recording.isLog(output) ? "a log" : "not " + kind.noun)
                                    + ", and would be overwritten; name another file");
                }
            }
        }
    }

    static void requireApart(Path output, Collection<Path> others) throws IOException {
        if (!Files.isDirectory(output.toAbsolutePath().resolveSibling("."))) {
            throw new RequestException(output + " is in a folder that does not exist; make it first");
        }
        if (Files.isDirectory(output)) {
            throw new RequestException(output + " is a folder; name a file");
        }
        for (Path other : others) {
            if (!isStream(output) && isSame(output, other)) {
                throw new RequestException(
                        output + " is also another of this command's files, and would be overwritten; name a new one");
            }
        }
    }

    /** Neither need exist yet. */
    public static boolean isSame(Path one, Path other) throws IOException {
        return (Files.exists(one) && Files.exists(other))
                ? Files.isSameFile(one, other)
                : resolved(one).equals(resolved(other));
    }

    public static boolean holdsData(Path file) throws IOException {
        return Files.isRegularFile(file) && Files.size(file) > 0;
    }

    /** A pipe or a device, which can be written only from start to end. */
    public static boolean isStream(Path file) {
        return Files.exists(file) && !Files.isRegularFile(file);
    }

    private static Path resolved(Path file) throws IOException {
        Path absolute = file.toAbsolutePath();
        if (Files.isSymbolicLink(absolute)) {
            absolute = absolute.resolveSibling(Files.readSymbolicLink(absolute));
        }
        Path folder = absolute.resolveSibling(".");
        return Files.isDirectory(folder)
                ? folder.toRealPath().resolve(String.valueOf(absolute.getFileName()))
                : absolute.normalize();
    }
}
