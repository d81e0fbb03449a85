package dev.hopstream.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.ringbuffer.Hopstream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Logs that are touched, slips on the command line, and machines set up oddly. */
class MishapsIT {

    private Path folder;
    private Path log;

    @BeforeEach
    void chooseFiles(@TempDir Path temporary) {
        folder = temporary;
        log = folder.resolve("run.hoplog");
    }

    @Test
    void saysWhatToDoAfterALikelyFirstMistake() {
        Result.of("1 2\nS\n", "--log", log);

        assertThat(Result.of("", log).err()).contains("on stdin with '<'");
        assertThat(Result.of("", "repaly").err()).contains("did you mean 'replay'?");
        assertThat(Result.of("", "--thread", "2").err())
                .contains("unknown option '--thread' (did you mean '--threads'?)");
        assertThat(Result.of("from,to\n").err()).contains("--graph");
        assertThat(Result.of("xHOPLOG\n\1\0\0\0").err()).contains("binary data");
        assertThat(Result.of("1 2\n", "--log", log, "--resume").err()).contains("once the graph has come");
        assertThat(Result.of("S\n", "--graph", "../examples/flights.csv").err()).contains("as it has with --graph");
        assertThat(Result.of("", "--log", folder).err()).contains("is a folder");
        assertThat(Result.of("", "--log", log, "--resume", "--names").err())
                .contains("has plain ids")
                .doesNotContain("send batch");
    }

    @Test
    void refusesASecondWriterAfterTheFirstHasCopiedItsOwnFolder() throws IOException {
        try (Hopstream engine = Hopstream.builder().edge(1, 2).log(log).build();
                Stream<Path> files = Files.list(folder)) {
            for (Path file : files.toList()) {
                Files.copy(file, OutputStream.nullOutputStream());
            }
            try (Child second = new Child("--log", log.toString(), "--resume")) {
                assertThat(second.finish().err()).contains("in use");
            }
            engine.query(1, 2);
            assertThat(engine.endBatch()).containsExactly(1);
        }
        assertThat(folder.toFile().list()).containsExactly("run.hoplog");
    }

    @ParameterizedTest
    @ValueSource(strings = {": > $0", "rm $0", "mv $0 $0.1", "cp $0 $0.1; mv $0.1 $0", "echo >> $0"})
    void answersNothingMoreOnceItsLogHasBeenTouched(String touch) throws Exception {
        try (Child child = new Child("--log", log.toString())) {
            child.send("1 2\nS\nQ 1 2\nF\n").receive("R\n1\n");
            new ProcessBuilder("sh", "-c", touch, log.toString()).start().waitFor();

            Result result = child.send("Q 1 2\nF\n").finish();
            assertThat(result.status()).isEqualTo(4);
            assertThat(result.out()).isEmpty();
            assertThat(result.err()).hasLineCount(1).contains("logrotate");
        }
    }

