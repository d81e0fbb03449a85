package dev.hopstream.server.resp;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntSupplier;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CommandReaderTest {
    private static final CommandLimits SMALL = new CommandLimits(4, 24, 48);

    @Property(seed = "1", tries = 500)
    void givesTheSameCommandsAndFaultHoweverTheBytesAreSplit(@ForAll("streams") String bytes, @ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<List<String>> whole = read(bytes, SMALL, bytes::length);
        assertThat(read(bytes, SMALL, () -> 1)).isEqualTo(whole);
        assertThat(read(bytes, SMALL, () -> random.nextInt(1, 20))).isEqualTo(whole);
    }

    @Provide
    Arbitrary<String> streams() {
        Arbitrary<String> sound = Arbitraries.of(
                "*1\r\n$4\r\nPING\r\n",
                "*2\r\n$0\r\n\r\n$4\r\n\r\n*$\r\n",
                "*0\r\n",
                "*-1\r\n",
                "\r\n",
                "a 'b c' \"\\x00\"\n");
        Arbitrary<String> noise =
                Arbitraries.strings().withChars("*$-019\r\n\"' a\\\377").ofMaxLength(30);
        return Arbitraries.oneOf(sound, sound, sound, noise, sound.map(text -> text.substring(0, text.length() / 2)))
                .list()
                .ofMaxSize(12)
                .map(parts -> String.join("", parts));
    }

    @Test
    void readsArraysAndInlineCommandsWithTheirQuoting() {
        assertThat(read(
                        "*2\r\n$0\r\n\r\n$2\r\n\r\n\r\n\r\n a 'b\\' c' \"\\x41\\n\\\"\"\r\n",
                        CommandLimits.USUAL,
                        () -> 3))
                .containsExactly(List.of("", "\r\n"), List.of("a", "b' c", "A\n\""));
    }

    @ParameterizedTest
    @ValueSource(strings = {"'", "\""})
    void aLongQuotedWordDoesNotOverflowTheStack(String quote) {
        assertThat(read(quote + ("a\\" + quote).repeat(20_000) + quote + "\n", CommandLimits.USUAL, () -> 1 << 16))
                .containsExactly(List.of(("a" + quote).repeat(20_000)));
    }

    @Test
    void allocatesNothingForADeclaredLength() throws BrokenFraming {
        CommandReader reader = new CommandReader();
        reader.add(ByteBuffer.wrap("*100000\r\n$65536\r\n".getBytes(ISO_8859_1)));
        assertThat(reader.next(CommandLimits.USUAL)).isNull();
        assertThat(reader.heldBytes()).isLessThan(100);
    }

    /** A fault's message stands last, as if it were a command. */
    private static List<List<String>> read(String text, CommandLimits limits, IntSupplier pieceSizes) {
        byte[] bytes = text.getBytes(ISO_8859_1);
        CommandReader reader = new CommandReader();
        List<List<String>> commands = new ArrayList<>();
        try {
            for (int at = 0; at < bytes.length; ) {
                int size = Math.min(pieceSizes.getAsInt(), bytes.length - at);
                reader.add(ByteBuffer.wrap(bytes, at, size));
                at += size;
                for (Words words = reader.next(limits); words != null; words = reader.next(limits)) {
                    commands.add(words.toList().stream()
                            .map(word -> new String(word, ISO_8859_1))
                            .toList());
                }
            }
        } catch (BrokenFraming fault) {
            commands.add(List.of(String.valueOf(fault.getMessage())));
        }
        return commands;
    }
}
