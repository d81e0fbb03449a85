package dev.hopstream.ringbuffer.events;

import dev.hopstream.solver.watch.Watches;

/**
 * How many vertices answers may list. A batch's answers are held until it ends, so these bound its memory.
 *
 * @param bytesAhead how much of the heap the lists may take that are built before their turn. It changes no answer.
 */
public record AnswerLimits(int perAnswer, long perBatch, long bytesAhead) {
    private static final int HEAP_SHARES = 64;

    public static final AnswerLimits STATED = new AnswerLimits(10_000_000, 50_000_000);

    public static final String TOO_MANY_WATCHES = "there can be at most " + Watches.MOST + " watches; end some first";

    public AnswerLimits(int perAnswer, long perBatch) {
        this(perAnswer, perBatch, Runtime.getRuntime().maxMemory() / HEAP_SHARES);
    }

    public AnswerLimits forEachAnswerAlone() {
        return new AnswerLimits(perAnswer, Long.MAX_VALUE, bytesAhead);
    }

    public String explain() {
        return "an answer lists at most " + perAnswer + " vertices, and a batch's answers " + perBatch
                + " together; ask for fewer hops, or send smaller batches";
    }
}
