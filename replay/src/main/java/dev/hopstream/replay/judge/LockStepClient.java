package dev.hopstream.replay.judge;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hopstream.ingest.protocol.AnswerFile;
import dev.hopstream.ingest.text.LineScanner;
import dev.hopstream.output.profile.Latencies;
import dev.hopstream.output.text.Quoting;
import dev.hopstream.solver.edges.VertexList;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.OptionalInt;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Takes a program through a workload in lock step. {@link #run} blocks on the program's pipes for as long as the
 * program likes, so another thread watches {@link #silence} and gives up on it.
 */
final class LockStepClient {
    /** So few answers fit in a pipe, so the program cannot block on them while it is being sent the rest. */
    private static final int ANSWERS_THAT_FIT = 2000;

    private static final int CHUNK_BYTES = 1 << 16;
    private static final int LONGEST_LINE = 60;
    private static final int LONGEST_VERTEX = 2 * LineScanner.MAX_LINE_BYTES;
    private static final int LONGEST_LIST = 1 << 28;
    private static final long EXIT_GRACE_MILLIS = 2000;
    private static final long SURPLUS_GRACE_MILLIS = 20;

    private final Process process;
    private final ReplyInput replies;
    private final Transcript transcript;
    private final Consumer<String> warnings;
    private final byte[] chunk = new byte[CHUNK_BYTES];
    private final ByteBuffer outgoing = ByteBuffer.wrap(chunk);
    private final Executor sender;
    private long answered;
    private boolean warned;
    private volatile long linesOwed;

    private volatile long lastSignOfLife = System.nanoTime();
    private volatile long batch;
    private volatile long linesInBatch;
    private volatile boolean isReady;
    private volatile Verdict.@Nullable Passed passed;

    LockStepClient(Process process, Transcript transcript, Executor sender, Consumer<String> warnings) {
        this.process = process;
        this.transcript = transcript;
        this.warnings = warnings;
        this.sender = sender;
        replies = new ReplyInput(process.getInputStream());
    }

    /** Without {@code judgesExit} it stops at the last answer, as the contest did. */
    Verdict run(boolean judgesExit) throws IOException, InterruptedException {
        long launched = System.nanoTime();
        Verdict.Failed fault = awaitReady();
        long ready = System.nanoTime();
        long last = ready;
        Latencies latencies = new Latencies();
        for (long next = 1; fault == null && next <= transcript.batches(); next++) {
            batch = next;
            fault = exchangeBatch(transcript.nextPrompt());
            long now = System.nanoTime();
            latencies.add(now - last);
            last = now;
        }
        if (fault != null) {
            return fault;
        }
        Verdict.Passed result = new Verdict.Passed(ready - launched, last - ready, latencies);
        passed = result;
        fault = judgesExit ? awaitEnd() : null;
        return fault != null ? fault : result;
    }

    /** The verdict if the program has been silent for too long. The contest does not ask a program to exit. */
    @Nullable
    Verdict silence(Duration timeout) {
        long silentNanos = System.nanoTime() - lastSignOfLife;
        if (passed != null) {
            return silentNanos > TimeUnit.MILLISECONDS.toNanos(EXIT_GRACE_MILLIS) ? passed : null;
        }
        if (silentNanos < timeout.toNanos()) {
            return null;
        }
        String silent = "was silent past the timeout of " + timeout.toMillis() / 1e3 + " s";
        if (batch == 0) {
            return failed("no R", "it " + silent + "; it must print R and flush after S");
        }
        return linesInBatch == 0
                ? failed("no reply", "it " + silent + "; it must flush after F")
                : failed("too few lines", "it gave " + tally() + ", and then " + silent);
    }

    private Verdict.@Nullable Failed awaitReady() throws IOException, InterruptedException {
        Transcript.Prompt graph = transcript.nextPrompt();
        sender.execute(() -> send(graph));
        String line = readLine();
        if (line == null) {
            return ended("no R", "its output ended without one");
        }
        isReady = line.equalsIgnoreCase("R");
        return isReady ? surplus() : failed("no R", "its first line was " + quote(line));
    }

    private Verdict.@Nullable Failed exchangeBatch(Transcript.Prompt prompt) throws IOException, InterruptedException {
        linesInBatch = 0;
        linesOwed = prompt.lines();
        if (prompt.lines() <= ANSWERS_THAT_FIT) {
            send(prompt);
        } else {
            sender.execute(() -> send(prompt));
        }
        Verdict.Failed wrong = null;
        for (long i = 0; i < prompt.lines(); i++) {
            int right = transcript.nextAnswer();
            int listed = transcript.listedVertices();
            boolean isList = listed != Transcript.NO_LIST;
            if (!isList && replies.takeLine(right)) {
                answered++;
                linesInBatch = i + 1;
                continue;
            }
            String line = readLine(isList ? longestList(listed) : LONGEST_LINE);
            if (line == null) {
                return ended("too few lines", "its output ended after " + tally());
            }
            String number = isList ? line.split("[ \t]", 2)[0] : line;
            // With weights any distance may be -2. Without them, only a refused list or watch is.
            boolean mayBeMinusTwo = transcript.isWeighted() || isList || right == VertexList.TooLarge.NUMBER;
            OptionalInt answer = mayBeMinusTwo && number.equals("-2")
                    ? OptionalInt.of(VertexList.TooLarge.NUMBER)
                    : AnswerFile.parse(number);
            if (answer.isEmpty()) {
                return failed("garbage", "query " + (answered + 1) + " got " + quote(line) + ", which is no distance");
            }
            if (isList) {
                transcript.keepReply(line);
            }
            answered++;
            if (answer.getAsInt() != right && wrong == null) {
                String detail = "query " + answered + ": expected " + right + ", got " + number;
                wrong = new Verdict.Failed("wrong answer", Verdict.Phase.BATCHES, detail, batch, answered, right);
            }
            linesInBatch = i + 1;
        }
        if (wrong != null) {
            // An extra line shifts the answers after it, and is then the better account of what went wrong.
            process.waitFor(SURPLUS_GRACE_MILLIS, TimeUnit.MILLISECONDS);
        }
        Verdict.Failed surplus = surplus();
        return surplus != null ? surplus : wrong;
    }

    /** In bytes. With weights, a right path may have far more vertices than the one that was computed. */
    private long longestList(int listed) {
        return transcript.isWeighted() ? LONGEST_LIST : LONGEST_LINE + (listed + 2L) * LONGEST_VERTEX;
    }

    private Verdict.@Nullable Failed awaitEnd() throws IOException, InterruptedException {
        try {
            process.getOutputStream().close();
        } catch (IOException alreadyGone) {
            // Its exit status, below, says whether that matters.
        }
        String line = readLine();
        return line != null ? tooManyLines(line) : crash();
    }

    private Verdict.@Nullable Failed surplus() throws IOException {
        return replies.available() > 0 ? tooManyLines(String.valueOf(readLine())) : null;
    }

    private Verdict.Failed tooManyLines(String line) {
        return failed("too many lines", "it printed " + quote(line) + " when no line was due");
    }

    private Verdict.Failed ended(String kind, String detail) throws InterruptedException {
        Verdict.Failed crash = crash();
        return crash != null ? crash : failed(kind, detail);
    }

    private Verdict.@Nullable Failed crash() throws InterruptedException {
        if (!process.waitFor(EXIT_GRACE_MILLIS, TimeUnit.MILLISECONDS) || process.exitValue() == 0) {
            return null;
        }
        int status = process.exitValue();
        String signal = status > 128 ? ", or signal " + (status - 128) : "";
        return failed(
                "crash (exit status " + status + signal + ")",
                passed != null
                        ? "it had answered everything"
                        : batch == 0 ? "it ended before R" : "it gave " + tally());
    }

    private void send(Transcript.Prompt prompt) {
        OutputStream requests = process.getOutputStream();
        try {
            // One write at a time, since the last batch's sender may not have returned yet.
            synchronized (requests) {
                for (long offset = prompt.start(); offset < prompt.end(); offset += outgoing.position()) {
                    transcript.readText(
                            outgoing.clear().limit((int) Math.min(CHUNK_BYTES, prompt.end() - offset)), offset);
                    requests.write(chunk, 0, outgoing.position());
                    requests.flush();
                    lastSignOfLife = System.nanoTime();
                }
            }
        } catch (IOException stoppedReading) {
            // What it prints next, or fails to, tells more than a broken pipe does.
        }
    }

    /** Null at the end of its output. An endless line is cut short, and is garbage whatever it holds. */
    private @Nullable String readLine() throws IOException {
        return readLine(LONGEST_LINE);
    }

    private @Nullable String readLine(long mostBytes) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        long most = Math.min(mostBytes, LONGEST_LIST);
        int next = replies.read();
        for (; next >= 0 && next != '\n' && bytes.size() < most; next = replies.read()) {
            bytes.write(next);
        }
        lastSignOfLife = System.nanoTime();
        String line = bytes.toString(UTF_8);
        if (next < 0 && line.isEmpty()) {
            return null;
        }
        if (bytes.size() >= most) {
            return line + "...";
        }
        String text = line.strip();
        if (text.length() < line.length() && !text.isEmpty() && !warned) {
            warned = true;
            warnings.accept("warning: the line " + quote(text)
                    + (line.indexOf("\r") >= 0 ? " ends in CRLF" : " has blanks around it")
                    + ", which the contest's harness may reject; print it bare, with LF alone");
        }
        return text;
    }

    private String tally() {
        return linesInBatch + " of " + linesOwed + " answers";
    }

    private Verdict.Failed failed(String kind, String detail) {
        Verdict.Phase phase =
                passed != null ? Verdict.Phase.EXIT : isReady ? Verdict.Phase.BATCHES : Verdict.Phase.BEFORE_R;
        return new Verdict.Failed(kind, phase, detail, batch, 0, 0);
    }

    private static String quote(String line) {
        return "'" + Quoting.forTerminal(line.length() > LONGEST_LINE ? line.substring(0, LONGEST_LINE) + "..." : line)
                + "'";
    }
}
