package dev.hopstream.server.tls;

import dev.hopstream.ringbuffer.feedback.BadInputException;
import dev.hopstream.ringbuffer.feedback.FileFaults;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a file in PEM held when it was read: blocks of Base64 between BEGIN and END lines, with any text round them.
 * It is as lenient about dashes and labels as Netty's reader, since files that Netty takes must keep working.
 *
 * @param text one character for each byte
 */
record PemFile(Path path, String text) {
    static final int MOST_BYTES = 1 << 20;

    private static final Pattern MARKER = Pattern.compile("-BEGIN\\s([^-\\r\\n]*+)-++(?!\\S)|-END\\s[^-\\r\\n]*+-");
    private static final Pattern BASE64 = Pattern.compile("[A-Za-z0-9+/][A-Za-z0-9+/\\s]*+");

    /** @param ended false if the file stops before an END line */
    record Block(String label, String body, boolean ended) {
        /** Empty if the body is not Base64, so that the reader of the bytes words the fault. */
        byte[] bytes() {
            Matcher base64 = BASE64.matcher(body);
            try {
                return Base64.getMimeDecoder().decode(base64.find() ? base64.group() : "");
            } catch (IllegalArgumentException e) {
                return new byte[0];
            }
        }

        /** Leaves out the body, which may be a secret. */
        @Override
        public String toString() {
            return label;
        }
    }

    static PemFile read(Path path) throws IOException {
        FileFaults.requireReadable(path);
        byte[] bytes;
        try (InputStream in = Files.newInputStream(path)) {
            bytes = in.readNBytes(MOST_BYTES + 1);
        }
        if (bytes.length > MOST_BYTES) {
            throw new BadInputException(path + ": over " + (MOST_BYTES >> 20)
                    + " MiB, too large for certificates or a key; check the name");
        }
        return new PemFile(path, new String(bytes, StandardCharsets.ISO_8859_1));
    }

    List<Block> certificates() {
        return blocks("CERTIFICATE").stream()
                .filter(block -> !block.label().contains("REQUEST"))
                .toList();
    }

    List<Block> keys() {
        return blocks("PRIVATE KEY");
    }

    List<Block> blocks(String partOfLabel) {
        List<MatchResult> markers = MARKER.matcher(text).results().toList();
        int lastEnd = markers.size() - 1;
        while (lastEnd >= 0 && markers.get(lastEnd).group(1) != null) {
            lastEnd--;
        }
        List<Block> blocks = new ArrayList<>();
        for (int i = 0; i < markers.size(); i++) {
            String begun = markers.get(i).group(1);
            String label = begun == null ? "" : begun.replaceAll("\\s+", " ");
            if (label.contains(partOfLabel)) {
                int end = i + 1 < markers.size() ? markers.get(i + 1).start() : text.length();
                blocks.add(new Block(label, text.substring(markers.get(i).end(), end), i < lastEnd));
            }
        }
        return blocks;
    }

    BadInputException fault(String what) {
        return new BadInputException(path + ": " + what);
    }

    /** For a file with no block of the kind that is wanted. */
    BadInputException lacks(String kind) {
        if (text.startsWith("\u00FF\u00FE") || text.startsWith("\u00FE\u00FF")) {
            return fault("this is UTF-16; save it as ASCII or UTF-8");
        }
        return fault("no " + kind + " in PEM, which starts with a line like -----BEGIN " + kind.toUpperCase(Locale.ROOT)
                + "-----; check the name, or convert the file to PEM");
    }

    /** Leaves out the text, which may be a secret. */
    @Override
    public String toString() {
        return path.toString();
    }
}
