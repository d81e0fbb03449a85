package dev.hopstream.cli.endurance;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Runs Jazzer on each reader at once, in a small heap. A finding is left in {@code target/fuzz}. */
class FuzzCheck {
    private static final String MARKUP = "src/test/resources/markup/web.";

    private static final Map<String, List<String>> SAMPLES = Map.of(
            "Protocol",
            List.of(
                    "../examples/contest.txt",
                    "../replay/src/test/resources/version-2.txt",
                    "../replay/src/test/resources/version-7.txt",
                    "../replay/src/test/resources/version-8.txt"),
            "Xml",
            List.of(MARKUP + "graphml", MARKUP + "gexf"),
            "Gml",
            List.of(MARKUP + "gml"),
            "Dot",
            List.of(MARKUP + "dot"),
            "Packings",
            List.of(),
            "Commands",
            List.of(),
            "KafkaRecords",
            List.of("../examples/contest.txt"),
            "SmallReaders",
            List.of("../examples/trips.csv", "../examples/weighted.txt"),
            "GraphFiles",
            List.of("../examples/flights.csv", "../examples/roads.csv", "../examples/weighted.txt"),
            "Logs",
            List.of(
                    "../replay/src/test/resources/version-1.hoplog",
                    "../replay/src/test/resources/version-2.hoplog",
                    "../replay/src/test/resources/version-7.hoplog",
                    "../replay/src/test/resources/version-8.hoplog"));

    private static final List<String> MORE_GRAPH_FILES = List.of(
            "%%MatrixMarket matrix coordinate pattern general\n2 3 1\n1 2\n",
            "%%MatrixMarket matrix coordinate real symmetric\n2 2 1\n2 1 2.5e-1\n",
            "from,to,weight,time\na,b,0.25,1\na,b,inf,2\nb,a,1000000000,\n",
            "1 2 {'weight': 0.5}\n",
            "p sp 2 1\na 1 2 1\n",
            "% asym dynamic\n% 2 2 2\n1 2 +1 100\n1 2 -1 101\n",
            "3 2 1\n2 1\n1 1 3 1\n2 1\n",
            "from,to,at\n1,2e+05,2020-04-03T14:03:00+02:00\t",
            "\"a\" \"b\"\n\"1\" 7 8\n");

    private static final Map<String, String> WEIGHTED_MARKUP = Map.of(
            "Xml", """
<graphml><key id="w" for="edge" attr.name="weight"><default>1</default></key><graph edgedefault="directed">
<node id="a"/><node id="b"/><edge source="a" target="b"><data key="w">2.5</data></edge></graph></graphml>
""",
            "Gml", "graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 weight 2.5 ] ]\n",
            "Dot", "digraph { edge [weight=0]; a -> b -> c [weight=2.5]; c -> a }\n");

    private static final String COMMANDS = "*2\r\n$4\r\nECHO\r\n$2\r\nhi\r\nHOP.DIST \"a\\x41\\n\" 'b c'\r\n*0\r\n";

    @Test
    void findsOnlyResultsAndClearErrors() throws Exception {
        Map<Path, Process> runs = new HashMap<>();
        try {
            for (String target : System.getProperty("targets", String.join(",", SAMPLES.keySet()))
                    .split(",", -1)) {
                Path folder = Path.of("target/fuzz", target);
                runs.put(folder, start(target, folder));
            }
            runs.values().forEach(process -> process.onExit().join());
        } finally {
            runs.values().forEach(Process::destroyForcibly);
        }

        assertThat(runs).allSatisfy((folder, process) -> {
            assertThat(process.exitValue())
                    .as("see " + folder.resolve("output"))
                    .isZero();
            assertThat(folder.resolve("output"))
                    .content(StandardCharsets.ISO_8859_1)
                    .containsPattern("Done \\d+ runs");
        });
    }

    private static Process start(String target, Path folder) throws IOException {
        Path corpus = Files.createDirectories(folder.resolve("corpus"));
        for (String sample : SAMPLES.get(target)) {
            Files.copy(
                    Path.of(sample),
                    corpus.resolve(Path.of(sample).getFileName()),
                    StandardCopyOption.REPLACE_EXISTING);
        }
        for (String text : target.equals("GraphFiles") ? MORE_GRAPH_FILES : List.<String>of()) {
            Files.writeString(corpus.resolve("sample" + MORE_GRAPH_FILES.indexOf(text)), text);
        }
        for (String packing : target.equals("Packings") ? Packed.FORMATS : List.<String>of()) {
            Files.write(corpus.resolve(packing), Packed.as(packing, "1 2\n2 3\n"));
        }
        if (WEIGHTED_MARKUP.containsKey(target)) {
            Files.writeString(corpus.resolve("weighted"), WEIGHTED_MARKUP.get(target));
        }
        if (target.equals("Commands")) {
            Files.writeString(corpus.resolve("sample"), COMMANDS);
        }
        return new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx256m",
                        "-XX:+UseSerialGC",
                        "-cp",
                        System.getProperty("java.class.path"),
                        "com.code_intelligence.jazzer.Jazzer",
                        "--target_class=" + FuzzTargets.class.getName() + "$" + target,
                        "--instrumentation_includes=dev.hopstream.**",
                        "-max_total_time=" + Integer.getInteger("seconds", 600),
                        "-seed=" + Long.getLong("seed", 1),
                        "-timeout=60",
                        "corpus")
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("output").toFile())
                .start();
    }
}
