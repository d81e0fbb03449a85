package dev.hopstream.logs.write;

import dev.hopstream.ringbuffer.feedback.Feedback;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Arrays;

/** The steps by which a new file takes a log's name. */
final class Successors {
    private static final int COMPARED_BYTES = 1 << 16;

    private Successors() {}

    /** Where the log's successor is written until that is whole. */
    static Path pathFor(LockedFile log) {
        return log.realPath().resolveSibling("." + log.realPath().getFileName() + ".hopstream-next");
    }

    /** Makes an empty file that can take the log's place. */
    static LockedFile createFor(LockedFile log, Feedback feedback) throws IOException {
        Path next = pathFor(log);
        try {
            Files.createFile(next);
            PosixFileAttributeView view =
                    Files.getFileAttributeView(next, PosixFileAttributeView.class, LinkOption.NOFOLLOW_LINKS);
            if (view != null) {
                Ownership.copy(log.realPath(), view, feedback);
            }
        } catch (IOException e) {
            throw log.failure(e);
        }
        return new LockedFile(next, WriterLock.ofSuccessor(next), log.listener);
    }

    /** Gives the log a second name, and then its first to the successor. So at every moment the first name is a whole log's. */
    static void replace(LockedFile log, LockedFile successor, Path closedName, boolean forces) throws IOException {
        log.requireUntouched();
        try {
            Files.createLink(closedName, log.realPath());
            if (forces) {
                log.forceFolder();
            }
            Files.move(successor.realPath(), log.realPath(), StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw log.failure(e);
        }
        successor.succeed(log);
    }

    /** Whether the log begins with all the bytes of a closed file, which must not be a second name of the log. */
    static boolean beginsWith(LockedFile log, Path closed) throws IOException {
        byte[] theirs = new byte[COMPARED_BYTES];
        byte[] ours = new byte[COMPARED_BYTES];
        try (InputStream in = Files.newInputStream(closed)) {
            long offset = 0;
            for (int length = in.read(theirs); length >= 0; offset += length, length = in.read(theirs)) {
                if (length > log.size() - offset) {
                    return false;
                }
                log.readFully(offset, ours, length);
                if (!Arrays.equals(theirs, 0, length, ours, 0, length)) {
                    return false;
                }
            }
        }
        return true;
    }
}
