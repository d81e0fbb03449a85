package dev.hopstream.ringbuffer.pipeline;

import dev.hopstream.ringbuffer.events.AnswerSink;
import dev.hopstream.ringbuffer.journal.Journal;
import dev.hopstream.ringbuffer.timing.Meter;
import dev.hopstream.solver.search.Timeout;
import org.jspecify.annotations.Nullable;

/**
 * What a pipeline is connected to. A journal needs a meter, which tells it when each batch arrived.
 *
 * @param threads every working thread, the owner included
 * @param timeout how long a read may search, if there is a limit
 */
public record Wiring(
        int threads,
        AnswerSink answers,
        @Nullable Journal journal,
        @Nullable Meter meter,
        @Nullable Timeout timeout) {
    public Wiring {
        if (threads < 1 || (journal != null && meter == null)) {
            throw new IllegalArgumentException("a pipeline needs a thread, and a journal needs a meter");
        }
    }

    public Wiring(int threads, AnswerSink answers, @Nullable Journal journal, @Nullable Meter meter) {
        this(threads, answers, journal, meter, null);
    }

    public Wiring(int threads, AnswerSink answers) {
        this(threads, answers, null, null);
    }

    /** The same stages, connected to nothing, and with no timeout. */
    public Wiring forWarmUp() {
        return new Wiring(
                threads,
                answers.forWarmUp(),
                journal == null ? null : journal.forWarmUp(),
                meter == null ? null : meter.forWarmUp());
    }
}
