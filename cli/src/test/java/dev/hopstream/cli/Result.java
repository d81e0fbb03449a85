package dev.hopstream.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.cli.console.Console;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.Arrays;

/** What a command did. */
public record Result(int status, String out, String err) {
    /** Runs a command in this process. */
    public static Result of(String input, Object... arguments) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Console console = new Console(new ByteArrayInputStream(input.getBytes(UTF_8)), out, err);
        int status = Main.execute(
                console, Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new));
        return new Result(status, out.toString(UTF_8), err.toString(UTF_8));
    }

    /** What a run that must succeed prints after R. */
    static String answers(String input, Object... arguments) {
        Result result = of(input, arguments);
        assertThat(result.status()).as(result.err()).isZero();
        return result.out().substring("R\n".length());
    }

    static String info(Path log) {
        return of("", "log", "info", log, "--format", "json").out();
    }
}
