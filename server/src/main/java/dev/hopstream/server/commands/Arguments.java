package dev.hopstream.server.commands;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hopstream.ingest.text.Faults;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** What follows a command's name. */
record Arguments(List<byte[]> bytes) {
    int size() {
        return bytes.size();
    }

    /** In capitals, as a keyword is compared. */
    String word(int place) {
        return word(bytes.get(place));
    }

    static String word(byte[] argument) {
        return new String(argument, UTF_8).toUpperCase(Locale.ROOT);
    }

    String quoted(int place) {
        return Faults.quote(new String(bytes.get(place), UTF_8));
    }

    long number(int place, long least) throws Refusal {
        String word = word(place);
        if (!word.matches("-?\\d{1,18}") || Long.parseLong(word) < least) {
            throw new Refusal(quoted(place) + " is not a whole number of " + least + " or more");
        }
        return Long.parseLong(word);
    }

    List<String> texts() throws Refusal {
        List<String> texts = new ArrayList<>(size());
        for (byte[] argument : bytes) {
            String text = new String(argument, UTF_8);
            // Decoding puts that character in place of bad bytes, but a name may also have it.
            if (text.indexOf('\uFFFD') >= 0 && !Arrays.equals(text.getBytes(UTF_8), argument)) {
                throw new Refusal("argument " + (texts.size() + 1) + " is not UTF-8");
            }
            texts.add(text);
        }
        return texts;
    }
}
