package dev.hopstream.server.commands;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** Who a client has logged in as. */
enum User {
    DEFAULT,
    /** It may change nothing, and affect no other client. */
    READER;

    String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    static Optional<User> named(String name) {
        return Arrays.stream(values()).filter(user -> user.label().equals(name)).findFirst();
    }
}