    @Test
    void startsOrResumesFromOneCommandLine() throws IOException {
        Object[] command = {"--log", log, "--resume", "--create"};
        try (Child loading = new Child("--log", log.toString())) {
            Child.until(() -> log.toFile().length() > 0 && loading.process.isAlive());
        }
        assertThat(Result.of("", "--log", log, "--resume").err()).contains("--resume --create");

        assertThat(Result.of("1 2\nS\nA 2 3\nF\n", command).err()).contains("is new");
        assertThat(Result.of("Q 1 3\nF\n", command).out()).isEqualTo("R\n2\n");
        Result withGraph = Result.of("1 2\nS\nQ 1 3\nF\n", command);
        assertThat(withGraph.out()).isEqualTo("R\n2\n");
        assertThat(withGraph.err()).contains("holds 2 batches", "skipped the graph");

        Files.writeString(log, "my notes\n");
        assertThat(Result.of("S\n", command).status()).isEqualTo(3);
        assertThat(log).hasContent("my notes\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"--html", "--csv", "--hlog", "--trace"})
    void replacesOnlyAnEmptyFileOrAnOutputOfItsOwnKind(String option) throws IOException {
        Result.of("S\nF\n", "--log", log);
        Path output = Files.writeString(folder.resolve("output"), "S\nF\n");
        assertThat(Result.of("", "profile", log, option, output).status()).isEqualTo(2);
        assertThat(Result.of("S\n", "--profile", output).status()).isEqualTo(2);
        assertThat(output).hasContent("S\nF\n");

        for (Path allowed : List.of(Files.writeString(output, ""), output, Path.of("/dev/null"))) {
            assertThat(Result.of("", "profile", log, option, allowed).status()).isZero();
        }
    }

    @Test
    void appendsToAProfileOnResuming() throws IOException {
        Path csv = folder.resolve("p.csv");
        Result.of("S\nF\n", "--log", log, "--profile", csv);
        Files.writeString(csv, "2,17", StandardOpenOption.APPEND);
        Result.of("F\n", "--log", log, "--resume", "--profile", csv);

        assertThat(Files.readAllLines(csv))
                .extracting(row -> row.substring(0, row.indexOf(',')))
                .containsExactly("batch", "1", "2");
        assertThat(Result.of("", "profile", log, "--threads", 1).out()).contains("rerun with --threads 1");
    }

    @Test
    void explainsAndJudgesInMemoryThatFollowsTheGraph() throws IOException {
        Path window = folder.resolve("window");
        try (PrintWriter text = new PrintWriter(Files.newBufferedWriter(window))) {
            text.print("S\n");
            for (int i = 0; i < 1_500_000; i++) {
                text.print("A " + i + " " + (i + 1) + "\n"
                        + (i < 1000 ? "" : "D " + (i - 1000) + " " + (i - 999) + "\n") + (i % 500 == 0 ? "F\n" : ""));
            }
            text.print("Q 1499990 1500000\nF\n");
        }

        assertThat(shell("JAVA_OPTS=-Xmx48m $0 explain window --query 1").out()).contains("recomputed: 10");
        assertThat(shell("JAVA_OPTS=-Xmx48m $0 judge window -- $0").out()).contains("all right");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "ulimit -v 3000000;",
                "ulimit -v 2000000;",
                "_JAVA_OPTIONS=-XX:+UseG1GC",
                "LC_ALL= LANG=C.UTF-8 LC_TIME=xx_YY.UTF-8"
            })
    void startsOnAMachineThatIsSetUpOddly(String setting) throws IOException {
        Files.writeString(folder.resolve("graph"), "from,to\nOslo,Zürich\n");

        assertThat(shell(setting + " $0 path graph Oslo \"$(printf 'Z\\303\\274rich')\"")
                        .out())
                .contains("Oslo -> Zürich");
    }

    @ParameterizedTest
    @ValueSource(strings = {"ulimit -v 200000;", "JAVA_OPTS=-Xnonsense"})
    void saysSoWhenJavaCannotStart(String setting) throws IOException {
        Result result = shell(setting + " $0 --version");

        assertThat(result.status()).isEqualTo(4);
        assertThat(result.err()).contains("Java cannot start");
    }

    @Test
    void takesFilesThatAreNamedLikeCommands() throws IOException {
        assertThat(shell("printf 'S\\nF\\n' | $0 --log log --profile profile && $0 log check log")
                        .out())
                .startsWith("R\nok: 1 batch");
    }

    @Test
    void labelsEveryVertexForGraphviz() throws IOException {
        Path graph = Files.writeString(folder.resolve("graph"), "from,to\nOslo,%C3%85land\n");

        assertThat(Result.of("", "path", graph, "Oslo", "%C3%85land", "--format", "dot")
                        .out())
                .contains("\"%C3%85land\" [label=\"%C3%85land\"]");
    }

    private Result shell(String script) throws IOException {
        try (Child child = new Child(Child.builder()
                .directory(folder.toFile())
                .command("sh", "-c", script.replace("$0", "\"$0\""), Child.LAUNCHER.toString()))) {
            return child.finish();
        }
    }
}
