package dev.hopstream.ringbuffer.events;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/** Keeps answers for a caller in the same process. */
public final class AnswerList implements AnswerSink {
    private final IntArrayList answers = new IntArrayList();

    @Override
    public void answer(int distance) {
        answers.add(distance);
    }

    /** The answers since the last call. */
    public int[] take() {
        int[] taken = answers.toIntArray();
        answers.clear();
        return taken;
    }
}
