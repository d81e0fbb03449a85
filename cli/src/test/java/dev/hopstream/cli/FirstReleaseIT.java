package dev.hopstream.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.cli.commands.AllCommands;
import dev.hopstream.ringbuffer.Hopstream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

/** What 0.1.0 offered, written down once. A change that needs this test changed breaks a promise. */
class FirstReleaseIT {
    private static final String CONTEST = "../examples/contest.txt";
    private static final String CSV_COLUMNS =
            "batch,latency_us,parse_us,write_us,search_us,log_us,output_us,wait_us,gc_us,"
                    + "arrival_us,queries,adds,deletes,edges_scanned,costliest_query,costliest_from,costliest_to,costliest_answer,"
                    + "costliest_edges";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"-cp", "--module-path"})
    void runsAProgramThatUsesTheWholeLibrary(String pathOption) throws IOException {
        Path source = Files.copy(Path.of("src/test/resources/release-0.1.0/Client.txt"), folder.resolve("Client.java"));
        List<String> command = new ArrayList<>(List.of(pathOption, libraryJars()));
        if (pathOption.equals("--module-path")) {
            command.addAll(List.of("--add-modules", "dev.hopstream.logs"));
        }
        command.addAll(List.of(source.toString(), folder.resolve("log").toString()));

        try (Child child = new Child(Child.java(command.toArray(String[]::new)))) {
            assertThat(child.finish()).isEqualTo(new Result(0, "[2, -1, 1] true\nrefused\n", ""));
        }
    }

    /** Exact types, since a compiled program links by them. */
    @Test
    void keepsEachSignature() {
        assertThat(Stream.of(Hopstream.class, Hopstream.Builder.class)
                        .flatMap(type -> Arrays.stream(type.getMethods()))
                        .map(method -> method.toString().replace("dev.hopstream.ringbuffer.", "")))
                .contains(
                        "public static Hopstream$Builder Hopstream.builder()",
                        "public void Hopstream.add(long,long)",
                        "public void Hopstream.delete(long,long)",
                        "public void Hopstream.query(long,long)",
                        "public int[] Hopstream.endBatch()",
                        "public void Hopstream.close()",
                        "public Hopstream$Builder Hopstream$Builder.edge(long,long)",
                        "public Hopstream$Builder Hopstream$Builder.threads(int)",
                        "public Hopstream$Builder Hopstream$Builder.log(java.nio.file.Path)",
                        "public Hopstream$Builder Hopstream$Builder.sync(boolean)",
                        "public Hopstream Hopstream$Builder.build()");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        ''        | --graph --undirected --threads --log --resume --sync --profile -h --help -V --version
        run       | --graph --undirected --threads --log --resume --sync --profile
        replay    | --verify --from-batch --to-batch --threads
        log info  | --help
        log check | --help
        log dump  | --help
        path      | --at --undirected --all --limit --max-depth --without --one-sided --format
        explain   | --query --format
        judge     | --init --ops --answers --shrink --budget --timeout
        generate  | --family --vertices --graph --undirected --operations --mix --batch --seed
        profile   | --rerun --against --threads --html --csv --hlog --trace
        roundtrip | --at --undirected --format --icpc
        dijkstra  | --help
        stats     | --at --undirected --format
        """)
    void keepsEachCommandAndFlag(String name, String flags) {
        CommandLine command = new CommandLine(new AllCommands());
        for (String word : name.isEmpty() ? List.<String>of() : List.of(name.split(" "))) {
            command = command.getSubcommands().get(word);
        }

        assertThat(command.getCommandSpec().optionsMap()).containsKeys(flags.split(" "));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        path % 1 3          | distance count paths truncated visited
        explain % --query 1 | query batch version from to recorded distance path added_by
        explain % --query 3 | forward backward vertices depth exhausted
        roundtrip % 1 3     | count there back
        stats %             | vertices edges self_loops directed_density undirected_density dfs_trees
        stats %             | list_bytes matrix_bytes out_degrees in_degrees
        """)
    void keepsEachJsonField(String command, String fields) {
        String json = Result.of("", (Object[]) (command.replace("%", CONTEST) + " --format json").split(" "))
                .out();

        assertThat(fields.split(" ")).allSatisfy(field -> assertThat(json).contains('"' + field + "\":"));
    }

    @Test
    void keepsEachCsvColumnInItsPlace() throws IOException {
        Result.of("S\nF\n", "--profile", folder.resolve("csv"));

        assertThat(Files.readString(folder.resolve("csv"))).startsWith(CSV_COLUMNS);
    }

    /** All that {@code hopstream-logs} may need at run time. */
    private static String libraryJars() throws IOException {
        try (Stream<Path> jars = Files.list(Path.of("target/dist/lib"))) {
            return jars.filter(jar -> jar.getFileName()
                            .toString()
                            .matches("(hopstream-(solver|ringbuffer|logs)|disruptor|fastutil|jspecify)-.*"))
                    .map(Path::toString)
                    .collect(Collectors.joining(File.pathSeparator));
        }
    }
}
