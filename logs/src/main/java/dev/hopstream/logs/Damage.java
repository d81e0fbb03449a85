package dev.hopstream.logs;

import java.io.IOException;

/** Bytes that no writer wrote. {@link LogSummary} turns it into a message for the user. */
final class Damage extends IOException {
    private static final long serialVersionUID = 1;

    final long offset;

    Damage(long offset, String cause) {
        super(cause);
        this.offset = offset;
    }
}
