package dev.hopstream.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hopstream.cli.commands.AllCommands;
import dev.hopstream.ringbuffer.Hopstream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Field;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

class ReleaseIT {
    @TempDir
    Path folder;

    /** A comment after a line that prints gives what it prints. */
    @ParameterizedTest
    @ValueSource(strings = {"docs/guide.md", "docs/library.md"})
    void compilesAndRunsTheExamples(String page) throws IOException {

        String jars = Path.of("target/dist/lib").toAbsolutePath() + "/*";
        List<MatchResult> examples = Pattern.compile("(?s)```java\n(.*?)```")
                .matcher(Files.readString(Path.of("..", page)))
                .results()
                .toList();

        assertThat(examples).isNotEmpty().allSatisfy(example -> {
            Files.writeString(folder.resolve("Example.java"), example.group(1));
            String printed = Pattern.compile("println.*; // (.*\n)")
                    .matcher(example.group(1))
                    .results()
                    .map(line -> line.group(1))
                    .collect(Collectors.joining());
            try (Child child = new Child(Child.java("-cp", jars, "Example.java").directory(folder.toFile()))) {
                assertThat(child.finish()).isEqualTo(new Result(0, printed, ""));
            }
        });
    }

    @Test
    void runsTheService() throws IOException {

        try (Child child = new Child(
                Child.java("-cp", "target/dist/lib/*", "../examples/Degrees.java", "../examples/friends.csv"))) {
            assertThat(child.finish())
                    .isEqualTo(new Result(0, "dev - cho - ben - ana\nnone within 6\nno such user\n", ""));
        }
    }

    @Test
    void readsALogThatTheLibraryRecorded() {
        Path log = folder.resolve("log");
        try (Hopstream engine =
                Hopstream.builder().edge(1, 2).log(log).sync(true).build()) {
            engine.query(1, 2);
            assertThat(engine.endBatch()).containsExactly(1);
            engine.add(2, 3);
        }
        assertThat(Result.of("", "log", "dump", log)).isEqualTo(new Result(0, "1 2\nS\nQ 1 2\nF\nA 2 3\nF\n", ""));
        assertThatThrownBy(Hopstream.builder().log(log)::build)
                .isInstanceOf(UncheckedIOException.class)
                .hasCauseInstanceOf(FileAlreadyExistsException.class);
    }

    @Test
    void refusesToGoOnAfterItsLogHasFailed() throws IOException {
        try (Hopstream engine =
                Hopstream.builder().log(folder.resolve("log")).sync(true).build()) {
            Files.delete(folder.resolve("log"));
            assertThatThrownBy(engine::endBatch).isInstanceOf(UncheckedIOException.class);
            assertThatThrownBy(() -> engine.query(1, 2)).isInstanceOf(IllegalStateException.class);
        }
    }

    @Test
    void runsFromTheUnpackedArchive() throws IOException {
        String script =
                "tar -xzf target/hopstream-*.tar.gz -C \"$0\" && cd \"$0\"/hopstream-* && bin/hopstream < examples/contest.txt"
                        + " && grep -q -e --from-batch share/bash-completion/completions/hopstream";
        ProcessBuilder builder = Child.builder().command("sh", "-c", script, folder.toString());
        // Given any option, the launcher makes no class archive. That takes seconds, and has a test of its own.
        builder.environment().put("JAVA_OPTS", "-Xshare:auto");
        try (Child child = new Child(builder)) {
            assertThat(child.finish()).isEqualTo(new Result(0, "R\n2\n3\n-1\n2\n4\n", ""));
        }
    }

    @Test
    void givesEachCommandItsOwnExample() {
        assertThat(descendants(new CommandLine(new AllCommands())))
                .allSatisfy(command -> assertThat(command.getUsageMessage().split("Example:", -1)[1])
                        .contains(command.getCommandSpec().qualifiedName()));
    }

    /** The JVM lists methods in no fixed order, so an option on one makes the completion script differ by build. */
    @Test
    void bindsEveryOptionToAField() {
        assertThat(descendants(new CommandLine(new AllCommands()))
                        .flatMap(command -> command.getCommandSpec().options().stream()))
                .isNotEmpty()
                .allSatisfy(option -> assertThat(option.userObject()).isInstanceOf(Field.class));
    }

    private static Stream<CommandLine> descendants(CommandLine command) {
        return Stream.concat(
                Stream.of(command), command.getSubcommands().values().stream().flatMap(ReleaseIT::descendants));
    }

    /** The first launches race to make the archive. It is then damaged, and lastly there is nowhere to put one. */
    @Test
    void startsInSilenceWhateverTheStateOfItsClassArchive() throws IOException {
        String script = """
                set -e
                mkdir "$0/copy" && cp -R target/dist/bin target/dist/lib "$0/copy" && cd "$0"
                ask() { printf '1 2\\nS\\nQ 1 2\\nF\\n' | copy/bin/hopstream | tail -n 1; }
                ask & ask && wait
                ls copy/cache | sed 's/^[0-9]*//'
                (export JAVA_OPTS='-Xshare:on -Xlog:class+load:file=loaded' && ask)
                grep -c 'cli.Main source: shared' loaded
                for archive in copy/cache/*.jsa; do rm -f "$archive" && echo stale > "$archive"; done
                ask
                rm -r copy/cache && touch copy/cache
                export XDG_CACHE_HOME=copy/cache && ask
                """;
        try (Child child = new Child(Child.builder().command("sh", "-c", script, folder.toString()))) {
            assertThat(child.finish()).isEqualTo(new Result(0, "1\n1\n.jsa\n1\n1\n1\n1\n", ""));
        }
    }
}
