package dev.hopstream.replay.recording;

import dev.hopstream.ringbuffer.engine.Engine;
import dev.hopstream.ringbuffer.engine.EngineSettings;
import dev.hopstream.ringbuffer.events.AnswerSink;
import dev.hopstream.ringbuffer.events.BatchRunner;
import dev.hopstream.ringbuffer.events.OperationSink;
import dev.hopstream.ringbuffer.feedback.Feedback;
import dev.hopstream.ringbuffer.feedback.RequestException;
import dev.hopstream.ringbuffer.journal.FastForward;
import dev.hopstream.ringbuffer.journal.GraphState;
import dev.hopstream.ringbuffer.threads.ThreadedCores;
import dev.hopstream.solver.graph.Tuning;
import java.io.IOException;

/** Sends batches {@code first} to {@code last} of a recording through an engine. A first of {@link #EARLIEST} is the first that the file has. */
public record Replay(RecordingSource source, long first, long last, int threads, Feedback feedback) {
    public static final long EARLIEST = 0;

    public void answer(AnswerSink answers) throws IOException {
        try (Recording recording = open()) {
            GraphState start = skipToFirst(recording);
            AsRecorded asRecorded = new AsRecorded(answers, recording.workload().names(), recording.log() != null);
            if (recording.log() != null) {
                recording.log().onQuery(asRecorded::recorded);
            }
            run(start, asRecorded, sink -> send(recording, sink));
        }
    }

    /** Compares the answers with those that the log recorded. */
    public Verification verify() throws IOException {
        try (Recording recording = open()) {
            if (recording.log() == null) {
                throw new RequestException(
                        source + " is text, which holds no answers to verify; record a log with --log");
            }
            GraphState start = skipToFirst(recording);
            Verification verification =
                    new Verification(start.position(), recording.workload().names());
            recording.log().onQuery(verification::recorded);
            run(start, verification, sink -> send(recording, verification.noting(sink)));
            return verification;
        }
    }

    private Recording open() throws IOException {
        return Recording.open(source, at -> at.batches() < first, at -> at.batches() >= last, feedback);
    }

    private void run(GraphState start, AnswerSink answers, BatchRunner.Feed batches) throws IOException {
        try (Engine engine = Engine.continuing(new EngineSettings(threads, answers), start)) {
            engine.runner().runThrough(batches);
        }
    }

    private GraphState skipToFirst(Recording recording) throws IOException {
        if (first != EARLIEST) {
            recording.requireHeld(source, "batch " + first, start -> start.batches() < first);
        } else if (recording.log() != null) {
            recording.requireHeld(source, "batch " + last, start -> start.batches() < last);
            EarlierFiles.mention(source.path(), recording.log().summary(), feedback);
        }
        FastForward before = new FastForward(
                recording.workload(), recording.start(), Tuning.forEngine(), ThreadedCores.atMost(threads));
        while (before.position().batches() < first - 1) {
            if (!recording.workload().readBatch(before)) {
                throw tooFewBatches(before.position().batches());
            }
        }
        return before.state();
    }

    private void send(Recording recording, OperationSink sink) throws IOException {
        long batch = first != EARLIEST ? first : recording.start().batches() + 1;
        while (batch <= last && recording.workload().readBatch(sink)) {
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
