package dev.hopstream.ringbuffer.engine;

import dev.hopstream.ringbuffer.feedback.RequestException;
import java.nio.file.Path;

/** Updates were to go both ways, and the log that was resumed was not begun so. */
public final class NotSymmetricException extends RequestException {
    private static final long serialVersionUID = 1;

    NotSymmetricException(Path log) {
        super(log + " is not symmetric; leave out --symmetric, or start a new log with --graph " + log);
    }
}
