package dev.hopstream.ringbuffer.warmup;

import dev.hopstream.ringbuffer.events.AnswerLimits;
import dev.hopstream.ringbuffer.events.BatchRunner;
import dev.hopstream.ringbuffer.events.OperationSink;
import dev.hopstream.ringbuffer.pipeline.Pipeline;
import dev.hopstream.ringbuffer.pipeline.Wiring;
import dev.hopstream.solver.graph.Graph;
import dev.hopstream.solver.graph.Tuning;
import dev.hopstream.solver.planner.IndexKind;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Runs made-up batches through pipelines until the JIT has compiled them, so that the first real batch is as quick as the rest. The
 * contest's operations come first, and the rarer ones get what time is left. It leaves no trace: updates go to a {@link ScratchGraph}, and
 * the real graph is only queried, through a view with a planner of its own.
 */
public final class WarmUpRun implements AutoCloseable {
    /** Batches in the form that real ones will come in, ready to be played any number of times. */
    @FunctionalInterface
    public interface Script {
        void play(BatchRunner runner) throws IOException;
    }

    /** Made-up batches. */
    @FunctionalInterface
    public interface Batches {
        void sendTo(OperationSink sink) throws IOException;
    }

    /** Puts batches into the form that real ones will come in. */
    @FunctionalInterface
    public interface Encoding {
        /** For a caller who hands operations straight to the engine. */
        Encoding DIRECT = (batches, hasNames, isWeighted) -> batches::sendTo;

        Script encode(Batches batches, boolean hasNames, boolean isWeighted) throws IOException;
    }

    @FunctionalInterface
    private interface SizedBatch {
        void send(int size, OperationSink sink) throws IOException;
    }

    /** Scripts that take turns on a pipeline, each at most twice as long as the one before. */
    private record Exercise(Pipeline pipeline, List<Script> scripts) {}

    private static final long TURN_NANOS = 3_000_000;
    // The compiler gets the last of the time to finish what it has begun, and more of it after the rare operations.
    private static final long LAST_NANOS = 80_000_000;
    private static final long RARE_NANOS = 250_000_000;

    private static final int LARGEST_BATCH = 512;
    private static final int TURNS_FOR_INDEX = 3;

    private final Graph graph;
    private final Wiring wiring;
    private final Wiring alone;
    private final Encoding encoding;
    private final boolean hasNames;
    private final long deadline;
    private final CompilerWatch compiler = new CompilerWatch();
    private final List<Pipeline> pipelines = new ArrayList<>();

    private WarmUpRun(Graph graph, Wiring wiring, long deadline, Encoding encoding, boolean hasNames) {
        this.graph = graph;
        this.wiring = wiring;
        this.encoding = encoding;
        this.hasNames = hasNames;
        this.deadline = deadline;
        // Most turns leave the other cores to the compiler.
        alone = new Wiring(1, wiring.answers(), wiring.journal(), wiring.meter());
    }

    /** Plays for at most about this long. Nothing goes to the wiring's own sinks. */
    public static void run(Graph graph, Wiring wiring, long nanos, Encoding encoding, boolean hasNames)
            throws IOException {
        if (nanos > 0) {
            long deadline = System.nanoTime() + nanos;
            // The warm-up's own memory then takes the place of the layout's garbage.
            System.gc();
            graph.openEpoch();
            try (WarmUpRun run = new WarmUpRun(graph, wiring.forWarmUp(), deadline, encoding, hasNames)) {
                run.exercise();
            }
            // Its garbage goes now, and not in the middle of a batch.
            System.gc();
        }
    }

    @Override
    public void close() {
        pipelines.forEach(Pipeline::close);
    }

