package dev.hopstream.logs.write;

import dev.hopstream.ringbuffer.feedback.Feedback;
import dev.hopstream.ringbuffer.feedback.FileFaults;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;

/** Lets those who could use a log before a roll use it afterwards. */
final class Ownership {
    private Ownership() {}

    /** Gives the next file the log's permissions, group and owner. The system may refuse the last two, which is only a warning. */
    static void copy(Path log, PosixFileAttributeView next, Feedback feedback) throws IOException {
        PosixFileAttributes wanted = Files.readAttributes(log, PosixFileAttributes.class);
        PosixFileAttributes given = next.readAttributes();
        next.setPermissions(wanted.permissions());
        try {
            if (!given.group().equals(wanted.group())) {
                next.setGroup(wanted.group());
            }
        } catch (IOException e) {
            feedback.warn(loss(log, "group " + wanted.group().getName(), e));
        }
        try {
            if (!given.owner().equals(wanted.owner())) {
                next.setOwner(wanted.owner());
            }
        } catch (IOException e) {
            feedback.warn(loss(log, "owner " + wanted.owner().getName(), e));
        }
    }

    private static String loss(Path log, String what, IOException cause) {
        return "warning: " + log + " cannot keep its " + what + " as it rolls: " + FileFaults.reason(cause)
                + "; check that its readers can still open it";
    }
}
