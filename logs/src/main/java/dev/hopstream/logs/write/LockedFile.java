package dev.hopstream.logs.write;

import dev.hopstream.logs.files.Folders;
import dev.hopstream.ringbuffer.feedback.FileFaults;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.WritableByteChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import org.jspecify.annotations.Nullable;

/** A log's file, as its one writer appends to it. It notices if another program has changed the file. */
final class LockedFile implements WritableByteChannel {

    private Path path;
    private volatile Path realPath;
    private final WriterLock lock;
    private final RandomAccessFile file;
    final ForceListener listener;

    /** Appends, so that a write after someone has cut the file shows in its size and leaves no hole. */
    private final FileOutputStream tail;

    private long size;
    private volatile boolean failed;

    /** It closes the lock, even if it fails. */
    LockedFile(Path path, WriterLock lock, ForceListener listener) throws IOException {
        this.path = path;
        this.lock = lock;
        this.listener = listener;
        realPath = lock.realPath;
        file = lock.file;
        try {
            size = file.length();
            tail = new FileOutputStream(path.toFile(), true);
        } catch (IOException e) {
            try (lock) {
                throw e;
            }
        }
    }

    /** The file itself, if the user named a link to it. */
    Path realPath() {
        return realPath;
    }

    /** For when this file has been moved to the other's name. */
    void succeed(LockedFile closed) {
        path = closed.path;
        realPath = closed.realPath;
        closed.lock.passClaimTo(lock);
    }

    /** For reading. It must not be closed. */
    FileChannel channel() {
        return file.getChannel();
    }

    /** Not through the channel, which an interrupt would close. */
    void readFully(long offset, byte[] into, int length) throws IOException {
        file.seek(offset);
        file.readFully(into, 0, length);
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
            listener.fileForced(lock.identity);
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
        try (lock) {
            tail.close();
        }
    }

    /** Null if the name no longer leads to this file. */
    private @Nullable BasicFileAttributes attributes() throws IOException {
        try {
            BasicFileAttributes now = Files.readAttributes(path, BasicFileAttributes.class);
            return WriterLock.identity(now, realPath).equals(lock.identity) ? now : null;
        } catch (NoSuchFileException deleted) {
            return null;
        }
    }

    private IOException tamperedWith() {
        failed = true;
        return new IOException(path + " was cut, deleted, moved or written to by another program while it was being"
                + " recorded, so nothing more is answered; keep tools such as logrotate away from a live log");
    }

    /** Words the cause for the user. Nothing more may be written. */
    IOException failure(IOException cause) {
        failed = true;
        return new IOException(
                "cannot write to " + path + ": " + FileFaults.reason(cause)
                        + "; no answered batch is lost, so mend the cause and go on",
                cause);
    }
}
