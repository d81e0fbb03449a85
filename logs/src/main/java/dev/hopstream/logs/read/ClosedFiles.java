package dev.hopstream.logs.read;

import dev.hopstream.logs.files.RolledFiles;
import dev.hopstream.logs.framing.LogFormat;
import dev.hopstream.ringbuffer.feedback.BadInputException;
import dev.hopstream.ringbuffer.feedback.Progress;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Finds the losses that no one file of a rolled log shows by itself. */
public final class ClosedFiles {
    private static final int MOST_LINKS = 40;

    private ClosedFiles() {}

    /** For a log that is missing or holds no graph. Refuses it if closed files show that it once had one. */
    public static void requireNoneBeside(Path log) throws IOException {
        Path live = target(log);
        for (Path closed : beside(live)) {
            if (isLog(closed)) {
                throw new BadInputException(log + (Files.exists(log) ? " holds no graph" : " is missing")
                        + ", but its closed files lie beside it; to recover, rename the latest, " + closed + ", to "
                        + live + " and resume, which loses any batches that came after that file; to start afresh,"
                        + " move the closed files away");
            }
        }
    }

    /** Describes the batches that lie between a closed file's last whole one and the start of the next file, if there are any. */
    public static Optional<String> gapAfter(Path file, long lastBatch) throws IOException {
        Path closed = target(file);
        Path live = RolledFiles.liveName(closed);
        if (live.equals(closed)) {
            return Optional.empty();
        }
        // The live file is read before the folder, so that a roll between the two cannot hide a file.
        Path next = live;
        long before = batchesBefore(live);
        List<Path> files = beside(live);
        int place = files.indexOf(closed);
        if (place > 0) {
            next = files.get(place - 1);
            before = RolledFiles.firstBatch(next) - 1;
        }
        if (before <= lastBatch) {
            return Optional.empty();
        }
        String missing = before == lastBatch + 1
                ? "batch " + before + " is"
                : "batches " + (lastBatch + 1) + " to " + before + " are";
        return Optional.of(missing + " missing, since the next file, " + next + ", starts at batch " + (before + 1)
                + "; this file has lost its end, unless a file between the two was removed");
    }

    /** It is 0 for a file that cannot be read, which shows nothing about the others. */
    private static long batchesBefore(Path log) {
        if (!Files.isRegularFile(log)) {
            return 0;
        }
        try (LogReader reader = LogReader.open(log, log.toString(), at -> false, at -> true, Progress.NONE)) {
            return reader.summary().origin().start().batches();
        } catch (IOException unreadable) {
            return 0;
        }
    }

    /** A file that cannot be opened, or whose header is damaged, may well be one. */
    private static boolean isLog(Path file) {
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try (FileChannel channel = FileChannel.open(file)) {
            LogFormat.checkFileHeader(channel, file.toString(), channel.size());
            return true;
        } catch (BadInputException other) {
            return false;
        } catch (IOException unreadable) {
            return true;
        }
    }

    private static List<Path> beside(Path live) throws IOException {
        Path folder = live.toAbsolutePath().resolveSibling(".");
        return Files.isDirectory(folder) && Files.isReadable(folder)
                ? RolledFiles.before(live, Long.MAX_VALUE)
                : List.of();
    }

    /** Follows links, even to a file that is gone. */
    private static Path target(Path path) throws IOException {
        Path file = path;
        for (int links = 0; links < MOST_LINKS && Files.isSymbolicLink(file); links++) {
            file = file.resolveSibling(Files.readSymbolicLink(file));
        }
        return file;
    }
}
