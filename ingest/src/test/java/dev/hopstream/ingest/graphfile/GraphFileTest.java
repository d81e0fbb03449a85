package dev.hopstream.ingest.graphfile;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.hopstream.ringbuffer.feedback.BadInputException;
import dev.hopstream.testkit.FreshFile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class GraphFileTest {
    private final List<String> warnings = new ArrayList<>();
    private Path file;
    private ReadOptions options = ReadOptions.NONE;

    @BeforeEach
    void chooseFile(@TempDir Path folder) {
        file = folder.resolve("graph");
    }

    static Stream<Arguments> files() {
        return Stream.of(
                arguments("# from a to b\n1\t2\n2\t3\n", "1>2 2>3"),
                arguments("1 -> 2\n2 -> 3\n", "1>2 2>3"),
                arguments("1\t2\n2 3\n3\t4\n4\t5\n", "1>2 2>3 3>4 4>5"),
                arguments("% asym\n% 2 3 3\n1 2 1 99\n2 3 1 98\n", "1>2 2>3"),
                arguments("% sym unweighted\n1 2\n", "1>2 2>1"),
                arguments("1 2 0,5\n2 3 1,5\n", "1>2 2>3"),
                arguments("Roads from A to B\nnode1 node2\n1 2\n2 3\n", "1>2 2>3"),
                arguments("Report 2024,,\n,,\na,b,w\n 1.0 , 2.0,7\n,,\n\"2\",3,\"x\n4,5\"\n", "1>2 2>3"),
                arguments("sep=;\nweight;DST;Src\n0,5;2;1\n1;3,0;2\n", "1>2 2>3"),
                arguments("Source,Target,Type\n1,2,Undirected\n2,3,Directed\n", "1>2 2>1 2>3"),
                arguments("id,From Node,to_node_id\n1,10,20\n", "10>20"),
                arguments("ann,bob\nbob,cy\n101,102\n", "ann>bob bob>cy 101>102"),
                arguments("ann,bob\n1,2\nbob,cy\n", "ann>bob 1>2 bob>cy"),
                arguments("a b {'w': 1, \"c\": 2}\nb c {}\n", "a>b b>c"),
                arguments("1 2 {\"w\": 1, \"c\": 2}\n2 3 {}\n", "1>2 2>3"),
                arguments("ann bob 0,5\nbob cy 1,5\n", "ann>bob bob>cy"),
                arguments("to_station,from_station\nb,a\nc,b\n", "a>b b>c"),
                arguments("to from\n2 1\n", "1>2"),
                arguments("Zoë;C# dev\n\"a;\"\"b\"\"\";Zoë\n", "Zoë>C# dev a;\"b\">Zoë"),
                arguments("Friends\nTO\tFROM\nAnn Lee\tBo\n# note\n12.0\tBo\n", "Bo>Ann Lee Bo>12"),
                arguments("source,target\n#java,#jvm\n", "#java>#jvm"),
                arguments("a b\n\"c d\"  a 2.5\n", "a>b c d>a"),
                arguments("99999999999 1\n", "99999999999>1"),
                arguments(
                        "%%MatrixMarket matrix coordinate real general\n%\n4000000000 9 1\n1 2 0.5\n",
                        "row:1>column:2"),
                arguments("%%MatrixMarket matrix coordinate pattern symmetric\n3 3 1\n2 1\n", "2>1 1>2"),
                arguments("c roads\np sp 3 2\na 1 2 7\nc\na 2 3 1\n", "1>2 2>3"),
                arguments("3 2\n1 1 2 0.5\n2 2 3 4\n", "1>2 2>3"),
                arguments(",0,1\n0,10,20\n1,20,30\n", "10>20 20>30"),
                arguments("# Undirected graph: g.txt\n5\t6\n", "5>6 6>5"),
                arguments("\"a\" \"b\"\n\"1\" 7 8\n\"2\" 8 9\n", "7>8 8>9"),
                arguments("from,to\n2e+05,7.000e+00\n", "200000>7"),
                arguments("n,src,destination\n1,7,8\n", "7>8"),
                arguments(":END_ID(Film),role,:START_ID(Actor)\n1,x,1\n", "Actor:1>Film:1"),
                arguments("at|Tag.id|Tag.id\n5|90000000000|2\n", "90000000000>2"),
                arguments("192.168.100.200 192.168.100.201\n", "192.168.100.200>192.168.100.201"),
                arguments("sep=:\nann:bob\n", "ann>bob"),
                arguments("% asym dynamic\n1 2 -1 9\n1 2 +1 5\n2 3 +1 6\n", "2>3"),
                arguments("% asym signed\n1 2 -1 9\n", "1>2"),
                arguments("% bip\n1 1\n", "left:1>right:1 right:1>left:1"),
                arguments("p max 2 1\nn 1 s\nn 2 t\na 1 2 5\n", "1>2"),
                arguments("p td 2 1\n1 2\n", "1>2 2>1"),
                arguments("source,target\n", ""));
    }

    @ParameterizedTest
    @MethodSource("files")
    void readsTheSameGraphHoweverTheFileWasSaved(String text, String edges) throws IOException {
        for (byte[] bytes : List.of(
                text.getBytes(UTF_8),
                text.stripTrailing().getBytes(ISO_8859_1),
                ("\uFEFF" + text.replace("\n", "\r\n\r\n")).getBytes(UTF_8),
                ("\uFEFF" + text.replace("\n", "\r\n")).getBytes(UTF_16LE),
                text.getBytes(UTF_16LE),
                text.replace("\n", " \r").getBytes(UTF_8),
                gzip(text.getBytes(UTF_16)))) {
            assertThat(read(bytes)).isEqualTo(edges);
        }
    }

    static Stream<Arguments> brokenFiles() {
        return Stream.of(
                arguments("1 2\n3\n4 5\n", "line 2: an edge needs two vertices"),
                arguments("1\t2\t9\n\t3\t9\n4\t5\t9\n5\t6\t9\n", "line 2: an edge needs two vertices"),
                arguments("source,target\n1,2\n\n,3\n", "line 4: an edge needs two vertices"),
                arguments("#N/A,2\n2,3\n", "line 1: '#N/A' is a spreadsheet's error"),
                arguments("1 2\n#REF! 3\n4 5\n", "line 2: '#REF!' is a spreadsheet's error"),
                arguments("(1, 2)\n(2, 3)\n", "line 1: '(1' is not an id"),
                arguments("0,1,0\n0,0,1\n1,0,0\n", "line 1: this looks like an adjacency matrix"),
                arguments("1 2\n2 3\nQ 1 3\nF\n", "line 4: this looks like a recording"),
                arguments("-1 2\n2 3\n", "line 1: '-1' is negative"),
                arguments("1;2\n1.000;3\n", "line 2: '1.000' is not an id"),
                arguments("1,2\n".repeat(30) + "Total,30\n", "line 31: 'Total' is not an id"),
                arguments("from,to\nLee, Ann,Bo\n", "line 2: this row has 3 fields, not 2"),
                arguments("from,to\na,b\n\"c,d\ne,f\n", "line 3: a quoted field is not closed"),
                arguments("9 12\n" + "1 2\n".repeat(12), "line 1: this may be an edge or the graph's size"),
                arguments("% asym\n% 3 3 3\n1 2\n", "line 3: the file ends after 1 of the 3"),
                arguments(
                        "%%MatrixMarket matrix coordinate pattern general\n3 3 2\n1 2\n",
                        "line 3: the file ends after 1 of the 2"),
                arguments(
                        "%%MatrixMarket matrix array real general\n1 1\n1\n",
                        "line 1: only Matrix Market's coordinate"),
                arguments("p sp 2 1\na 1 2 1\na 2 1 1\n", "line 3: there are more edges"),
                arguments("p sp 2 1\na 1 3 1\n", "line 2: a vertex must be a whole number from 1 to 2"),
                arguments("2 1\n1 1 2 -4\n", "line 2: the weight '-4' is negative"),
                arguments("\177ELF\0\0", "line 1: this is binary"));
    }

    @ParameterizedTest
    @MethodSource("brokenFiles")
    void namesTheFileTheLineAndTheCause(String text, String message) {
        assertThatThrownBy(() -> read(text.getBytes(UTF_8)))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith(file + ", " + message);
    }

    @Test
    void refusesAGzipCutAnywhere() throws IOException {
        byte[] whole = gzip("1 2\n2 3\n".getBytes(UTF_8));
        for (int length = 2; length < whole.length; length++) {
            byte[] cut = Arrays.copyOf(whole, length);
            assertThatThrownBy(() -> read(cut))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining("truncated");
        }
    }

    @Test
    void warnsWhenItHasToGuess() throws IOException {
        assertThat(read("1 x\n1 2\n2 3\n".getBytes(UTF_8))).isEqualTo("1>x 1>2 2>3");
        assertThat(read("a,é\n".getBytes(ISO_8859_1))).isEqualTo("a>é");
        assertThat(read("the cat\nfrom to\nto be\n".getBytes(UTF_8))).isEqualTo("to>be");
        assertThat(read("one,other\na,b\nb,c\n".getBytes(UTF_8))).isEqualTo("one>other a>b b>c");
        assertThat(String.join("\n", warnings))
                .contains("taken for a title", "if it is a header", "line 1: 'x' is not an id", "Windows-1252");
    }

    @Test
    void readsMetisOnlyWhereItsCountsProveIt() throws IOException {
        assertThat(read("% weights\n4 2 1\n2 9\n1 9 4 7\n\n2 7\n".getBytes(UTF_8)))
                .isEqualTo("1>2 2>1 2>4 4>2");
        assertThat(read("2 1 100\n5 2\n6 1\n".getBytes(UTF_8))).isEqualTo("1>2 2>1");
        String hub =
                IntStream.rangeClosed(2, 20_001).mapToObj(Integer::toString).collect(Collectors.joining(" "));
        assertThat(read(("20001 20000\n" + hub + "\n" + "1\n".repeat(20_000)).getBytes(UTF_8)))
                .contains("1>20001", "20001>1");
        assertThat(read("3 1\n2 3\n1 3\n".getBytes(UTF_8))).isEqualTo("3>1 2>3 1>3");
        assertThat(read("5 3\n2 3\n1 3\n1 2\n".getBytes(UTF_8))).isEqualTo("5>3 2>3 1>3 1>2");
    }

    @Test
    void refusesASecondGzipMemberCutAnywhere() throws IOException {
        byte[] member = gzip("1 2\n".getBytes(UTF_8));
        byte[] both =
                ByteBuffer.allocate(2 * member.length).put(member).put(member).array();
        assertThat(read(both)).isEqualTo("1>2 1>2");
        for (int length = member.length + 1; length < both.length; length++) {
            byte[] cut = Arrays.copyOf(both, length);
            assertThatThrownBy(() -> read(cut)).hasMessageContaining("truncated");
        }
    }

    @Test
    void leavesARecordingToItsOwnReader() throws IOException {
        for (int edges : new int[] {0, 1000}) {
            Files.writeString(file, "1 2\n".repeat(edges) + "S\nQ 1 2\n");
            assertThat(GraphFile.read(file, options, warnings::add)).isEmpty();
        }
    }

    @Test
    void givesOnlyResultsOrClearErrorsOnMangledFiles() throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        List<String> samples = files().map(sample -> (String) sample.get()[0]).toList();
        byte[] alphabet = "0129 \t\r\n,;\"#%.-+|:/eSpac\0ÿ".getBytes(ISO_8859_1);
        int refused = 0;
        for (int round = 0; round < 4000; round++) {
            options = new ReadOptions(
                    round % 13 == 0 ? List.of("2", "to") : List.of(),
                    null,
                    round % 17 == 0 ? Boolean.valueOf(round % 2 == 0) : null,
                    round % 19 == 0,
                    round % 23 == 0,
                    false,
                    round % 29 == 0 ? "1" : null,
                    null,
                    round % 5 == 0 ? "3" : null,
                    round % 3 == 0,
                    null,
                    false,
                    false);
            byte[] bytes = samples.get(round % samples.size()).getBytes(round % 7 == 0 ? UTF_16 : UTF_8);
            bytes = round % 11 == 0 ? gzip(bytes) : bytes;
            for (int changes = random.nextInt(4); changes >= 0; changes--) {
                bytes[random.nextInt(bytes.length)] = alphabet[random.nextInt(alphabet.length)];
            }
            FreshFile.write(file, random.nextBoolean() ? bytes : Arrays.copyOf(bytes, random.nextInt(bytes.length)));
            try {
                GraphFile.read(file, options, warnings::add);
            } catch (BadInputException e) {
                assertThat(e).hasMessageStartingWith(file.toString());
                refused++;
            }
        }
        assertThat(refused).isBetween(400, 3600);
    }

    private String read(byte[] bytes) throws IOException {
        GraphFile graph = GraphFile.read(FreshFile.write(file, bytes), options, warnings::add)
                .orElseThrow();
        List<String> edges = new ArrayList<>();
        graph.edges()
                .forEach((from, to) ->
                        edges.add(graph.names().name(from) + ">" + graph.names().name(to)));
        return String.join(" ", edges);
    }

    private static byte[] gzip(byte[] bytes) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        }
        return packed.toByteArray();
    }
}
