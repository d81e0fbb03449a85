package dev.hopstream.ingest.text;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** One reading of a file's lines that are not blank, as text. */
public final class TextLines implements Closeable {
    public record Line(long number, String text) {
        public boolean isMarked() {
            String start = text.stripLeading();
            return start.startsWith("#") || start.startsWith("%");
        }
    }

    private static final Charset LEGACY = Charset.forName("windows-1252");

    public final LineScanner scanner;

    private final InputStream in;
    private final Charset legacy;
    private final CharsetDecoder utf8 = StandardCharsets.UTF_8.newDecoder();
    private long firstLegacyLine;

    public TextLines(Path file) throws IOException {
        this(file, null);
    }

    /** The encoding is that of lines which are not UTF-8. */
    public TextLines(Path file, @Nullable Charset encoding) throws IOException {
        legacy = encoding == null ? LEGACY : encoding;
        in = InputFiles.open(file);
        scanner = new LineScanner(in, file.toString());
    }

    @Nullable
    public Line next() throws IOException {
        if (!scanner.nextLine()) {
            return null;
        }
        scanner.rewind();
        String text = decode();
        for (int i = 0; i < text.length(); i++) {
            // DOS programs end a file with Ctrl-Z.
            if (text.charAt(i) < ' ' && text.charAt(i) != '\t' && !text.equals("\u001A")) {
                throw scanner.fault(Faults.BINARY);
            }
        }
        return new Line(scanner.lineNumber(), tidy(text));
    }

    /** Drops the invisible marks that editors leave, and makes a no-break space an ordinary one. */
    public static String tidy(String text) {
        return text.replace('\u00A0', ' ').replace("\uFEFF", "").replace("\u001A", "");
    }

    /** The first line that was not UTF-8, or 0. */
    public long firstLegacyLine() {
        return firstLegacyLine;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    private String decode() {
        try {
            return utf8.decode(scanner.restBytes()).toString();
        } catch (CharacterCodingException notUtf8) {
            firstLegacyLine = firstLegacyLine == 0 ? scanner.lineNumber() : firstLegacyLine;
            return legacy.decode(scanner.restBytes()).toString();
        }
    }
}
