package dev.hopstream.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs each console example of the manual, so that none goes stale. They take turns in one folder, which is that of a {@link CommandHost}. */
@Execution(ExecutionMode.SAME_THREAD)
class ManualIT {
    private static final Pattern EXAMPLE = Pattern.compile("(?s)```console\n(.*?)```");

    /** Such an example starts the launcher itself, or has another program do so. */
    private static final Pattern NEEDS_LAUNCHER = Pattern.compile("\\./hopstream|\\$ python3");

    @TempDir
    static Path folder;

    @TempDir
    static Path call;

    private static Child host;

    @BeforeAll
    static void startHost() throws IOException {
        assertThat(shell("mkdir \"$CALL/parts\" && mkfifo \"$CALL/arguments\" \"$CALL/status\""))
                .isEqualTo(new Result(0, "", ""));
        String classes = Path.of("target/test-classes").toAbsolutePath() + ":"
                + Path.of("target/dist/lib").toAbsolutePath() + "/*";
        host = new Child(Child.java("-cp", classes, CommandHost.class.getName(), call.toString())
                .directory(folder.toFile()));
    }

    @AfterAll
    static void stopHost() {
        host.close();
    }

    @BeforeEach
    void linkToTheCheckout() throws IOException {
        Files.createSymbolicLink(
                folder.resolve("examples"), Path.of("../examples").toAbsolutePath());
        Files.createSymbolicLink(folder.resolve("hopstream"), Child.LAUNCHER);
    }

    @AfterEach
    void emptyTheFolder() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.toList()) {
                Files.delete(file);
            }
        }
    }

    static Stream<Arguments> examples() throws IOException {
        List<Arguments> examples = new ArrayList<>();
        try (Stream<Path> pages = Files.list(Path.of("../docs"))) {
            for (Path page : Stream.concat(
                            Stream.of(Path.of("../README.md")),
                            pages.filter(file -> file.toString().endsWith(".md"))
                                    .sorted())
                    .toList()) {
                EXAMPLE.matcher(Files.readString(page))
                        .results()
                        .forEach(example -> examples.add(arguments(page, example.group(1))));
            }
        }
        return examples.stream();
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("examples")
    void printsWhatTheManualShows(Path page, String example) throws IOException {
        Map<Boolean, String> parts = example.lines()
                .collect(Collectors.partitioningBy(
                        line -> line.startsWith("$ "),
                        Collectors.mapping(line -> line.replaceFirst("^\\$ ", "") + "\n", Collectors.joining())));
        String setUp = NEEDS_LAUNCHER.matcher(example).find() ? "PATH=$PWD:$PATH\n" : CommandHost.SHELL_FUNCTION;

        assertThat(shell(setUp + parts.get(true))).as(page.toString()).isEqualTo(new Result(0, parts.get(false), ""));
    }

    private static Result shell(String script) throws IOException {
        Path file = Files.writeString(call.resolve("script"), script);
        ProcessBuilder builder = Child.builder()
                .directory(folder.toFile())
                .command("sh", "-e", file.toString())
                .redirectErrorStream(true);
        builder.environment().put("CALL", call.toString());
        try (Child child = new Child(builder)) {
            return child.finish();
        }
    }
}
