package dev.hopstream.replay.judge;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hopstream.output.reports.Explanation;
import dev.hopstream.output.reports.Format;
import dev.hopstream.output.text.LabelledLines;
import dev.hopstream.output.text.Units;
import dev.hopstream.replay.explain.Explainer;
import dev.hopstream.replay.recording.OutputFiles;
import dev.hopstream.replay.recording.OutputKind;
import dev.hopstream.ringbuffer.feedback.Feedback;
import dev.hopstream.ringbuffer.state.Workload;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks and times another program on a workload, explains its first wrong answer, and shrinks the workload. */
public record Judge(
        JudgedWorkload judged, List<String> command, Duration timeout, OutputStream out, Feedback feedback) {
    public record Shrinking(Path output, Duration budget) {}

    private static final Duration LEAST_SHRINKING_TIMEOUT = Duration.ofSeconds(5);

    /** Returns whether the program got everything right. */
    public boolean run(@Nullable Shrinking shrinking) throws IOException {
        if (shrinking != null) {
            OutputFiles.requireSafe(shrinking.output(), OutputKind.WORKLOAD, filesInUse());
        }
        Verdict verdict;
        Duration taken;
        try (Transcript transcript = judged.read(workload -> Transcript.of(workload, judged.answers()))) {
            long start = System.nanoTime();
            verdict = new TimedRun(command, timeout, true, feedback::warn)
                    .run(transcript, () -> false)
                    .orElseThrow();
            taken = Duration.ofNanos(System.nanoTime() - start);
            if (transcript.hasReplies()) {
                Verdict ofRun = verdict;
                verdict = judged.read(workload -> ListCheck.review(ofRun, transcript, workload));
            }
            if (verdict instanceof Verdict.Passed passed) {
                report(passed, transcript.queries());
            }
        }
        if (verdict instanceof Verdict.Failed failed) {
            boolean isProgramsFault = judged.read(workload -> report(failed, workload, judged.answers() != null));
            if (shrinking != null && isProgramsFault) {
                shrink(failed, taken, shrinking);
            } else if (shrinking != null) {
                feedback.warn("nothing shrunk: it is the answers file that disagrees with the recomputed answer");
            }
        }
        return verdict instanceof Verdict.Passed;
    }

    /** A recording may be shrunk in place. Any word of the command may name a file, even within a shell's script. */
    private List<Path> filesInUse() {
        Stream<Path> named = command.stream()
                .flatMap(word -> Stream.concat(Stream.of(word), Arrays.stream(word.split("[\\s=;|&<>'\"]+", -1))))
                .filter(word -> new File(word).isFile())
                .map(Path::of);
        return Stream.concat(
                        named, judged instanceof JudgedWorkload.OfRecording ? Stream.empty() : judged.files().stream())
                .toList();
    }

    private void shrink(Verdict.Failed failure, Duration firstRun, Shrinking shrinking) throws IOException {
        // A candidate that hangs the program should not cost the full timeout.
        Duration patience = firstRun.multipliedBy(5).plus(LEAST_SHRINKING_TIMEOUT);
        TimedRun quiet =
                new TimedRun(command, patience.compareTo(timeout) < 0 ? patience : timeout, false, warning -> {});
        HeldWorkload workload = judged.read(HeldWorkload::of);
        keepOriginal(shrinking.output());
        try (ShrinkTrials trials = new ShrinkTrials(quiet, failure, shrinking.output(), shrinking.budget(), feedback)) {
            trials.save(workload);
            HeldWorkload smallest = new Shrinker(workload, trials).shrink(failure);
            trials.write(smallest);
            print("\nshrunk from " + workload.size() + " to " + smallest.size() + " lines in " + trials.runs() + " runs"
                    + (trials.isOutOfTime() ? ", when the budget ran out: " : ": ") + shrinking.output()
                    + (smallest.reader().isWeighted() ? ", which needs --weighted\n" : "\n"));
            report(trials.failure(), smallest.reader(), false);
        }
    }

    /** Nothing tells an earlier output from a workload that the user made, so shrinking in place keeps a copy. */
    private void keepOriginal(Path output) throws IOException {
        if (OutputFiles.isSame(output, judged.files().get(0)) && !OutputFiles.isStream(output)) {
            Path copy = Path.of(output + ".orig");
            for (int number = 2; Files.exists(copy); number++) {
                copy = Path.of(output + ".orig" + number);
            }
            Files.copy(output, copy);
            feedback.warn("shrinking " + output + " in place; " + copy + " has it as it was");
        }
    }

    private void report(Verdict.Passed passed, long answers) throws IOException {
        new LabelledLines()
                .add("verdict", Units.of(answers, "answers") + ", all right")
                .add("ready after", Units.time(passed.readyNanos()))
                .add("time from R", Units.time(passed.runNanos()))
                .add("batches", passed.batches().count() + " (" + passed.batches() + ")")
                .writeTo(out);
    }

    /** Returns false if the answer that was expected is itself wrong. */
    private boolean report(Verdict.Failed failed, Workload workload, boolean wasGiven) throws IOException {
        print(failed.message() + "\n");
        if (failed.query() == 0) {
            return true;
        }
        Optional<Explanation> explanation = Explainer.explain(
                workload, failed.query(), () -> wasGiven ? OptionalInt.of(failed.expected()) : OptionalInt.empty());
        if (explanation.isEmpty()) {
            return true;
        }
        explanation.get().write(Format.TEXT, out);
        return !wasGiven || explanation.get().answer() == failed.expected();
    }

    private void print(String text) throws IOException {
        out.write(text.getBytes(UTF_8));
    }
}
