package dev.hopstream.ringbuffer.events;

import dev.hopstream.solver.watch.Watches;

/** How many vertices answers may list. A batch's answers are held until it ends, so these bound its memory. */
public record AnswerLimits(int perAnswer, long perBatch) {
    public static final AnswerLimits STATED = new AnswerLimits(10_000_000, 50_000_000);

    public static final String TOO_MANY_WATCHES = "there can be at most " + Watches.MOST + " watches; end some first";

    public AnswerLimits forEachAnswerAlone() {
        return new AnswerLimits(perAnswer, Long.MAX_VALUE);
    }

    public String explain() {
        return "an answer lists at most " + perAnswer + " vertices, and a batch's answers " + perBatch
                + " together; ask for fewer hops, or send smaller batches";
    }
}
