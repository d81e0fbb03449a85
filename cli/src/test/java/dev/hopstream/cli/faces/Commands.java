package dev.hopstream.cli.faces;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.cli.Child;
import dev.hopstream.cli.Result;
import java.io.IOException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Runs commands, and notes each for {@link Coverage}. Wherever it takes words, a list stands for its elements. */
final class Commands {
    private Commands() {}

    static List<String> words(Object... parts) {
        return Stream.of(parts)
                .flatMap(part ->
                        part instanceof List<?> list ? words(list.toArray()).stream() : Stream.of(String.valueOf(part)))
                .toList();
    }

    static List<String> when(boolean condition, Object... parts) {
        return condition ? words(parts) : List.of();
    }

    /** Runs one in this process, and requires it to succeed. */
    static Result run(Object... arguments) {
        return feed("", arguments);
    }

    static Result feed(String input, Object... arguments) {
        return expect(0, input, arguments);
    }

    static Result expect(int status, String input, Object... arguments) {
        List<String> words = words(arguments);
        Result result = Result.of(input, words.toArray());
        assertThat(result.status())
                .as("the status of '%s', which printed %.500s%s", String.join(" ", words), result.out(), result.err())
                .isEqualTo(status);
        Coverage.ran(words);
        return result;
    }

    /** Starts one that only a signal can stop, in a process of its own. */
    static Child start(Object... arguments) throws IOException {
        List<String> words = words(arguments);
        ProcessBuilder builder = Child.builder(words.toArray(String[]::new));
        builder.environment().put("JAVA_OPTS", String.join(" ", Child.COMPILER_FLAGS));
        Coverage.ran(words);
        return new Child(builder);
    }

    /** Waits until it says that it is ready, and returns the match. */
    static Matcher awaitNotice(Child child, Pattern ready) throws IOException {
        Child.until(() -> ready.matcher(child.errors()).find() || !child.process.isAlive());
        Matcher notice = ready.matcher(child.errors());
        assertThat(notice.find()).as(child.errors()).isTrue();
        return notice;
    }
}
