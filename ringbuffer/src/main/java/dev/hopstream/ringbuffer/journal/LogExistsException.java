package dev.hopstream.ringbuffer.journal;

import dev.hopstream.ringbuffer.feedback.RequestException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A new log was asked for where a file already is. */
public final class LogExistsException extends RequestException {
    private static final long serialVersionUID = 1;

    public LogExistsException(Path path) {
        super(
                path
                        + (Files.isDirectory(path)
                                ? " is a folder; name a file for the log"
                                : " already exists; add --resume to go on from its end (with --create if it may lack its graph), or name another file"));
    }
}
