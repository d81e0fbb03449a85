package dev.hopstream.replay.recording;

import dev.hopstream.logs.read.LogReader;
import dev.hopstream.ringbuffer.engine.Engine;
import dev.hopstream.ringbuffer.engine.EngineSettings;
import dev.hopstream.ringbuffer.events.AnswerSink;
import dev.hopstream.ringbuffer.events.BatchRunner;
import dev.hopstream.ringbuffer.events.OperationSink;
import dev.hopstream.ringbuffer.feedback.Feedback;
import dev.hopstream.ringbuffer.feedback.RequestException;
import dev.hopstream.ringbuffer.state.FastForward;
import dev.hopstream.ringbuffer.state.State;
import dev.hopstream.ringbuffer.threads.ThreadedCores;
import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Sends batches {@code first} to {@code last} of a recording through an engine. A first of {@link #EARLIEST} is the first that the file has. */
public record Replay(RecordingSource source, long first, long last, int threads, Feedback feedback) {
    public static final long EARLIEST = 0;

    /** Runs a recording's batches up to some last one, from the state before them. */
    @FunctionalInterface
    private interface Stretch {
        void run(Recording recording, State start, long last) throws IOException;
    }

    public void answer(AnswerSink answers) throws IOException {
        inStretches((recording, start, end) -> {
            AsRecorded asRecorded = new AsRecorded(answers, recording.log() != null, start.isWeighted());
            if (recording.log() != null) {
                recording.log().onQuery(asRecorded::recorded);
            }
            run(start, asRecorded, sink -> send(recording, start, end, asRecorded.before(sink)));
        });
    }

    /** Compares the answers with those that the log recorded. */
    public Verification verify() throws IOException {
        if (!Recording.isLog(source.path())) {
            throw new RequestException(source + " is text, which holds no answers to verify; record a log with --log");
        }
        Verification verification = new Verification();
        inStretches((recording, start, end) -> {
            verification.goOnFrom(start);
            Objects.requireNonNull(recording.log()).onQuery(verification::recorded);
            run(start, verification, sink -> send(recording, start, end, verification.noting(sink)));
        });
        return verification;
    }

    /** No placeholder can give the watches their answers, so after a repair's placeholders it starts again from the snapshot. */
    private void inStretches(Stretch stretch) throws IOException {
        long from = first;
        for (boolean more = true; more; ) {
            long next = from;
            Feedback told = next == first ? feedback : feedback.withoutWarnings();
            try (Recording recording =
                    Recording.open(source, at -> at.batches() < next, at -> at.batches() >= last, told)) {
                long end = endOfStretch(recording.log(), next);
                stretch.run(recording, stateBefore(recording, next), end);
                more = end < last;
                from = end + 1;
            }
        }
    }

    private long endOfStretch(@Nullable LogReader log, long from) {
        return log == null
                ? last
                : log.summary()
                        .copies()
                        .repairs()
                        .longStream()
                        .filter(batch -> batch >= from
                                && batch < Math.min(last, log.summary().end().batches()))
                        .findFirst()
                        .orElse(last);
    }

    private State stateBefore(Recording recording, long batch) throws IOException {
        if (batch != EARLIEST) {
            recording.requireHeld(source, "batch " + batch, start -> start.batches() < batch);
        } else if (recording.log() != null) {
            recording.requireHeld(source, "batch " + last, start -> start.batches() < last);
            EarlierFiles.mention(source.path(), recording.log().summary(), feedback);
        }
        State state = FastForward.forEngine(recording.workload(), ThreadedCores.atMost(threads))
                .until(at -> at.batches() >= batch - 1);
        if (state.position().batches() < batch - 1) {
            throw tooFewBatches(state.position().batches());
        }
        return state;
    }

    private void run(State start, AnswerSink answers, BatchRunner.Feed batches) throws IOException {
        try (Engine engine = Engine.continuing(new EngineSettings(threads, answers), start)) {
            engine.runThrough(batches);
        }
    }

    private void send(Recording recording, State start, long end, OperationSink sink) throws IOException {
        long batch = start.position().batches() + 1;
        while (batch <= end && recording.workload().readBatch(sink)) {
            feedback.progress().update("replaying batch " + batch++);
        }
        if (batch == first && first > 1) {
            throw tooFewBatches(first - 1);
        }
    }

    private RequestException tooFewBatches(long batches) {
        return new RequestException(source + " has no batch " + first + "; its last is " + batches);
    }
}
