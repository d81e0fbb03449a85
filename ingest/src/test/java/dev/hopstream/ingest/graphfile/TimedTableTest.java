package dev.hopstream.ingest.graphfile;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hopstream.ingest.time.EdgeHistory;
import dev.hopstream.ringbuffer.state.InitialGraph;
import dev.hopstream.ringbuffer.window.EdgeTimes;
import dev.hopstream.testkit.FreshFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TimedTableTest {
    private static final long SECOND = 1_000_000;

    private final List<String> warnings = new ArrayList<>();

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "from,to,time\n1,2,\n2,3,2024-03-01T09:00:00.000001Z\n",
                "from,to,weight,time\n1,2,7,\n2,3,0.5,2024-03-01T09:00:00.000001Z\n",
                "from\tto\ttime\n1\t2\t\n2\t3\t1709283600000001\n"
            })
    void findsTheTimesThatAHeaderDeclares(String text) throws IOException {
        GraphFile file = read(text, null, false);

        assertThat(at(file, file.history().end(), 10 * SECOND)).isEqualTo("2>3@1709283600000001 1>2");
        assertThat(warnings)
                .filteredOn(warning -> !warning.contains("--weighted"))
                .singleElement()
                .asString()
                .endsWith("took 1 row with an empty time as a permanent edge");
    }

    @Test
    void readsNoTimesUnlessTheyAreBothDeclaredAndNeeded() throws IOException {
        assertThat(read("from,to,time,kind\n1,2,3,4\n", null, false).history()).isNull();
        assertThat(read("source,target,time\n1,2,3\n", null, false).history()).isNull();
        Path file = FreshFile.write(folder.resolve("graph"), "from,to,time\n1,2,soon\n".getBytes(UTF_8));
        assertThat(GraphFile.read(file, ReadOptions.NONE, warnings::add)
                        .orElseThrow()
                        .history())
                .isNull();
    }

    @Test
    void keepsPermanentEdgesLastAtEveryTimeAndInEveryWindow() throws IOException {
        GraphFile file = read("from,to,time\n1,2,\n3,4,5\n5,6,30\n1,2,20\n3,4,\n7,8,10\n1,2,\"\"\n", null, false);
        EdgeHistory history = file.history();

        assertThat(at(file, 0, EdgeHistory.FOREVER)).isEqualTo("1>2 3>4");
        assertThat(at(file, 30 * SECOND, EdgeHistory.FOREVER)).isEqualTo("7>8@10000000 5>6@30000000 1>2 3>4");
        assertThat(at(file, 99 * SECOND, SECOND)).isEqualTo("1>2 3>4");
        assertThat(List.<Object>of(history.size(), history.time(0), history.end()))
                .containsExactly(4, 5 * SECOND, 30 * SECOND);
        assertThat(file.edges().size()).isEqualTo(4);
        assertThat(warnings).singleElement().asString().contains("took 3 rows with an empty time");
    }

    @Test
    void sortsALongHistoryThatHasPermanentEdgesAmongItsRows() throws IOException {
        StringBuilder text = new StringBuilder("from,to,time\n");
        for (int row = 0; row < 5000; row++) {
            text.append(row + ",0," + (row < 300 || row % 2 == 1 ? "" : 100_000 - row) + "\n");
        }

        long[] times = read(text.toString(), null, false)
                .history()
                .edgesAt(100_000 * SECOND, EdgeHistory.FOREVER)
                .times()
                .times();

        assertThat(times).hasSize(5000).isSorted();
    }

    @Test
    void setsNoClockIfEveryEdgeIsPermanent() throws IOException {
        EdgeHistory history = read("from,to,time\na,b,\nb,c,\n", null, false).history();
        InitialGraph graph = history.edgesAt(history.end(), SECOND);

        assertThat(history.size()).isZero();
        assertThat(graph.edges().size()).isEqualTo(2);
        assertThat(graph.times()).isNull();
        assertThat(warnings).singleElement().asString().contains("took 2 rows");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        1,2,/2,3,5           | 3 | 2>3@5000000 1>2
        ,1,2/5,2,3           | 1 | 2>3@5000000 1>2
        a,,b/c,5,d           | 2 | c>d@5000000 a>b
        x,y,when/a,b,/b,c,5  | 3 | b>c@5000000 a>b
        ,user,item/5,1,2     | 1 | 1>2@5000000
        """)
    void tellsAHeaderFromARowWhateverTimesAreEmpty(String lines, String column, String edges) throws IOException {
        assertThat(at(read(lines.replace('/', '\n'), column, false), 5 * SECOND, SECOND))
                .isEqualTo(edges);
    }

    @Test
    void refusesARowThatHasNoCellForItsTimeAndARemovalWithNoTime() {
        assertThatThrownBy(() -> read("from,to,time\n1,2,5\n2,3\n", null, false))
                .hasMessageContaining("line 3: this row ends before column 3");
        assertThatThrownBy(() -> read("% asym dynamic\n1,2,1,5\n1,2,-1,\n", "4", false))
                .hasMessageContaining("needs a time");
    }

    @ParameterizedTest
    @CsvSource({
        "0, 253402300800, 253402300800000000",
        "-62167219200.5, 200000000000, 200000000000000000",
        "150000000000, 200000000000, 200000000000000"
    })
    void takesLargeNumbersForSecondsOnlyIfSomeYearCouldNotBeWrittenAsADate(String first, String last, long end)
            throws IOException {
        String text = "from,to,time\n1,2," + first + "\n2,3," + last + "\n3,4,\n";

        assertThat(read(text, null, false).history().end()).isEqualTo(end);
    }

    @Test
    void suspectsDayNumbersOnlyAmongNumbers() throws IOException {
        read("from,to,time\n1,2,1970-01-01T12:00:00Z\n", null, false);
        read("from,to,time\n1,2,1/1/1970 12:00\n", null, false);
        assertThat(warnings).isEmpty();

        read("from,to,time\n1,2,43200\n2,3,\n", null, false);
        assertThat(warnings).anyMatch(warning -> warning.contains("1 January 1970"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"#a", "%a", "NA", "007", "1.0", "S", "from", "=1+1", "'a", "a b", "a|b", "a {b}", "a\\"})
    void readsABareNameExactly(String name) throws IOException {
        assertReadsBack(name, name);
    }

    @Test
    void readsAQuotedNameExactly() throws IOException {
        List<String> names = new ArrayList<>(List.of(" a", "a ", " ", "\ta\t", "# a", "##", "#N/A", "a\nb", "a\n# b"));
        SplittableRandom random = new SplittableRandom(1);
        String alphabet = "a1 \t\",;#%\\'|{}\u2003";
        while (names.size() < 400) {
            StringBuilder name = new StringBuilder();
            random.ints(1 + random.nextInt(5), 0, alphabet.length()).forEach(i -> name.append(alphabet.charAt(i)));
            names.add(name.toString());
        }
        for (String name : names) {
            assertReadsBack(name, '"' + name.replace("\"", "\"\"") + '"');
        }
    }

    private void assertReadsBack(String name, String cell) throws IOException {
        GraphFile file = read("from,to,time\n" + cell + ",z,1\nz," + cell + ",1\n", null, true);

        assertThat(at(file, SECOND, SECOND)).isEqualTo(name + ">z@1000000 z>" + name + "@1000000");
        assertThat(warnings).isEmpty();
    }

    private GraphFile read(String text, String column, boolean names) throws IOException {
        ReadOptions options = new ReadOptions(
                List.of(), null, null, false, names, false, null, null, column, true, null, false, false);
        return GraphFile.read(FreshFile.write(folder.resolve("graph"), text.getBytes(UTF_8)), options, warnings::add)
                .orElseThrow();
    }

    /** The edges in order, each with its time unless it is permanent. */
    private static String at(GraphFile file, long time, long window) {
        InitialGraph graph = file.history().edgesAt(time, window);
        List<String> edges = new ArrayList<>();
        graph.edges().forEach((from, to) -> {
            long added = graph.times().times()[edges.size()];
            edges.add(file.names().name(from) + ">" + file.names().name(to)
                    + (added == EdgeTimes.PERMANENT ? "" : "@" + added));
        });
        return String.join(" ", edges);
    }
}
