package dev.hopstream.logs.write;

import dev.hopstream.logs.files.Folders;
import dev.hopstream.ringbuffer.feedback.BadInputException;
import dev.hopstream.ringbuffer.feedback.Feedback;
import dev.hopstream.ringbuffer.feedback.FileFaults;
import dev.hopstream.ringbuffer.journal.LogExistsException;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.channels.WritableByteChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** A log's file, held by its one writer. The locks are the operating system's, so they die with the process. */
final class LockedFile implements WritableByteChannel {
    /** Closing any descriptor of a file drops the process's lock on it, so a second writer here must not open one. */
    private static final Set<Object> HELD_HERE = new HashSet<>();

    /** Whoever holds a file that we have just created is mostly only finding that out, and lets go within this many milliseconds. */
    private static final int TRIES_FOR_A_NEW_FILE = 2000;

    private static final int COMPARED_BYTES = 1 << 16;

    private Path path;
    private volatile Path realPath;
    private final Object identity;
    private final RandomAccessFile file;
    private final ForceListener listener;

    /** Appends, so that a write after someone has cut the file shows in its size and leaves no hole. */
    private final FileOutputStream tail;

    private @Nullable WriterClaim claim;
    private long size;
    private volatile boolean failed;

    /** How it comes to hold the file. */
    private enum Taking {
        CREATED,
        OPENED,
        /** Made under a hidden name by the writer of the log that it will replace, whose claim covers it. */
        SUCCESSOR
    }

    private LockedFile(Path path, Taking taking, ForceListener listener) throws IOException {
        this.listener = listener;
        this.path = path;
        realPath = path.toRealPath();
        identity = identity(Files.readAttributes(path, BasicFileAttributes.class));
        if (HELD_HERE.contains(identity)) {
            throw new InUse(path);
        }
        file = new RandomAccessFile(path.toFile(), "rw");
        WriterClaim staked = null;
        try {
            if (!lock(taking == Taking.CREATED ? TRIES_FOR_A_NEW_FILE : 1)) {
                throw new InUse(path);
            }
            staked = taking == Taking.SUCCESSOR ? null : WriterClaim.stake(realPath, new InUse(path));
            size = file.length();
            tail = new FileOutputStream(path.toFile(), true);
        } catch (IOException | OverlappingFileLockException e) {
            WriterClaim held = staked;
            try (file;
                    held) {
                throw e instanceof IOException cause ? cause : new InUse(path);
            }
        }
        claim = staked;
        HELD_HERE.add(identity);
    }

    static LockedFile create(Path path, ForceListener listener) throws IOException {
        synchronized (HELD_HERE) {
            try {
                Files.createFile(path);
            } catch (FileAlreadyExistsException e) {
                if (Files.isRegularFile(path) && Files.isWritable(path)) {
                    // If it is in use, that is the more useful thing to hear.
                    open(path, listener).close();
                }
                throw new LogExistsException(path);
            }
            try {
                LockedFile file = new LockedFile(path, Taking.CREATED, listener);
                if (file.size > 0) {
                    // A writer that was told to resume or create took it for a stub, and has been and gone.
                    file.close();
                    throw new LogExistsException(path);
                }
                return file;
            } catch (IOException e) {
                if (!(e instanceof InUse) && path.toFile().length() == 0) {
                    Files.deleteIfExists(path);
                }
                throw e;
            }
        }
    }

    static LockedFile open(Path path, ForceListener listener) throws IOException {
        FileFaults.requireReadable(path);
        if (!Files.isRegularFile(path)) {
            throw new BadInputException(path + ": a log must be an ordinary file; name one");
        }
        synchronized (HELD_HERE) {
            return new LockedFile(path, Taking.OPENED, listener);
        }
    }

    /** The file itself, if the user named a link to it. */
    Path realPath() {
        return realPath;
    }

    /** Where its successor is written until that is whole. */
    Path successorPath() {
        return realPath.resolveSibling("." + realPath.getFileName() + ".hopstream-next");
    }

    /** Makes an empty file that can take this one's place. */
    LockedFile newSuccessor(Feedback feedback) throws IOException {
        Path next = successorPath();
        try {
            Files.createFile(next);
            PosixFileAttributeView view =
                    Files.getFileAttributeView(next, PosixFileAttributeView.class, LinkOption.NOFOLLOW_LINKS);
            if (view != null) {
                Ownership.copy(realPath, view, feedback);
            }
        } catch (IOException e) {
            throw failure(e);
        }
        synchronized (HELD_HERE) {
            return new LockedFile(next, Taking.SUCCESSOR, listener);
        }
    }

    /** Gives this file a second name, and then its first to the successor. So at every moment the first name is a whole log's. */
    void giveWayTo(LockedFile successor, Path closedName, boolean forces) throws IOException {
        requireUntouched();
        try {
            Files.createLink(closedName, realPath);
            if (forces) {
                forceFolder();
            }
            Files.move(successor.realPath, realPath, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw failure(e);
        }
        successor.path = path;
        successor.realPath = realPath;
        successor.claim = claim;
        claim = null;
    }

    /** Whether it begins with all the bytes of another file, which must not be a second name of this one. */
    boolean startsWith(Path other) throws IOException {
        byte[] theirs = new byte[COMPARED_BYTES];
        byte[] ours = new byte[COMPARED_BYTES];
        try (InputStream in = Files.newInputStream(other)) {
            file.seek(0);
            for (int length = in.read(theirs); length >= 0; length = in.read(theirs)) {
                if (length > size - file.getFilePointer()) {
                    return false;
                }
                file.readFully(ours, 0, length);
                if (!Arrays.equals(theirs, 0, length, ours, 0, length)) {
                    return false;
                }
            }
        }
        return true;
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
        if (failed) {
            throw failure(new IOException("an earlier write failed"));
        }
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

    /** Not through the channel, which an interrupt would close. */
    void force() throws IOException {
        try {
            file.getFD().sync();
            listener.fileForced(identity);
        } catch (IOException e) {
            throw failure(e);
        }
    }

    /** Makes the file's name survive a power loss. */
    void forceFolder() throws IOException {
        Folders.forceThatOf(realPath);
        listener.folderForced();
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
            WriterClaim held = claim;
            try (file;
                    tail;
                    held) {
                HELD_HERE.remove(identity);
            }
        }
    }

    private boolean lock(int tries) throws IOException {
        for (int left = tries; channel().tryLock() == null; left--) {
            if (left == 1) {
                return false;
            }
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(1));
        }
        return true;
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

    private static final class InUse extends IOException {
        private static final long serialVersionUID = 1;

        InUse(Path path) {
            super(path + " is in use by another writer; stop that one, or name another file");
        }
    }
}
