package dev.hopstream.ringbuffer.engine;

import dev.hopstream.ringbuffer.feedback.RequestException;
import java.nio.file.Path;

/** Names were asked for, and the log that was resumed has plain ids. */
public final class PlainIdsException extends RequestException {
    private static final long serialVersionUID = 1;

    PlainIdsException(Path log) {
        super(log + " has plain ids; leave out --names, or start a new log with --graph " + log);
    }
}
