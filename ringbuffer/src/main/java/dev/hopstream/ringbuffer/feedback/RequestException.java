package dev.hopstream.ringbuffer.feedback;

import java.io.IOException;

/** The input is sound, but the request does not fit it: a batch that it lacks, say. */
public class RequestException extends IOException {
    private static final long serialVersionUID = 1;

    public RequestException(String message) {
        super(message);
    }
}
