package dev.hopstream.logs.read;

import dev.hopstream.logs.payloads.Flaw;

/** A batch that the log marks as not whole. */
public record FlawedBatch(long number, long operations, Flaw flaw) {
    public String describe() {
        return "batch " + number + " is not whole: " + flaw.reason() + ", and it holds " + operations
                + (operations == 1 ? " operation" : " operations");
    }
}
