package dev.hopstream.ingest.text;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;

/** The parts that Spark or Hadoop leaves in a folder, end to end. Each may repeat the header, so a first line like the first part's is dropped. */
final class Parts extends BulkInput {
    private final Iterator<Path> files;
    private InputStream current = nullInputStream();
    private byte[] header = {};

    Parts(List<Path> files) {
        this.files = files.iterator();
    }

    /** In order. There are none if it is no such folder. */
    static List<Path> in(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> files = Files.walk(folder, 4)) {
            return files.filter(file -> Files.isRegularFile(file)
                            && String.valueOf(file.getFileName()).startsWith("part-")
                            && !folder.relativize(file).toString().matches("(.*/)?[_.].*"))
                    .sorted()
                    .toList();
        }
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        int count = current.read(bytes, offset, length);
        while (count < 0 && files.hasNext()) {
            current.close();
            current = open(files.next());
            count = current.read(bytes, offset, length);
        }
        return count;
    }

    @Override
    public void close() throws IOException {
        current.close();
    }

    private InputStream open(Path part) throws IOException {
        InputStream text = new BufferedInputStream(InputFiles.open(part));
        ByteArrayOutputStream first = new ByteArrayOutputStream();
        for (int next = 0; next >= 0 && next != '\n' && first.size() < LineScanner.MAX_LINE_BYTES; ) {
            next = text.read();
            first.write(new byte[] {(byte) next}, 0, next < 0 ? 0 : 1);
        }
        byte[] line = first.toByteArray();
        boolean isFirst = header.length == 0;
        header = isFirst ? line : header;
        // The part before may have lacked its last line end.
        InputStream start = isFirst
                ? new ByteArrayInputStream(line)
                : Arrays.equals(line, header)
                        ? new ByteArrayInputStream(new byte[] {'\n'})
                        : new SequenceInputStream(
                                new ByteArrayInputStream(new byte[] {'\n'}), new ByteArrayInputStream(line));
        return new SequenceInputStream(start, text);
    }
}
