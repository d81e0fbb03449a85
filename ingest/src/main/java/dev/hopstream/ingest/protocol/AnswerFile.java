package dev.hopstream.ingest.protocol;

import dev.hopstream.ingest.text.Faults;
import dev.hopstream.ingest.text.InputFiles;
import dev.hopstream.ingest.text.LineScanner;
import dev.hopstream.ringbuffer.events.AnswerSink;
import dev.hopstream.solver.edges.Weights;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.OptionalInt;

/** The contest's file of right answers, one a line. */
public final class AnswerFile {
    private AnswerFile() {}

    /** Returns how many there were. */
    public static long read(Path file, boolean isWeighted, AnswerSink answers) throws IOException {
        long count = 0;
        try (InputStream in = InputFiles.open(file)) {
            LineScanner lines = new LineScanner(in, file.toString());
            while (lines.nextLine()) {
                String line = lines.rest();
                if (!line.startsWith("#") && !(count == 0 && line.equalsIgnoreCase("R"))) {
                    count++;
                    answers.answer((isWeighted && line.equals("-2") ? OptionalInt.of(Weights.TOO_FAR) : parse(line))
                            .orElseThrow(() -> lines.fault(
                                    Faults.quote(line) + " is not an answer; give one distance or -1 a line")));
                }
            }
        }
        return count;
    }

    /** A distance or -1, and nothing else. */
    public static OptionalInt parse(String line) {
        try {
            int answer = Integer.parseInt(line);
            return answer >= -1 ? OptionalInt.of(answer) : OptionalInt.empty();
        } catch (NumberFormatException notANumber) {
            return OptionalInt.empty();
        }
    }
}
