package dev.hopstream.logs.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The names of a log's closed files: the log's own, a dot, and the number of the file's first batch in twelve digits or more. */
public final class RolledFiles {
    private static final Pattern SUFFIX = Pattern.compile("\\.(\\d{12,18})$");

    private RolledFiles() {}

    public static Path name(Path log, long firstBatch) {
        return log.resolveSibling(log.getFileName() + String.format(Locale.ROOT, ".%012d", firstBatch));
    }

    /** The live log's name, given that or a closed file's. */
    public static Path liveName(Path file) {
        return file.resolveSibling(
                SUFFIX.matcher(String.valueOf(file.getFileName())).replaceFirst(""));
    }

    /** The number in a closed file's name. */
    public static long firstBatch(Path closed) {
        String name = closed.toString();
        return Long.parseLong(name.substring(name.lastIndexOf('.') + 1));
    }

    /** Those beside the log that start before this batch, the latest first. */
    public static List<Path> before(Path log, long batch) throws IOException {
        String prefix = String.valueOf(log.getFileName());
        try (Stream<Path> files = Files.list(log.toAbsolutePath().resolveSibling("."))) {
            return files.map(file -> String.valueOf(file.getFileName()))
                    .filter(name -> name.startsWith(prefix))
                    .map(name -> SUFFIX.matcher(name.substring(prefix.length())))
                    .filter(Matcher::matches)
                    .map(suffix -> Long.valueOf(suffix.group(1)))
                    .filter(first -> first < batch)
                    .sorted(Comparator.reverseOrder())
                    .map(first -> name(log, first))
                    .toList();
        }
    }
}
