package dev.hopstream.replay.judge;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/** A temporary file that is written and then read, and leaves nothing behind. */
final class Spool implements Closeable {
    private final FileChannel file;
    private final DataOutputStream out;
    private @Nullable DataInputStream in;

    Spool() throws IOException {
        file = FileChannel.open(
                Files.createTempFile("hopstream", ".spool"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
        out = new DataOutputStream(new BufferedOutputStream(Channels.newOutputStream(file)));
    }

    DataOutputStream out() {
        return out;
    }

    boolean isRead() {
        return in != null;
    }

    long size() throws IOException {
        out.flush();
        return file.position();
    }

    /** Ends the writing. */
    DataInputStream in() throws IOException {
        if (in == null) {
            out.flush();
            in = new DataInputStream(new BufferedInputStream(Channels.newInputStream(file.position(0))));
        }
        return in;
    }

    /** Has {@link #in} start again. */
    void rewind() {
        in = null;
    }

    /** Empties it, to be written again. */
    void clear() throws IOException {
        out.flush();
        file.truncate(0);
        in = null;
    }

    void copyTo(Path target) throws IOException {
        out.flush();
        try (OutputStream copy = Files.newOutputStream(target)) {
            Channels.newInputStream(file.position(0)).transferTo(copy);
        }
    }

    /** Reads some of what {@link #size} has counted. */
    void read(ByteBuffer into, long start) throws IOException {
        if (file.read(into, start) < 0) {
            throw new EOFException("a temporary file was cut short");
        }
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
