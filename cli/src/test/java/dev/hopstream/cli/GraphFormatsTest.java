package dev.hopstream.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.cli.endurance.Packed;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.ValueSource;

class GraphFormatsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"graphml", "gexf", "gml", "dot"})
    void readsMarkupInTheDirectionThatItDeclaresByLabelOrNumber(String format) throws IOException {
        String text = Files.readString(Path.of("src/test/resources/markup/web." + format));
        for (byte[] saved : List.of(
                text.getBytes(StandardCharsets.UTF_8), text.replace('\n', '\r').getBytes(StandardCharsets.UTF_16))) {
            assertThat(path(saved, "oak", "blue tit").out()).contains("oak -> moth -> blue tit");
            assertThat(path(saved, "3", "2").out()).contains("blue tit -> moth");
            assertThat(path(saved, "2", "oak").out()).startsWith("distance: -1");
        }
    }

    @Test
    void readsXmlInTheEncodingThatItDeclaresAndRefusesOtherBytesInOneLine() throws IOException {
        String graph = "<graphml><graph edgedefault='directed'><edge source='a' target='Zürich'/></graph></graphml>";
        byte[] declared = ("<?xml version='1.0' encoding='ISO-8859-1'?>" + graph).getBytes(StandardCharsets.ISO_8859_1);

        assertThat(path(declared, "a", "Zürich").out()).startsWith("distance: 1");
        assertThat(path("\uFEFF" + graph, "a", "Zürich").out()).startsWith("distance: 1");
        assertThat(path("<?xml version='1.0' encoding='none'?>" + graph, "a", "b")
                        .err())
                .contains("encoding none");
        assertThat(path(graph.getBytes(StandardCharsets.ISO_8859_1), "a", "b").err())
                .hasLineCount(1)
                .contains("not in the encoding");
    }

    @Test
    void generatesNoWorkloadWithANameThatWouldBreakALine() throws IOException {
        Path xml = Files.writeString(
                folder.resolve("xml"),
                "<graphml><graph edgedefault='directed'><edge source='a&#13;b' target='c'/></graph></graphml>");
        Path timed = Files.writeString(folder.resolve("timed"), "from,to,at\n\"a\nb\",c,2020-01-05\n");

        assertThat(List.of(
                        Result.of("", "generate", "--graph", xml),
                        Result.of("", "generate", "--graph", timed, "--time", "at")))
                .allMatch(result -> result.status() == 3 && result.err().contains("does not fit on one line"));
    }

    @Test
    void neverTakesTheTimeForAnEnd() throws IOException {
        assertThat(path("to,at\nOslo,2020-01-05\n", "Oslo", "Lima", "--time", "at")
                        .err())
                .contains("two columns");
    }

    @Test
    void refusesMarkupThatIsCutShortOrNestedWithoutEnd() throws IOException {
        for (String text : List.of(
                "digraph { a -> b",
                "graph [ edge [ source 1",
                "<graphml><graph>",
                "digraph " + "{".repeat(9000),
                "graph [ " + "a [ ".repeat(9000),
                "<graphml>" + "<a>".repeat(9000))) {
            assertThat(path(text, "a", "b").status()).as(text).isEqualTo(3);
        }
    }

    @Test
    void saysThatItPassedOverHowArrowsAreDrawn() throws IOException {
        assertThat(path("digraph { a -> b [dir=both] }", "b", "a").err()).contains("dir attribute");
        assertThat(path("digraph { a -> b [dir=forward] }", "a", "b").err()).isEmpty();
    }

    @Test
    void takesAHashInDotForACommentAnywhereOutsideAString() throws IOException {
        String dot = "digraph {\na -> b#note -> c\nb -> \"d#1\"# more\n}\n";

        assertThat(path(dot, "a", "d#1").out()).contains("a -> b -> d#1");
    }

    @Test
    void findsAGraphMlNodeByItsLabelIfItHasNoName() throws IOException {
        String xml = """
 <graphml><key id='l' for='node' attr.name='label'/><key id='n' for='node' attr.name='name'/><graph edgedefault='directed'>
 <node id='1'><data key='n'>Oslo</data><data key='l'>OSL</data></node>
 <node id='2'><data key='l'>Lima</data></node>
 <node id='3'><data key='l'>Oslo</data></node>
 <edge source='1' target='3'/><edge source='3' target='2'/></graph></graphml>""";

        assertThat(path(xml, "Oslo", "Lima").out()).contains("Oslo -> 3 -> Lima");
    }

    @Test
    void readsNoFileThatAnEntityNames() throws IOException {
        Path other = Files.writeString(folder.resolve("other"), "<edge source='a' target='b'/>");
        Result result = path(
                "<!DOCTYPE graphml [<!ENTITY e SYSTEM '" + other.toUri()
                        + "'>]><graphml><graph edgedefault='directed'>&e;</graph></graphml>",
                "a",
                "b");

        assertThat(result.status()).isEqualTo(3);
    }

    @ParameterizedTest
    @FieldSource("dev.hopstream.cli.endurance.Packed#FORMATS")
    void unpacksAFileWholeOrRefusesIt(String format) throws IOException {
        byte[] whole = Packed.as(format, "1 2\n2 3\n");
        assertThat(path(whole, "1", "3").out()).startsWith("distance: 2");
        for (int length = 10; length < Math.min(whole.length, 520); length++) {
            Result cut = path(Arrays.copyOf(whole, length), "1", "3");
            assertThat(cut.status() == 3 || cut.out().startsWith("distance: 2"))
                    .as(length + ": " + cut)
                    .isTrue();
        }

        Result two = path(Packed.as(format, "1 2\n", "2 3\n"), "1", "3");
        assertThat(two.out() + two.err())
                .contains(List.of("zip", "tar").contains(format) ? "unpack it" : "distance: 2");
    }

    @ParameterizedTest
    @CsvSource({
        "2019, 2021, 2020",
        "20190105120000, 20190105130000, 2019-01-05T12:30",
        "1546689600000000, 1546693200000000, 2019-01-05T12:30",
        "1546689600000000000, 1546693200000000000, 2019-01-05T12:30",
        "2019-01-05 12:00:00, 2019-01-05 13:00:00, 2019-01-05T12:30",
        "5 Jan 2019, 5 Mar 2019, 2019-02-01",
        "2016-12-31T23:59:60Z, 2017-01-02T00:00:00Z, 2017-01-01T12:00"
    })
    void readsATimeAndAsOfInTheSameTerms(String early, String late, String between) throws IOException {
        String text = "from,to,at\na,b," + early + "\nb,c," + late + "\n";

        assertThat(path(text, "a", "b", "--time", "at", "--as-of", between).out())
                .startsWith("distance: 1");
        assertThat(path(text, "a", "c", "--time", "at", "--as-of", between).out())
                .startsWith("distance: -1");
    }

    private Result path(String text, String... arguments) throws IOException {
        return path(text.getBytes(StandardCharsets.UTF_8), arguments);
    }

    private Result path(byte[] content, String... arguments) throws IOException {
        return Result.of(
                "",
                Stream.concat(Stream.of("path", Files.write(folder.resolve("graph"), content)), Stream.of(arguments))
                        .toArray());
    }
}
