package dev.hopstream.logs.write;

import dev.hopstream.ringbuffer.feedback.BadInputException;
import dev.hopstream.ringbuffer.feedback.FileFaults;
import dev.hopstream.ringbuffer.journal.LogExistsException;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.channels.WritableByteChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A log's file, held by its one writer. The locks are the operating system's, so they die with the process. */
final class LockedFile implements WritableByteChannel {
    /** Closing any descriptor of a file drops the process's lock on it, so a second writer here must not open one. */
    private static final Set<Object> HELD_HERE = new HashSet<>();

    private final Path path;
    private final Path realPath;
    private final Object identity;
    private final RandomAccessFile file;

    /** Appends, so that a write after someone has cut the file shows in its size and leaves no hole. */
    private final FileOutputStream tail;

    private final @Nullable WriterClaim claim;
    private long size;
    private boolean failed;

    private LockedFile(Path path, boolean created) throws IOException {
        this.path = path;
        realPath = path.toRealPath();
        identity = identity(Files.readAttributes(path, BasicFileAttributes.class));
        if (HELD_HERE.contains(identity)) {
            throw inUse(path);
        }
        file = new RandomAccessFile(path.toFile(), "rw");
        WriterClaim staked = null;
        try {
            // Whoever holds a file that we have just created is only finding that out, and will let go.
            if ((created ? channel().lock() : channel().tryLock()) == null) {
                throw inUse(path);
            }
            staked = WriterClaim.stake(realPath, inUse(path));
            size = file.length();
            tail = new FileOutputStream(path.toFile(), true);
        } catch (IOException | OverlappingFileLockException e) {
            WriterClaim held = staked;
            try (file;
                    held) {
                throw e instanceof IOException cause ? cause : inUse(path);
            }
        }
        claim = staked;
        HELD_HERE.add(identity);
    }

    static LockedFile create(Path path) throws IOException {
        synchronized (HELD_HERE) {
            try {
                Files.createFile(path);
            } catch (FileAlreadyExistsException e) {
                if (Files.isRegularFile(path) && Files.isWritable(path)) {
                    // If it is in use, that is the more useful thing to hear.
                    open(path).close();
                }
                throw new LogExistsException(path);
            }
            try {
                LockedFile file = new LockedFile(path, true);
                if (file.size > 0) {
                    // A writer that was told to resume or create took it for a stub, and has been and gone.
                    file.close();
                    throw new LogExistsException(path);
                }
                return file;
            } catch (IOException e) {
                if (path.toFile().length() == 0) {
                    Files.deleteIfExists(path);
                }
                throw e;
            }
        }
    }

    static LockedFile open(Path path) throws IOException {
        FileFaults.requireReadable(path);
        if (!Files.isRegularFile(path)) {
            throw new BadInputException(path + ": a log must be an ordinary file; name one");
        }
        synchronized (HELD_HERE) {
            return new LockedFile(path, false);
        }
    }

    /** For reading. It must not be closed. */
    FileChannel channel() {
        return file.getChannel();
    }

    long size() {
        return size;
    }

    /** After a failed write the file may end in part of a record, and nothing more may follow it. */
    boolean hasFailed() {
        return failed;
    }

    /** Not through a channel: its many layers run too seldom to be compiled, and an interrupt closes it. */
    @Override
    @SuppressWarnings("ByteBufferBackingArray") // Buffers from LogFormat.allocate start at offset 0.
    public int write(ByteBuffer bytes) throws IOException {
        int length = bytes.remaining();
        if (file.length() != size) {
            throw tamperedWith();
        }
        try {
            tail.write(bytes.array(), bytes.position(), length);
        } catch (IOException e) {
            throw failure(e);
        }
        bytes.position(bytes.limit());
        size += length;
        requireUntouched();
        return length;
    }

    /** Replaces the first bytes, in one write that lies within one sector. */
    void overwriteHeader(byte[] header) throws IOException {
        try {
            file.seek(0);
            file.write(header);
        } catch (IOException e) {
            throw failure(e);
        }
    }

    void truncate(long length) throws IOException {
        file.setLength(length);
        size = length;
    }

    void force() throws IOException {
        try {
            channel().force(false);
        } catch (IOException e) {
            throw failure(e);
        }
    }

    /** Makes the file's name survive a power loss. */
    void forceFolder() throws IOException {
        try (FileChannel folder = FileChannel.open(realPath.resolveSibling("."))) {
            folder.force(true);
        }
    }

    /** Leaves alone any other file that has taken its name. */
    void delete() throws IOException {
        if (attributes() != null) {
            Files.delete(realPath);
        }
    }

    void requireUntouched() throws IOException {
        BasicFileAttributes now = attributes();
        if (now == null || now.size() != size) {
            throw tamperedWith();
        }
    }

    @Override
    public boolean isOpen() {
        return channel().isOpen();
    }

    @Override
    public void close() throws IOException {
        synchronized (HELD_HERE) {
            try (file;
                    tail;
                    claim) {
                HELD_HERE.remove(identity);
            }
        }
    }

    /** Null if the name no longer leads to this file. */
    private @Nullable BasicFileAttributes attributes() throws IOException {
        try {
            BasicFileAttributes now = Files.readAttributes(path, BasicFileAttributes.class);
            return identity(now).equals(identity) ? now : null;
        } catch (NoSuchFileException deleted) {
            return null;
        }
    }

    private Object identity(BasicFileAttributes attributes) {
        return Objects.requireNonNullElse(attributes.fileKey(), realPath);
    }

    private IOException tamperedWith() {
        failed = true;
        return new IOException(path + " was cut, deleted, moved or written to by another program while it was being"
                + " recorded, so nothing more is answered; keep tools such as logrotate away from a live log");
    }

    private IOException failure(IOException cause) {
        failed = true;
        return new IOException(
                "cannot write to " + path + ": " + FileFaults.reason(cause)
                        + "; no answered batch is lost, so mend the cause and go on",
                cause);
    }

    private static IOException inUse(Path path) {
        return new IOException(path + " is in use by another writer; stop that one, or name another file");
    }
}
