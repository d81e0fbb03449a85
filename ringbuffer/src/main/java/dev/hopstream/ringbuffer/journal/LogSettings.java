package dev.hopstream.ringbuffer.journal;

import dev.hopstream.ringbuffer.feedback.Feedback;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Which log an engine records to.
 *
 * @param sync whether each batch is forced to disk before it is answered
 * @param feedback hears what a resumed log holds
 * @param rolling null if the log is one file that only grows
 * @param updatesOnly whether queries are left out
 */
public record LogSettings(
        Path path,
        Mode mode,
        boolean sync,
        Feedback feedback,
        @Nullable Rolling rolling,
        boolean updatesOnly) {
    public LogSettings(Path path, Mode mode, boolean sync, Feedback feedback) {
        this(path, mode, sync, feedback, null, false);
    }

    /** Past this many bytes a file is closed and the next begun, and this many closed ones are kept. */
    public record Rolling(long bytes, long kept) {
        public static final long ALL = Long.MAX_VALUE;
    }

    public enum Mode {
        CREATE,
        RESUME,
        /** Resumes a log that has its graph, and otherwise starts one. */
        RESUME_OR_CREATE
    }
}
