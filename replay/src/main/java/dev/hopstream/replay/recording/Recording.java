package dev.hopstream.replay.recording;

import dev.hopstream.ingest.protocol.ProtocolReader;
import dev.hopstream.ingest.text.InputFiles;
import dev.hopstream.logs.framing.LogFormat;
import dev.hopstream.logs.read.LogReader;
import dev.hopstream.ringbuffer.events.Position;
import dev.hopstream.ringbuffer.feedback.Feedback;
import dev.hopstream.ringbuffer.feedback.RequestException;
import dev.hopstream.ringbuffer.names.Dictionary;
import dev.hopstream.ringbuffer.state.Workload;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A log, or a text file in the protocol, open for one reading. The content tells which.
 *
 * @param start where in the workload its graph stands
 * @param log null for text, which holds neither answers nor timings
 */
public record Recording(
        Workload workload, Position start, @Nullable LogReader log, Closeable file) implements Closeable {

    /** See {@link LogReader#open} for the two tests. Damage in the part that is needed is an error. */
    public static Recording open(
            RecordingSource source, Predicate<Position> mayStartAt, Predicate<Position> mayStopAt, Feedback feedback)
            throws IOException {
        Path path = source.path();
        if (!isLog(path)) {
            Dictionary names = source.dictionaryForText();
            InputFiles.verify(path);
            InputStream text = InputFiles.open(path);
            ProtocolReader reader = new ProtocolReader(text, path.toString(), names, source.isWeighted());
            reader.onDoubt(feedback::warn);
            return new Recording(reader, Position.START, null, text);
        }
        LogReader log = LogReader.open(
                InputFiles.rereadable(path), path.toString(), mayStartAt, mayStopAt, feedback.progress());
        try {
            log.summary().requireUndamaged();
            if (source.isWeighted() && !log.isWeighted()) {
                throw new RequestException(path + " was recorded without weights; leave out --weighted");
            }
        } catch (IOException e) {
            log.close();
            throw e;
        }
        log.summary().tailWarning().ifPresent(feedback::warn);
        return new Recording(log, log.start(), log, log);
    }

    public static Recording openWhole(RecordingSource source, Feedback feedback) throws IOException {
        Recording recording = open(source, position -> false, position -> false, feedback);
        if (recording.log != null) {
            EarlierFiles.mention(source.path(), recording.log.summary(), feedback);
        }
        return recording;
    }

    /** Refuses a request for what lies in an earlier file of a rolled log. The test says whether a start is early enough. */
    public void requireHeld(RecordingSource source, String what, Predicate<Position> isEarlyEnough) throws IOException {
        if (log != null) {
            EarlierFiles.require(
                    source.path(),
                    log.summary(),
                    what,
                    file -> isEarlyEnough.test(file.origin().start()));
        }
    }

    /** For a tool that has read a log's graph, and passes the log on as protocol text. */
    public static void tellWhatTextLeavesOut(LogReader log, Feedback feedback) {
        List<String> parts = log.stateBeyondEdges();
        if (!parts.isEmpty()) {
            feedback.warn("warning: as protocol text, " + log.summary().name() + " leaves out "
                    + String.join(", and ", parts) + "; 'replay' and 'log copy' have the whole state");
        }
    }

    public static boolean isLog(Path path) throws IOException {
        if (Files.isDirectory(path)) {
            return false;
        }
        try (InputStream in = Files.newInputStream(InputFiles.rereadable(path))) {
            return LogFormat.isLog(in.readNBytes(LogFormat.MAGIC_BYTES));
        }
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
