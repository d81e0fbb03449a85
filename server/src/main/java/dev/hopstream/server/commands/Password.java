package dev.hopstream.server.commands;

import dev.hopstream.ringbuffer.feedback.BadInputException;
import dev.hopstream.ringbuffer.feedback.FileFaults;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;

/** A user's password. It keeps only a digest, so comparing takes the same time whatever a guess has in common with it. */
public final class Password {
    private static final int MOST_BYTES = 512;

    private final byte[] digest;

    public Password(byte[] text) {
        digest = digest(text);
    }

    /** The file's one line. */
    public static Password read(Path file) throws IOException {
        FileFaults.requireReadable(file);
        String text;
        try (InputStream in = Files.newInputStream(file)) {
            text = new String(in.readNBytes(2 * MOST_BYTES), StandardCharsets.ISO_8859_1)
                    .replaceAll("^\u00EF\u00BB\u00BF|[\r\n]+\\z", "");
        }
        if (text.isEmpty() || text.length() > MOST_BYTES || text.chars().anyMatch(letter -> letter < ' ')) {
            throw new BadInputException(
                    file + ": a password file has one line of 1 to " + MOST_BYTES + " bytes, in ASCII or UTF-8");
        }
        return new Password(text.getBytes(StandardCharsets.ISO_8859_1));
    }

    boolean isSameAs(Password other) {
        return MessageDigest.isEqual(digest, other.digest);
    }

    boolean is(byte[] guess) {
        return MessageDigest.isEqual(digest, digest(guess));
    }

    private static byte[] digest(byte[] text) {
        try {
            return MessageDigest.getInstance("SHA-256").digest(text);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java platform has SHA-256", e);
        }
    }
}
