package dev.hopstream.replay.source;

import dev.hopstream.ingest.time.TimeScale;
import dev.hopstream.ingest.time.Times;
import dev.hopstream.logs.read.LogReader;
import dev.hopstream.replay.recording.EarlierFiles;
import dev.hopstream.replay.recording.Recording;
import dev.hopstream.replay.recording.RecordingSource;
import dev.hopstream.ringbuffer.feedback.Feedback;
import dev.hopstream.ringbuffer.feedback.RequestException;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;

/** Finds the moment that a user means by {@code --as-of}. */
final class AsOf {

    private static final Pattern TIME_OF_DAY = Pattern.compile("\\d\\d?:\\d\\d.*");

    private AsOf() {}

    /** The log's version after the last batch that had arrived by then. */
    static long versionAt(String text, RecordingSource source, Feedback feedback) throws IOException {
        Path path = source.path();
        try (Recording recording = Recording.openWhole(source, feedback)) {
            LogReader log = recording.log();
            if (log == null) {
                throw new RequestException(
                        path + " is text, which does not say when batches arrived; use --at, or record a log");
            }
            // A file that has just rolled has no times of its own, and the time then chooses among the earlier files.
            long alone = log.summary().origin().isRolled() ? Times.parse(text) : Times.INVALID;
            long time = log.summary().batches().inThisFile() == 0
                    ? (alone == Times.INVALID ? Long.MAX_VALUE : alone)
                    : time(
                            text,
                            TimeScale.SECONDS,
                            micros(log.summary().batches().firstArrival()),
                            micros(log.summary().batches().lastArrival()));
            EarlierFiles.require(
                    path,
                    log.summary(),
                    "that time",
                    file -> !file.origin().isRolled()
                            || (file.batches().inThisFile() > 0
                                    && micros(file.batches().firstArrival()) <= time));
            return log.positionAt(time).operations();
        }
    }

    /** A time of day alone will do where the data lies within one day. */
    static long time(String text, TimeScale scale, long first, long last) throws RequestException {
        boolean lacksDate = TIME_OF_DAY.matcher(text).matches();
        if (lacksDate && !day(first).equals(day(last))) {
            throw new RequestException("the data runs from " + day(first) + " to " + day(last)
                    + ", so give --as-of a date too, as in " + day(last) + "T" + text);
        }
        return scale.asOf(lacksDate ? day(last) + "T" + text : text, first, last);
    }

    private static LocalDate day(long micros) {
        return LocalDate.ofEpochDay(Math.floorDiv(micros, TimeUnit.DAYS.toMicros(1)));
    }

    private static long micros(Instant time) {
        return ChronoUnit.MICROS.between(Instant.EPOCH, time);
    }
}
