package dev.hopstream.replay.judge;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hopstream.output.text.Quoting;
import dev.hopstream.ringbuffer.feedback.Feedback;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Times several programs on one workload, in turns, and prints each one's median. A program that fails drops out. What one prints after its last answer does not count.
 *
 * @param programs each a command and its arguments. The first is the one that the others are compared with
 * @param isWhole whether the time runs from launch to exit, with the workload in a file, and not from R in lock step
 */
public record Race(
        JudgedWorkload judged,
        List<List<String>> programs,
        long rounds,
        boolean isWhole,
        Duration timeout,
        OutputStream out,
        Feedback feedback) {
    private static final class Entrant {
        final List<String> command;
        final LongArrayList nanos = new LongArrayList();
        Verdict.@Nullable Failed failure;

        Entrant(List<String> command) {
            this.command = command;
        }

        double medianMillis() {
            long[] sorted = nanos.longStream().sorted().toArray();
            return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2e6;
        }
    }

    /** Returns whether the first program got everything right. */
    public boolean run() throws IOException {
        List<Entrant> entrants = programs.stream().map(Entrant::new).toList();
        try (Transcript transcript = judged.read(workload -> Transcript.of(workload, judged.answers()))) {
            for (long round = 0; round < rounds; round++) {
                for (int turn = 0; turn < entrants.size(); turn++) {
                    feedback.progress().update("racing", round * entrants.size() + turn, rounds * entrants.size());
                    // Each round starts with another program, since going first may help or harm.
                    time(entrants.get((int) ((round + turn) % entrants.size())), transcript);
                }
            }
        }
        report(entrants);
        return entrants.get(0).failure == null;
    }

    private void time(Entrant entrant, Transcript transcript) throws IOException {
        if (entrant.failure != null) {
            return;
        }
        transcript.rewind();
        Verdict ofRun = isWhole
                ? new WholeRun(entrant.command, timeout).run(transcript)
                : new TimedRun(entrant.command, timeout, false, warning -> {}).runToLastAnswer(transcript);
        Verdict verdict = transcript.hasReplies()
                ? judged.read(workload -> ListCheck.review(ofRun, transcript, workload))
                : ofRun;
        if (verdict instanceof Verdict.Passed passed) {
            entrant.nanos.add(passed.runNanos());
        } else {
            entrant.failure = (Verdict.Failed) verdict;
        }
    }

    private void report(List<Entrant> entrants) throws IOException {
        StringBuilder table = new StringBuilder(String.format(Locale.ROOT, "%10s %7s  program\n", "ms", "ratio"));
        Entrant first = entrants.get(0);
        for (Entrant entrant : entrants) {
            Verdict.Failed failure = entrant.failure;
            String time = failure != null ? "failed" : String.format(Locale.ROOT, "%.1f", entrant.medianMillis());
            String ratio = failure != null || first.failure != null
                    ? "-"
                    : String.format(Locale.ROOT, "%.2f", entrant.medianMillis() / first.medianMillis());
            String command = String.join(" ", entrant.command);
            table.append(String.format(
                    Locale.ROOT,
                    "%10s %7s  %s\n",
                    time,
                    ratio,
                    Quoting.forTerminal(failure == null ? command : command + " (" + failure.message() + ")")));
        }
        out.write(table.toString().getBytes(UTF_8));
    }
}
