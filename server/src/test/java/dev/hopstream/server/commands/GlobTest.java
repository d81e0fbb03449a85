package dev.hopstream.server.commands;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GlobTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "*",
                "hop:changes",
                "hop:*",
                "*changes",
                "h?p:*s",
                "***h*o*p*",
                "[a-i]op:*",
                "[i-a]op:*",
                "[^x]op:changes",
                "\\hop:*",
                "hop[\\]:]*",
                "hop:change[s",
                "hop:changes*"
            })
    void matches(String pattern) {
        assertThat(Glob.matches(pattern, "hop:changes")).isTrue();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "hop",
                "hop:changes?",
                "HOP:*",
                "[^h]*",
                "[]*",
                "hop:\\*",
                "\\?op:*",
                "*x*",
                "hop:changes\\",
                "[i-z]*",
                "hop:changes["
            })
    void doesNotMatch(String pattern) {
        assertThat(Glob.matches(pattern, "hop:changes")).isFalse();
    }

    @Test
    void agreesWithARegularExpression() {
        SplittableRandom random = new SplittableRandom(1);
        for (int round = 0; round < 20_000; round++) {
            String pattern = random.ints(random.nextInt(7), 0, 4)
                    .mapToObj(i -> "" + "ab*?".charAt(i))
                    .collect(Collectors.joining());
            String text = random.ints(random.nextInt(6), 0, 2)
                    .mapToObj(i -> "" + "ab".charAt(i))
                    .collect(Collectors.joining());
            assertThat(Glob.matches(pattern, text))
                    .as("%s on %s", pattern, text)
                    .isEqualTo(text.matches(pattern.replace("?", ".").replace("*", ".*")));
        }
    }
}
