package dev.hopstream.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.testkit.SharedCases;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Weights in graph files, and the questions about them. In a file's text, a tilde stands for a line end. */
class WeightedFilesTest {
    private static final String ROADS = "from,to,minutes~a,b,0.1~b,c,0.2~a,c,0.35~a,c,9~c,d,2";

    @TempDir
    Path folder;

    @Test
    void readsEachSharedFileRightlyOrSaysWhatIsWrong() throws IOException {
        List<String> rows =
                SharedCases.text("weighted/expected.tsv").lines().skip(1).toList();
        assertThat(rows).isNotEmpty().allSatisfy(line -> {
            String[] row = line.split("\t", -1);
            Result result = run("", "path", SharedCases.file("weighted/" + row[0]), row[1].replace("'", ""));
            if (row[3].equals("read") || result.status() == 0) {
                assertThat(result.out()).as(line).startsWith("distance: " + row[2] + "\n");
            } else {
                assertThat(result.status()).as(line).isEqualTo(3);
                assertThat(result.err())
                        .as(line)
                        .contains(row[3].equals("doubt") ? " --" : row[3].replace("name ", ""));
            }
        });
    }

    @Test
    void findsTheKnownFiguresForRome() {
        Path rome = SharedCases.file("formats/rome99.gr");
        assertThat(run("", "path", rome, "2958 1278 --weighted").out()).startsWith("distance: 24831\n");
        assertThat(run("", "distances", rome, "--from 2958 --max-depth 5000 --weighted")
                        .out())
                .hasLineCount(12);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '§', quoteCharacter = '`', textBlock = """
        weight,u,v~2,1,2~3,2,3~9,1,3 § --weighted § 5
        id,from,to,score~7,1,2,2~8,2,3,3~9,1,3,9 § --weighted § 5
        from,to,km,minutes~1,2,2,1~2,3,3,1~1,3,9,1 § --weight km § 5
        1 2 7 2~2 3 7 3~1 3 7 9 § --weight 4 § 5
        from;to;cost~1;2;1.250~2;3;0,5 § --weighted § 1250.5
        from,to,cost~1,2,"1,250"~2,3,0.5 § --weighted § 1250.5
        from;to;cost~1;2;1,250~2;3;0,5 § --weighted § 1.75
        from,to,cost~1,2,1 250~2,3,1e-3 § --weighted § 1250.001
        from,to,cost~1,2,4e12~2,3,5e9 § --weighted § 4005000000000
        from,to,cost~1,2,1000000000~2,3,999999999 § --weighted § 1999999999
        from,to,cost~1,2,2~2,3,3~1,3,NA § --weighted --missing NA § 5
        from,to,cost~1,2,0.25~2,3,1 § --scale 60 § 75
        source,target,type,weight~2,1,Undirected,2~2,3,Directed,3 § --weighted § 5
        1 3 1 10~1 3 7 30~1 3 2 20 § --weighted --time 4 § 7
        1 3 1 10~1 3 7 30~1 3 2 20 § --weighted --time 4 --as-of 25 § 2
        1 3 1 10~3 1 7 30 § --weighted --time 4 --undirected § 7
        1 3 1 10~3 1 inf 30~1 2 4 5~2 3 4 5 § --weighted --time 4 --undirected § 8
        % sym posweighted~2 1 2 900~3 2 3 800 § --weighted § 5
        1 2 {'a': 'x, y', 'weight': np.float64(2.5)}~2 3 {'b': {'weight': 9}, 'weight': 3} § --weighted § 5.5
        p sp 3 3~a 1 2 2~a 2 3 3~a 1 3 9 § --weighted § 5
        3 3 1~2 2 3 9~1 2 3 3~1 9 2 3 § --weighted § 5
        3 2~1 1 2 2.5~2 2 3 1.25 § --weighted § 3.75
        digraph { edge [weight=2]; { edge [weight=50]; 1 -> 3 } 1 -> 2; 2 -> 3 [weight=3.5] } § --weighted § 5.5
        graph { 3 -- 2 -- 1 [label="4", penwidth=2] } § --weighted § 8
        graph [ edge [ source 2 target 1 value 2 ] edge [ source 2 target 3 value 3 ] ] § --weighted § 5
        <gexf><graph><edges><edge source="1" target="2"/><edge source="2" target="3" weight="4"/></edges></graph></gexf> § --weighted § 5
        <gexf><graph><attributes class="edge"><attribute id="0" title="km"><default>2</default></attribute></attributes><edges><edge source="1" target="2"/><edge source="2" target="3"><attvalues><attvalue for="0" value="3"/></attvalues></edge></edges></graph></gexf> § --weight km § 5
        """)
    void addsUpTheWeightsOfEachFormat(String text, String options, String distance) throws IOException {
        Result result = run("", "path", file(text), "1 3 " + options);
        assertThat(result.out()).as(result.err()).startsWith("distance: " + distance + "\n");
        assertThat(result.err()).doesNotContain("rounded");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '§', quoteCharacter = '`', textBlock = """
        from,to,km,minutes~1,3,2,1 § --weighted § 'km', 'minutes'
        from,to,year~1,3,1999 § --weighted § --weight
        1 3 1082040961~3 4 1082155839 § --weighted § --weight
        1 3~3 4 § --weighted § leave out --weighted
        from,to,weight~1,3,2 § --weight to § holds an end
        from,to,weight~1,3,2~1,4 § --weighted § line 3: this edge has no weight
        from,to,weight~1,3,NaN § --weighted § not a number
        from,to,weight~1,3,-Inf § --weighted § not a number
        from,to,weight~1,3,-0.5 § --weighted § negative
        from,to,weight~1,3,2,5 § --weighted § its weight is in doubt
        from,to,weight~1,3,"1,250" § --weighted § decimals or thousands
        from,to,weight~1,3,5000 § --scale 1000000 § say --scale 100000,
        %%MatrixMarket matrix coordinate pattern general~3 3 1~1 3 § --weighted § no weights
        p sp 3 1~a 1 3 4 2 § --weighted § several values
        p max 3 1~a 1 3 4 § --weighted § capacities
        graph [ edge [ source 1 target 3 km 2 ] edge [ source 1 target 2 ] ] § --weighted § has no weight
        graph [ edge [ source 1 target 3 km 2 ] ] § --weight miles § one of 'km'
        """)
    void refusesWeightsThatAreWrongOrInDoubt(String text, String options, String cause) throws IOException {
        Result result = run("", "path", file(text), "1 3 " + options);
        assertThat(result.status()).as(result.toString()).isEqualTo(3);
        assertThat(result.err().lines().toList()).last().asString().contains(cause);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "from,to,weight~1,3,7",
                "p sp 3 1~a 1 3 7",
                "1 3 {'weight': 7}",
                "digraph { 1 -> 3 [weight=7] }",
                "<graphml><key id='k' for='edge' attr.name='cost'/><graph edgedefault='directed'><edge source='1' target='3'><data key='k'>7</data></edge></graph></graphml>"
            })
    void saysOnceThatWeightsAreNotUsed(String text) throws IOException {
        Result result = run("", "path", file(text), "1 3");
        assertThat(result.out()).startsWith("distance: 1\n");
        assertThat(result.err()).hasLineCount(1).contains("--weighted");
        assertThat(run("", "path", file(text.replace('7', '1')), "1 3").err()).isEmpty();
    }

    @Test
    void saysSoIfItMustRound() throws IOException {
        Result result = run("", "path", file("from,to,km~1,2,1234.56789012~2,3,1"), "1 3 --weight km");
        assertThat(result.out()).startsWith("distance: 1235.56789\n");
        assertThat(result.err()).contains("rounded 1 of its weights to the nearest 0.00001");
    }

    @Test
    void anEngineNamesTheScaleThatWouldDo() throws IOException {
        Result refused = run("", "--graph", file(ROADS), "--weighted");
        assertThat(refused.status()).isEqualTo(3);
        assertThat(refused.err()).hasLineCount(1).contains("say --scale 100,");
        assertThat(run("Q a c\nF\n", "--graph", file(ROADS), "--scale 100").out())
                .isEqualTo("R\n30\n");
    }

    @Test
    void aPathKeepsToItsLimitsInEveryFormat() throws IOException {
        Path roads = file(ROADS);
        assertThat(run("", "path", roads, "a c --weighted --max-depth 0.3").out())
                .isEqualTo("distance: 0.3\na -> b -> c\nweights: 0.1 + 0.2\n");
        assertThat(run("", "path", roads, "a c --weighted --max-depth 0.299").out())
                .isEqualTo("distance: -1 (none within 0.299)\n");
        assertThat(run("", "path", roads, "a c --weighted --without b --format json")
                        .out())
                .isEqualTo("{\"distance\":0.35,\"paths\":[[\"a\",\"c\"]],\"weights\":[0.35]}\n");
        assertThat(run("", "path", roads, "a c --weighted --without a").out()).isEqualTo("distance: -1 (no path)\n");
        assertThat(run("", "path", roads, "a a --weighted").out()).isEqualTo("distance: 0\na\n");
        assertThat(run("", "path", roads, "a c --weighted --format dot").out())
                .contains("\"b\" -> \"c\" [label=\"0.2\"]");
        assertThat(run("", "path", roads, "a c --weighted --all").status()).isEqualTo(2);
        assertThat(run("", "path", roads, "a c --max-depth 0.3").status()).isEqualTo(2);
    }

    @Test
    void statsCountOnlyTheLightestOfParallelEdges() throws IOException {
        assertThat(run("", "stats", file(ROADS), "--weighted --format json").out())
                .contains("\"edges\":4,", "\"least_weight\":0.1,\"greatest_weight\":2,\"total_weight\":2.65,");
    }

    /** Weights of nine digits make totals that an engine cannot give. */
    @ParameterizedTest
    @CsvSource({
        "1000, 1000000, 30",
        "1000000000, 20000000, 30",
        "1000000000, 4000000, 30",
        "1000000000, 1000000000, 1600"
    })
    void distancesAgreeWithAPlainSearch(int heaviest, long limit, int pairCount) throws IOException {
        int vertices = 40;
        long none = Long.MAX_VALUE / 2;
        SplittableRandom random = new SplittableRandom(limit);
        long[][] least = new long[vertices][vertices];
        StringBuilder edges = new StringBuilder("from,to,weight");
        for (int from = 0; from < vertices; from++) {
            Arrays.fill(least[from], none);
            least[from][from] = 0;
            for (int to : random.ints(2, 0, vertices).toArray()) {
                int weight = random.nextInt(heaviest);
                least[from][to] = Math.min(least[from][to], weight);
                edges.append("~" + from + "," + to + "," + BigDecimal.valueOf(weight, 2));
            }
        }
        for (int via = 0; via < vertices; via++) {
            for (long[] row : least) {
                for (int to = 0; to < vertices; to++) {
                    row[to] = Math.min(row[to], row[via] + least[via][to]);
                }
            }
        }
        StringBuilder pairs = new StringBuilder("from,to\n");
        for (int pair = 0; pair < pairCount; pair++) {
            pairs.append(random.nextInt(vertices) + "," + random.nextInt(vertices) + "\n");
        }
        Path graph = file(edges.toString());

        for (String form : List.of("-", "- --paths", "--from 0")) {
            boolean isList = form.equals("--from 0");
            List<String> rows = run(pairs.toString(), "distances", graph, form + " --weighted --max-depth " + limit)
                    .out()
                    .lines()
                    .skip(1)
                    .toList();
            assertThat(rows)
                    .hasSize(
                            isList
                                    ? (int) Arrays.stream(least[0])
                                            .filter(total -> total <= 100 * limit)
                                            .count()
                                    : pairCount);
            assertThat(rows).allSatisfy(row -> {
                String[] cells = ((isList ? "0," : "") + row).split(",", -1);
                long total = least[Integer.parseInt(cells[0])][Integer.parseInt(cells[1])];
                assertThat(new BigDecimal(cells[2]))
                        .isEqualByComparingTo(BigDecimal.valueOf(total > 100 * limit ? -100 : total, 2));
            });
        }
    }

    @Test
    void anExportReadsBackWithItsWeightsAndTimes() throws IOException {
        Path rows = file("from,to,at,km~1,2,2024-01-01,3~1,2,2024-01-03,8~2,3,,4~2,3,,6~1,3,2024-01-02,20");
        String exported = run("", "export", rows, "--time at --weighted").out();
        assertThat(exported)
                .isEqualTo("from,to,weight,time\n1,2,8,2024-01-03T00:00:00Z\n1,3,20,2024-01-02T00:00:00Z\n2,3,4,\n");
        assertThat(run("", "export", file(exported), "--weighted").out()).isEqualTo(exported);
        assertThat(run("Q 1 3\nF\n", "--graph", file(exported), "--weighted --window 7d")
                        .out())
                .isEqualTo("R\n12\n");
    }

    @ParameterizedTest
    @CsvSource({"Inf, -1", "9, 9", "2, 2"})
    void theLatestRowCountsForBothWaysOfASymmetricEdge(String weight, int distance) throws IOException {
        Path rows = file("from,to,at,km~1,2,2024-01-01,3~2,1,2024-01-02," + weight);
        assertThat(run("Q 1 2\nQ 2 1\nF\n", "--graph", rows, "--time at --weight km --symmetric")
                        .out())
                .isEqualTo("R\n" + distance + "\n" + distance + "\n");
    }

    @ParameterizedTest
    @CsvSource({"A a b 1.5, false", "A a b -3, false", "A San Jose Lima, true", "A San Jose Lima 4, true"})
    void advisesQuotesOnlyWhereANameMayBeAtFault(String line, boolean advises) {
        Result result = Result.of("S\n" + line + "\nF\n", "--names", "--weighted");
        assertThat(result.status()).isEqualTo(3);
        assertThat(result.err().contains("put quotes")).as(result.err()).isEqualTo(advises);
    }

    @Test
    void recordingsCarryTheirWeights() throws IOException {
        String text = "1 2 4\n2 3 4\nS\nA 1 3 7\nF\n";
        Path log = folder.resolve("run.hlog");
        assertThat(run(text, "--log", log, "--weighted").status()).isZero();
        assertThat(run("", "path", log, "1 3").out()).startsWith("distance: 7\n");
        assertThat(run("Q 1 3\nF\n", "--graph", log, "--threads 1").out()).isEqualTo("R\n7\n");
        assertThat(run("", "path", file(text), "1 3 --weighted --at 0").out()).startsWith("distance: 8\n");
        assertThat(run("", "path", log, "1 3 --scale 10").status()).isEqualTo(2);
    }

    private Path file(String text) throws IOException {
        return Files.writeString(Files.createTempFile(folder, "graph", ""), text.replace('~', '\n') + "\n");
    }

    private static Result run(String input, String first, Path file, String rest) {
        return Result.of(
                input,
                Stream.concat(Stream.of(first, file), Arrays.stream(rest.split(" ", -1)))
                        .toArray());
    }
}
