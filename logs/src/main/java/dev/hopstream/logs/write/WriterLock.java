package dev.hopstream.logs.write;

import dev.hopstream.ringbuffer.feedback.BadInputException;
import dev.hopstream.ringbuffer.feedback.FileFaults;
import dev.hopstream.ringbuffer.journal.LogExistsException;
import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** What makes a process a log's only writer. The locks are the operating system's, so they die with the process. */
final class WriterLock implements Closeable {
    /** Closing any descriptor of a file drops the process's lock on it, so a second writer here must not open one. */
    private static final Set<Object> HELD_HERE = new HashSet<>();

    /** Whoever holds a file that we have just created is mostly only finding that out, and lets go within this many milliseconds. */
    private static final int TRIES_FOR_A_NEW_FILE = 2000;

    /** How it comes to hold the file. */
    private enum Taking {
        CREATED,
        OPENED,

        /** Made under a hidden name by the writer of the log that it will replace, whose claim covers it. */
        SUCCESSOR
    }

    /** The descriptor that holds the lock. */
    final RandomAccessFile file;

    /** What tells the file from another that has taken its name. */
    final Object identity;

    final Path realPath;
    private @Nullable WriterClaim claim;

    private WriterLock(Path path, Taking taking) throws IOException {
        realPath = path.toRealPath();
        identity = identity(Files.readAttributes(path, BasicFileAttributes.class), realPath);
        if (HELD_HERE.contains(identity)) {
            throw new InUse(path);
        }
        file = new RandomAccessFile(path.toFile(), "rw");
        try {
            if (!lock(taking == Taking.CREATED ? TRIES_FOR_A_NEW_FILE : 1)) {
                throw new InUse(path);
            }
            claim = taking == Taking.SUCCESSOR ? null : WriterClaim.stake(realPath, new InUse(path));
        } catch (IOException | OverlappingFileLockException e) {
            try (file) {
                throw e instanceof IOException cause ? cause : new InUse(path);
            }
        }
        HELD_HERE.add(identity);
    }

    static WriterLock create(Path path) throws IOException {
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
                WriterLock lock = new WriterLock(path, Taking.CREATED);
                if (lock.file.length() > 0) {
                    // A writer that was told to resume or create took it for a stub, and has been and gone.
                    lock.close();
                    throw new LogExistsException(path);
                }
                return lock;
            } catch (IOException e) {
                if (!(e instanceof InUse) && path.toFile().length() == 0) {
                    Files.deleteIfExists(path);
                }
                throw e;
            }
        }
    }

    static WriterLock open(Path path) throws IOException {
        FileFaults.requireReadable(path);
        if (!Files.isRegularFile(path)) {
            throw new BadInputException(path + ": a log must be an ordinary file; name one");
        }
        synchronized (HELD_HERE) {
            return new WriterLock(path, Taking.OPENED);
        }
    }

    static WriterLock ofSuccessor(Path path) throws IOException {
        synchronized (HELD_HERE) {
            return new WriterLock(path, Taking.SUCCESSOR);
        }
    }

    static Object identity(BasicFileAttributes attributes, Path realPath) {
        return Objects.requireNonNullElse(attributes.fileKey(), realPath);
    }

    /** For when the successor has taken this file's name. */
    void passClaimTo(WriterLock successor) {
        successor.claim = claim;
        claim = null;
    }

    @Override
    public void close() throws IOException {
        synchronized (HELD_HERE) {
            WriterClaim held = claim;
            try (file;
                    held) {
                HELD_HERE.remove(identity);
            }
        }
    }

    private boolean lock(int tries) throws IOException {
        for (int left = tries; file.getChannel().tryLock() == null; left--) {
            if (left == 1) {
                return false;
            }
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(1));
        }
        return true;
    }

    private static final class InUse extends IOException {
        private static final long serialVersionUID = 1;

        InUse(Path path) {
            super(path + " is in use by another writer; stop that one, or name another file");
        }
    }
}
