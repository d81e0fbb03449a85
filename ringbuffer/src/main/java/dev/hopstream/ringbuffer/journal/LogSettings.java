package dev.hopstream.ringbuffer.journal;

import dev.hopstream.ringbuffer.feedback.Feedback;
import java.nio.file.Path;

/**
 * Which log an engine records to.
 *
 * @param sync whether each batch is forced to disk before it is answered
 * @param feedback hears what a resumed log holds
 */
public record LogSettings(Path path, Mode mode, boolean sync, Feedback feedback) {
    public enum Mode {
        CREATE,
        RESUME,
        /** Resumes a log that has its graph, and otherwise starts one. */
        RESUME_OR_CREATE
    }
}
