package dev.hopstream.replay.recording;

import dev.hopstream.logs.files.RolledFiles;
import dev.hopstream.logs.read.LogReader;
import dev.hopstream.logs.read.LogSummary;
import dev.hopstream.ringbuffer.events.Position;
import dev.hopstream.ringbuffer.feedback.Feedback;
import dev.hopstream.ringbuffer.feedback.Progress;
import dev.hopstream.ringbuffer.feedback.RequestException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Tells a reader of a rolled log where the part before it is. */
public final class EarlierFiles {
    private EarlierFiles() {}

    /**
     * Refuses a request for something that lies before this file's start.
     *
     * @param what as in "batch 7"
     * @param startsInTime whether a file with this summary starts early enough to hold it
     */
    public static void require(Path log, LogSummary summary, String what, Predicate<LogSummary> startsInTime)
            throws IOException {
        if (summary.origin().isRolled() && !startsInTime.test(summary)) {
            for (Path file : before(log, summary)) {
                try (LogReader earlier =
                        LogReader.open(file, file.toString(), at -> false, new FirstBatch(), Progress.NONE)) {
                    if (startsInTime.test(earlier.summary())) {
                        throw new RequestException(start(log, summary) + ", and " + what + " is in the earlier file "
                                + file + "; name that one");
                    }
                }
            }
            throw new RequestException(start(log, summary) + ", and " + what
                    + " is in an earlier file that is no longer beside it; name that one, or an older backup");
        }
    }

    /** For a reader that takes all of the file, and might be thought to take all of the log. */
    static void mention(Path log, LogSummary summary, Feedback feedback) throws IOException {
        if (summary.origin().isRolled()) {
            feedback.warn(start(log, summary) + "; "
                    + before(log, summary).stream()
                            .findFirst()
                            .map(file -> "the file before it is " + file)
                            .orElse("the files before it are no longer beside it"));
        }
    }

    private static List<Path> before(Path log, LogSummary summary) throws IOException {
        Path file = Files.isSymbolicLink(log) && Files.isRegularFile(log) ? log.toRealPath() : log;
        return RolledFiles.before(
                RolledFiles.liveName(file), summary.origin().start().batches() + 1);
    }

    private static String start(Path log, LogSummary summary) {
        return log + " starts at batch " + (summary.origin().start().batches() + 1);
    }

    /** Holds from the end of a file's first batch on. */
    private static final class FirstBatch implements Predicate<Position> {
        private @Nullable Position start;

        @Override
        public boolean test(Position at) {
            start = start == null ? at : start;
            return at.batches() > start.batches();
        }
    }
}
