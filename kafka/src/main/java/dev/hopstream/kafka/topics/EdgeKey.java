package dev.hopstream.kafka.topics;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hopstream.ingest.text.Ids;
import dev.hopstream.ingest.text.LineScanner;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An edge's key. Compaction goes by the bytes, so each edge has exactly one spelling. */
public record EdgeKey(String from, String to) {
    private static final int MAX_NAME_BYTES = 16_000;

    /** Empty if the key is spelled in any other way. */
    public static Optional<EdgeKey> parse(byte @Nullable [] key, boolean hasNames) {
        String text = key == null ? "" : new String(key, UTF_8);
        int gap = text.indexOf(hasNames ? '\t' : ' ');
        if (gap < 0) {
            return Optional.empty();
        }
        EdgeKey edge = new EdgeKey(text.substring(0, gap), text.substring(gap + 1));
        boolean isCanonical = hasNames
                ? isName(edge.from) && isName(edge.to) && Arrays.equals(edge.bytes(true), key)
                : isId(edge.from) && isId(edge.to);
        return isCanonical ? Optional.of(edge) : Optional.empty();
    }

    public static String rule(boolean hasNames) {
        return hasNames
                ? "two names and one tab, in UTF-8 with composed accents, each of at most " + MAX_NAME_BYTES
                        + " bytes and with no control character"
                : "two ids and one space, with no leading zeros; names need --names";
    }

    public static boolean isName(String name) {
        return !name.isEmpty()
                && name.chars().noneMatch(letter -> letter < ' ')
                && Normalizer.isNormalized(name, Normalizer.Form.NFC)
                && name.getBytes(UTF_8).length <= MAX_NAME_BYTES;
    }

    public byte[] bytes(boolean hasNames) {
        return (from + (hasNames ? '\t' : ' ') + to).getBytes(UTF_8);
    }

    private static boolean isId(String text) {
        long id = Ids.parse(text);
        return id != LineScanner.NOT_AN_ID && Long.toString(id).equals(text);
    }
}
