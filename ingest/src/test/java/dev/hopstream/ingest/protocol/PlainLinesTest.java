package dev.hopstream.ingest.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.ringbuffer.feedback.BadInputException;
import dev.hopstream.testkit.Texts;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** The quick parser must take only what the general one reads the same way. */
class PlainLinesTest {
    private static final List<String> IDS = List.of(
            "0",
            "7",
            "007",
            "1234567",
            "12345678",
            "123456789",
            "4294967295",
            "4294967296",
            "00000000001",
            "99999999999",
            "",
            "1x",
            "-1");
    private static final List<String> ENDS =
            List.of("\n", "\n", "\n", "\n", "\r\n", "\r", " \n", " 3\n", "\n\n", "\nF\n");

    /** A blank at the start of each line keeps the quick parser off it. */
    @Property(tries = 500, seed = "1")
    void readsAndRefusesTheSameAsTheGeneralParser(@ForAll long seed) throws IOException {
        SplittableRandom random = new SplittableRandom(seed);
        StringBuilder plain = new StringBuilder();
        StringBuilder indented = new StringBuilder();
        for (int i = 0; i < 24; i++) {
            String letter = i < 8 ? "" : "QADq".charAt(random.nextInt(4)) + " ";
            String line = i == 8
                    ? "S\n"
                    : letter + id(random) + " " + id(random)
                            + (random.nextInt(8) > 0 ? "\n" : ENDS.get(random.nextInt(ENDS.size())));
            plain.append(line);
            indented.append(' ').append(line);
        }
        int cut = random.nextInt(2);

        assertThat(read(plain.substring(0, plain.length() - cut)))
                .isEqualTo(read(indented.substring(0, indented.length() - cut)));
    }

    private static String id(SplittableRandom random) {
        return IDS.get(random.nextInt(random.nextInt(40) > 0 ? 7 : IDS.size()));
    }

    private static String read(String text) throws IOException {
        try {
            return Texts.dump(new ProtocolReader(new ByteArrayInputStream(text.getBytes(UTF_8)), "test", null));
        } catch (BadInputException fault) {
            return fault.getMessage();
        }
    }
}
