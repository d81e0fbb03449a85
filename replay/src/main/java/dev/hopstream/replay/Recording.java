package dev.hopstream.replay;

import dev.hopstream.ingest.InputFiles;
import dev.hopstream.ingest.Position;
import dev.hopstream.ingest.ProtocolReader;
import dev.hopstream.ingest.Workload;
import dev.hopstream.logs.LogFormat;
import dev.hopstream.logs.LogReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A log, or a text file in the protocol, open for one reading. The content tells which.
 *
 * @param start where in the workload its graph stands
 * @param log null for text, which holds neither answers nor timings
 */
record Recording(
        Workload workload, Position start, @Nullable LogReader log, Closeable file) implements Closeable {

    /** See {@link LogReader#open} for the two tests. Damage in the part that is needed is an error. */
    static Recording open(Path path, Predicate<Position> mayStartAt, Predicate<Position> mayStopAt, Feedback feedback)
            throws IOException {
        if (!isLog(path)) {
            InputStream text = InputFiles.open(path);
            return new Recording(new ProtocolReader(text, path.toString()), Position.START, null, text);
        }
        LogReader log = LogReader.open(path, mayStartAt, mayStopAt, feedback.progress());
        try {
            log.summary().requireUndamaged();
        } catch (IOException e) {
            log.close();
            throw e;
        }
        log.summary().tailWarning().ifPresent(feedback::warn);
        return new Recording(log, log.start(), log, log);
    }

    static Recording openWhole(Path path, Feedback feedback) throws IOException {
        return open(path, position -> false, position -> false, feedback);
    }

    static boolean isLog(Path path) throws IOException {
        try (InputStream in = Files.newInputStream(InputFiles.rereadable(path))) {
            return LogFormat.isLog(in.readNBytes(LogFormat.MAGIC_BYTES));
        }
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
