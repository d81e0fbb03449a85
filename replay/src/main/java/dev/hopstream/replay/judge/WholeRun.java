package dev.hopstream.replay.judge;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hopstream.ingest.text.Faults;
import dev.hopstream.output.profile.Latencies;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** Runs a program once with the workload in a file, and times it from launch to exit. Its answers are checked afterwards. */
record WholeRun(List<String> command, Duration timeout) {
    Verdict run(Transcript transcript) throws IOException {
        Path input = Files.createTempFile("hopstream", ".in");
        Path output = Files.createTempFile("hopstream", ".out");
        try {
            transcript.copyTextTo(input);
            long launched = System.nanoTime();
            try (JudgedProcess program = new JudgedProcess(
                    new ProcessBuilder(command).redirectInput(input.toFile()).redirectOutput(output.toFile()), false)) {
                if (!program.process.waitFor(timeout.toMillis(), TimeUnit.MILLISECONDS)) {
                    return failed("no exit", "it ran past the timeout", 0, 0);
                }
                Verdict passed = new Verdict.Passed(0, System.nanoTime() - launched, new Latencies());
                return program.process.exitValue() != 0
                        ? failed("crash", "its exit status was " + program.process.exitValue(), 0, 0)
                        : check(output, transcript).orElse(passed);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted while judging");
        } finally {
            Files.deleteIfExists(input);
            Files.deleteIfExists(output);
        }
    }

    private static Optional<Verdict> check(Path output, Transcript transcript) throws IOException {
        try (BufferedReader lines = new BufferedReader(new InputStreamReader(Files.newInputStream(output), UTF_8))) {
            if (!"R".equalsIgnoreCase(lines.readLine())) {
                return Optional.of(failed("no R", "its output starts without one", 0, 0));
            }
            for (long query = 1; query <= transcript.queries(); query++) {
                int right = transcript.nextAnswer();
                boolean isList = transcript.listedVertices() != Transcript.NO_LIST;
                String line = Objects.requireNonNullElse(lines.readLine(), "").strip();
                if (!(isList ? line.split("[ \t]", 2)[0] : line).equals(Integer.toString(right))) {
                    return Optional.of(failed(
                            "wrong answer",
                            "query " + query + ": expected " + right + ", got " + Faults.quote(line),
                            query,
                            right));
                }
                if (isList) {
                    transcript.keepReply(line);
                }
            }
            return Optional.empty();
        }
    }

    private static Verdict failed(String kind, String detail, long query, int expected) {
        return new Verdict.Failed(kind, Verdict.Phase.EXIT, detail, 0, query, expected);
    }
}
