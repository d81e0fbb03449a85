package dev.hopstream.server.commands;

import java.nio.ByteBuffer;

/** Where one client's replies wait. None may leave before its batch has ended. */
public interface Outbox {
    void hold(ByteBuffer replies);

    /** How many more bytes it should take. */
    long room();

    /** It has no room for a message. Unless it is ending anyway, it ends at once, with whatever is unsent. */
    void overflow();
}
