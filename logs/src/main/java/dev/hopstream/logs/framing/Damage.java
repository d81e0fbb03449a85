package dev.hopstream.logs.framing;

import java.io.IOException;

/** Bytes that no writer wrote. A reader turns it into a message for the user. */
public final class Damage extends IOException {
    private static final long serialVersionUID = 1;

    public final long offset;

    public Damage(long offset, String cause) {
        super(cause);
        this.offset = offset;
    }
}