    private void exercise() throws IOException {
        Tuning tuning = graph.tuningInUse();
        ScratchGraph plain =
                new ScratchGraph(new Tuning(tuning.lists(), tuning.pruning(), IndexKind.AUTO), graph.isWeighted());
        MadeUpQueries queries = new MadeUpQueries(graph);
        Pipeline withoutIndex = open(graph.viewForWarmUp(false), alone);
        Pipeline withIndex = open(graph.viewForWarmUp(true), wiring);

        // Code that runs once a batch is compiled only after thousands of them, so most batches are tiny.
        List<Script> updates = List.of(
                encode(sink -> plain.batches(2, Graph.EPOCH, sink)),
                encode(sink -> plain.batches(LARGEST_BATCH, 2, sink)),
                encode(plain::growAndShrinkLists),
                encode(plain::rareOperations));
        List<Exercise> exercises = new ArrayList<>();
        exercises.add(new Exercise(withIndex, doubling(queries::uniform)));
        exercises.add(new Exercise(withoutIndex, doubling(queries::near)));
        Pipeline forPaths = open(plain.newGraph(), alone);
        if (tuning.index() != IndexKind.NONE) {
            ScratchGraph indexed = new ScratchGraph(tuning, graph.isWeighted());
            forPaths = open(indexed.newGraph(), alone);
            List<Exercise> ofIndex = List.of(
                    exercises.get(0),
                    new Exercise(forPaths, List.of(encode(indexed::closuresAndQueries))),
                    new Exercise(forPaths, List.of(encode(indexed::burstsAndRuns))));
            // Most of the real work will be the index's, so it gets several turns in each round.
            Collections.nCopies(TURNS_FOR_INDEX, ofIndex).forEach(exercises::addAll);
        }

        List<Exercise> rare = List.of(
                new Exercise(withoutIndex, doubling(queries::runs)),
                new Exercise(forPaths, List.of(encode(plain::pathsAndRuns))));
        Script spreads = encode(plain::joinGiantComponent);
        playCommon(plain, spreads, updates, exercises, deadline - LAST_NANOS);
        // A busy compiler drops what has not run lately, so this is played again now that it has time.
        spreads.play(open(plain.newGraph(), alone));

        boolean isIdle = false;
        while (!isIdle && System.nanoTime() - (deadline - RARE_NANOS) < 0) {
            playEach(rare);
            isIdle = compiler.isIdle();
        }
        while (!isIdle && System.nanoTime() - deadline < 0) {
            isIdle = compiler.restsDuringSpell();
        }
    }

    private void playCommon(ScratchGraph scratch, Script spreads, List<Script> updates, List<Exercise> others, long end)
            throws IOException {

        // A new scratch graph has vertices to create and sets to spread. It is renewed ever more seldom,
        // or the compiler would spend its time on the code that lays graphs out.
        for (int rounds = 2; ; rounds *= 16) {
            // Short epochs have small chunks, for the code that runs once a chunk.
            try (Pipeline onOneThread = new Pipeline(scratch.newGraph(), alone, Graph.EPOCH / 8, AnswerLimits.STATED);
                    Pipeline onAllThreads = new Pipeline(scratch.newGraph(), wiring)) {
                spreads.play(onOneThread);
                spreads.play(onAllThreads);
                for (int round = 0; round < rounds; round++) {
                    for (Script script : updates) {
                        script.play(round % 2 == 0 ? onOneThread : onAllThreads);
                    }
                    playEach(others);
                    if (System.nanoTime() - end > 0 || compiler.isIdle()) {
                        return;
                    }
                }
            }
        }
    }

    /** Nothing tells how long a query of the real graph will take, so it starts again from the shortest script where the next would overrun. */
    private static void playEach(List<Exercise> exercises) throws IOException {
        for (Exercise exercise : exercises) {
            long end = System.nanoTime() + TURN_NANOS;
            int next = 0;
            for (long start = System.nanoTime(); end - start > 0; start = System.nanoTime()) {
                exercise.scripts.get(next).play(exercise.pipeline);
                long now = System.nanoTime();
                next = 2 * (now - start) > TURN_NANOS ? 0 : (next + 1) % exercise.scripts.size();
            }
        }
    }

    private List<Script> doubling(SizedBatch batch) throws IOException {
        List<Script> scripts = new ArrayList<>();
        for (int size = 1; size <= LARGEST_BATCH; size *= 2) {
            int count = size;
            scripts.add(encode(sink -> batch.send(count, sink)));
        }
        return scripts;
    }

    private Script encode(Batches batches) throws IOException {
        return encoding.encode(batches, hasNames, graph.isWeighted());
    }

    private Pipeline open(Graph target, Wiring connected) {
        Pipeline pipeline = new Pipeline(target, connected);
        pipelines.add(pipeline);
        return pipeline;
    }
}
