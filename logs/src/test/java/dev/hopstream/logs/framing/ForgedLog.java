package dev.hopstream.logs.framing;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * Writes a log record by record, with right checksums around any content. A record is its type and then its numbers, and
 * semicolons come between records. One that starts with {@code !} is damaged afterwards, and one with {@code -} is taken out.
 * One with {@code *} is written twice, and one with {@code ~} has a stray byte before it.
 */
public final class ForgedLog {
    /** The graph with the edge from 1 to 2. */
    private static final String GRAPH = "initial_edges 1 1 2; initial_end 1";

    private ForgedLog() {}

    /** Beside the types there are {@code graph}; {@code batch N}, which adds the edge from N to 9; and {@code timed N}, its timings. */
    public static Path write(Path file, int version, String text) throws IOException {
        ByteArrayOutputStream log = new ByteArrayOutputStream();
        RecordWriter.writeFully(Channels.newChannel(log), LogFormat.fileHeader(Version.of(version)));
        ByteArrayOutputStream one = new ByteArrayOutputStream();
        RecordWriter records = new RecordWriter(Channels.newChannel(one), 0);
        for (String record : expand(text).split(";", -1)) {
            String[] fields = record.strip().split("\\s+", -1);
            records.begin(
                    RecordType.valueOf(fields[0].replaceFirst("[-!*~]", "").toUpperCase(Locale.ROOT)));
            Arrays.stream(fields).skip(1).mapToLong(Long::parseLong).forEach(records::put);
            records.flush();
            byte[] bytes = one.toByteArray();
            bytes[LogFormat.PAYLOAD_CRC_OFFSET] ^= (byte) (fields[0].startsWith("!") ? 1 : 0);
            log.write(fields[0].startsWith("~") ? new byte[] {1} : new byte[0]);
            log.write(bytes, 0, fields[0].startsWith("-") ? 0 : bytes.length);
            log.write(bytes, 0, fields[0].startsWith("*") ? bytes.length : 0);
            one.reset();
        }
        return Files.write(file, log.toByteArray());
    }

    private static String expand(String text) {
        String batches = Pattern.compile("\\bbatch (\\d+)")
                .matcher(text.replace("graph", GRAPH))
                .replaceAll(batch -> {
                    int number = Integer.parseInt(batch.group(1));
                    return "operations " + (4 * number + 1) + " 9; batch_end $1 $1 0 1 0; timed $1";
                });
        return batches.replaceAll("timed (?<n>\\d+)", "timings ${n} ${n}000 0 0 0 0 0 0 0 1 0 0 0 0 0 0 0 0");
    }
}
