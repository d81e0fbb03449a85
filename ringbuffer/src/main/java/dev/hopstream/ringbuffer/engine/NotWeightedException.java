package dev.hopstream.ringbuffer.engine;

import dev.hopstream.ringbuffer.feedback.RequestException;
import java.nio.file.Path;

/** Weights were asked of a log that was begun without them. */
public final class NotWeightedException extends RequestException {
    private static final long serialVersionUID = 1;

    NotWeightedException(Path log) {
        super(log + " was begun without weights; leave out --weighted, or start a new log");
    }
}
