package dev.hopstream.ringbuffer.window;

import dev.hopstream.ringbuffer.feedback.RequestException;
import java.nio.file.Path;

/** A log was resumed with another window than its own. */
public final class OtherWindowException extends RequestException {
    private static final long serialVersionUID = 1;

    OtherWindowException(Path log, long logged, long asked) {
        super(log + " has a window of " + WindowRule.spell(logged) + ", not " + WindowRule.spell(asked)
                + "; give the same window or none, or change it with 'log copy --window'");
    }
}
