package dev.hopstream.replay.recording;

import dev.hopstream.logs.files.Folders;
import dev.hopstream.ringbuffer.feedback.RequestException;
import dev.hopstream.ringbuffer.threads.ShutdownHook;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermission;
import java.util.EnumSet;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A file that gets its name in one step, once it is whole. Until then it is hidden, under a name that has the writer's process id. If the
 * process is killed outright, the next that writes the same file removes what it left.
 */
public final class AtomicFile implements Closeable {
    private static final String PARTIAL = ".partial";

    private final Path target;
    private final Path path;
    private final ShutdownHook onShutdown;

    public AtomicFile(Path output) throws IOException {
        target = Files.isRegularFile(output) ? output.toRealPath() : output;
        if (OutputFiles.isStream(target)) {
            path = Files.createTempFile("hopstream", PARTIAL);
        } else {
            String prefix = "." + target.getFileName() + ".";
            removeAbandoned(target, prefix);
            path = Files.write(
                    target.resolveSibling(prefix + ProcessHandle.current().pid() + PARTIAL), new byte[0]);
        }
        onShutdown = new ShutdownHook(path.toFile()::delete);
        onShutdown.install();
    }

    static void requireAbsent(Path file) throws RequestException {
        if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
            throw new RequestException(file + " already exists, and would be overwritten; name a new file");
        }
    }

    public Path path() {
        return path;
    }

    /** Lets nobody but its owner use it who could not use that file. */
    void restrictAs(Path other) throws IOException {
        if (Files.getFileAttributeView(path, PosixFileAttributeView.class) != null && Files.isRegularFile(other)) {
            Set<PosixFilePermission> allowed =
                    EnumSet.of(PosixFilePermission.OWNER_READ, PosixFilePermission.OWNER_WRITE);
            allowed.addAll(Files.getPosixFilePermissions(other));
            allowed.retainAll(Files.getPosixFilePermissions(path));
            Files.setPosixFilePermissions(path, allowed);
        }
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

    /** As {@link #publish}, but it takes no other file's place. */
    void publishAsNew() throws IOException {
        try {
            Files.createLink(target, path);
        } catch (IOException | UnsupportedOperationException takenOrNoHardLinks) {
            requireAbsent(target);
            Files.move(path, target);
        }
        Folders.forceThatOf(target);
    }

    @Override
    public void close() throws IOException {
        onShutdown.remove();
        Files.deleteIfExists(path);
    }

    private static void removeAbandoned(Path target, String prefix) {
        Pattern partial = Pattern.compile(Pattern.quote(prefix) + "(\\d{1,18})" + Pattern.quote(PARTIAL));
        try (DirectoryStream<Path> files =
                Files.newDirectoryStream(target.toAbsolutePath().resolveSibling("."))) {
            for (Path file : files) {
                Matcher name = partial.matcher(String.valueOf(file.getFileName()));
                if (name.matches()
                        && ProcessHandle.of(Long.parseLong(name.group(1))).isEmpty()) {
                    Files.deleteIfExists(file);
                }
            }
        } catch (IOException notOursToTidy) {
            // What is left there does the new file no harm.
        }
    }
}
