package dev.hopstream.ringbuffer.upstream;

import java.util.Optional;

/** What comes of something that was asked of an {@link Upstream}. Every receipt gets its outcome in bounded time. One thread at a time may ask for it. */
@FunctionalInterface
public interface Receipt {
    enum Result {
        /** The copy has it. */
        APPLIED,
        /** It never will be applied, so it is safe to send again. */
        NOT_SENT,
        /** It may still be applied. */
        TIMED_OUT,
        /** The keeper gave an error, although an earlier attempt may have got through. */
        REFUSED
    }

    /** The reason is a sentence for the client. */
    record Outcome(Result result, String reason) {
        public static final Outcome APPLIED = new Outcome(Result.APPLIED, "");
    }

    /** Empty until it is known. */
    Optional<Outcome> outcome();
}
