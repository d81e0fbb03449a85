package dev.hopstream.server.commands;

import dev.hopstream.ringbuffer.feedback.RequestException;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The users' passwords. Without the first, anyone is the default user, and without the second, nobody can be the reader. */
public record Logins(@Nullable Password password, @Nullable Password readerPassword) {
    public static final Logins NONE = new Logins(null, null);

    public static Logins read(@Nullable Path passwordFile, @Nullable Path readerPasswordFile) throws IOException {
        Password password = passwordFile == null ? null : Password.read(passwordFile);
        if (readerPasswordFile == null) {
            return new Logins(password, null);
        }
        if (password == null) {
            throw new RequestException(
                    "--reader-password-file needs --password-file, or a client could write without logging in");
        }
        Password readerPassword = Password.read(readerPasswordFile);
        if (readerPassword.isSameAs(password)) {
            throw new RequestException(
                    "the two password files hold the same password, so a reader could log in as 'default'; change one");
        }
        return new Logins(password, readerPassword);
    }

    boolean areNeeded() {
        return password != null;
    }

    boolean accepts(User user, byte[] guess) {
        return switch (user) {
            case DEFAULT -> password == null || password.is(guess);
            case READER -> readerPassword != null && readerPassword.is(guess);
        };
    }
}
