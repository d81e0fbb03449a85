package dev.hopstream.ringbuffer.feedback;

import java.util.function.Consumer;

/** Where long work reports on itself: progress, and warnings that do not stop it. */
public record Feedback(Progress progress, Consumer<String> warnings) {
    public static final Feedback NONE = new Feedback(Progress.NONE, warning -> {});

    public void warn(String message) {
        warnings.accept(message);
    }

    /** For reading a file again. */
    public Feedback withoutWarnings() {
        return new Feedback(progress, warning -> {});
    }
}
