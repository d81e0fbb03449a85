package dev.hopstream.replay.recording;

import static dev.hopstream.testkit.Recordings.QUIET;
import static dev.hopstream.testkit.Recordings.answers;
import static dev.hopstream.testkit.Recordings.batches;
import static dev.hopstream.testkit.Recordings.dump;
import static dev.hopstream.testkit.Recordings.whole;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.ingest.protocol.ProtocolSession;
import dev.hopstream.output.protocol.AnswerWriter;
import dev.hopstream.ringbuffer.engine.Engine;
import dev.hopstream.ringbuffer.engine.EngineSettings;
import dev.hopstream.ringbuffer.journal.LogSettings;
import dev.hopstream.testkit.Recordings;
import dev.hopstream.testkit.Script;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The fixtures are never regenerated: every release must read them as they are. */
class OldLogsTest {
    private static final Path FIXTURES = Path.of("../replay/src/test/resources");

    /** Release 0.2.0 wrote it with names. Its snapshot has five slices, and spans batches 2 to 8 of 13. */
    private static final String SLICED = "release-0.2.0";

    @TempDir
    Path folder;

    @Test
    void readsAndResumesTheVersionOneLog() throws IOException {
        Path log = copy("version-1.hoplog");

        assertThat(dump(log)).isEqualTo(Files.readString(copy("version-1.txt")));
        assertThat(info(log, false)).containsIgnoringWhitespaces("format version: 1", "snapshots: 2");
        assertThat(whole(log).verify().agrees()).isTrue();
        assertThat(Recordings.resume("Q 1 4294967295\nQ 1 3\nF\n", log)).isEqualTo("3\n4\n");
    }

    @Test
    void readsAndResumesTheVersionTwoLog() throws IOException {
        Path log = copy("version-2.hoplog");

        assertThat(dump(log)).isEqualTo(Files.readString(copy("version-2.txt")));
        assertThat(info(log, true)).contains("\"format_version\":2", "\"snapshots\":2");
        assertThat(Recordings.resume("Q Oslo Lima\nF\n", log)).isEqualTo("2\n");
    }

    /** Release 0.3.0 wrote the first two. Formats 5 and 6 have a window and a watch, and 6 began with a roll. Formats 7 and 8 have weights and a watch that is too far, and 8 is a copy with a window. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        3 | P 1 4                      | 2 1 3 4
        4 | Q "São Paulo" Oslo         | 2
        5 | C/T 114/C/T 115/C/Q 3 4    | 0/0/1 1 4 -1/1
        6 | T 109/C/T 110/C/Q Oslo Rome | 0/1 Oslo Lima -1/1
        7 | P 1 3/C/A 3 4 2/C           | 7 1 2 3/0/1 1 4 9
        8 | T 110/C/Q Rome "São Paulo"  | 1 Oslo Lima -1/45
        """)
    void readsVerifiesAndResumesEachLaterFormat(int version, String lines, String answers) throws IOException {
        Path log = copy("version-" + version + ".hoplog");

        ByteArrayOutputStream dump = new ByteArrayOutputStream();
        new LogTools(log, dump, QUIET).dump();

        assertThat(dump.toString(UTF_8)).isEqualTo(Files.readString(copy("version-" + version + ".txt")));
        assertThat(info(log, true)).contains("\"format_version\":" + version);
        assertThat(batches(log, Replay.EARLIEST, Long.MAX_VALUE).verify().agrees())
                .isTrue();
        assertThat(resumeWithAnyLines(lines.replace('/', '\n') + "\nF\n", log))
                .isEqualTo(answers.replace('/', '\n') + "\n");
    }

    @Test
    void repairsANamedLogFromTheNamesThatItsSnapshotRepeats() throws IOException {
        Path log = copy("version-2.hoplog");
        byte[] bytes = Files.readAllBytes(log);
        bytes[36] ^= 1;

        assertThat(new Repair(Files.write(log, bytes), folder.resolve("new"), QUIET).run())
                .contains("no batch is lost");
        assertThat(dump(folder.resolve("new"))).isEqualTo(Files.readString(copy("version-2.txt")));
    }

    @Test
    void opensAndVerifiesTheWholeOfANamedLogWithSlices() throws IOException {
        Path log = copy(SLICED + ".hoplog.gz");

        assertThat(dump(log)).isEqualTo(slicedText());
        assertThat(info(log, true))
                .contains("\"format_version\":2", "\"damaged\":false", "\"batches\":13,", "\"snapshots\":1,");
        assertThat(whole(log).verify().summary()).contains("13 batches and 49 queries: every answer matches");
    }

    @Test
    void startsFromASnapshotThatWasSlicedAmongUpdates() throws IOException {
        Path log = copy(SLICED + ".hoplog.gz");

        try (Recording recording = Recording.open(Recordings.source(log), at -> true, at -> false, QUIET)) {
            assertThat(recording.start().batches()).isEqualTo(8);
        }
        assertThat(answers(batches(log, 9, 13))).isEqualTo(withIds(slicedText()).answerText(8, 13));
    }

    @Test
    void resumesANamedLogWithSlicesWithEveryEdgeInPlace() throws IOException {
        Path log = copy(SLICED + ".hoplog.gz");
        String text = slicedText();
        String everyPair = text.lines()
                .map(line -> line.replaceFirst("^[QAD] ", ""))
                .filter(pair -> pair.contains(" "))
                .distinct()
                .map(pair -> "Q " + pair + "\n")
                .collect(Collectors.joining());
        String more = "A Oslo Lima\nQ \"São Paulo\" Lima\n" + everyPair + "F\n";

        assertThat(Recordings.resume(more, log)).isEqualTo(withIds(text + more).answerText(13, 14));
        assertThat(dump(log)).isEqualTo(text + more);
        assertThat(whole(log).verify().agrees()).isTrue();
    }

    private static String resumeWithAnyLines(String batches, Path log) throws IOException {
        ByteArrayOutputStream answers = new ByteArrayOutputStream();
        EngineSettings settings = new EngineSettings(1, new AnswerWriter(answers))
                .log(new LogSettings(log, LogSettings.Mode.RESUME, false, QUIET));
        ProtocolSession session = new ProtocolSession(new ByteArrayInputStream(batches.getBytes(UTF_8)), "batches");
        try (Engine engine = Engine.open(settings, () -> session.readGraph(false))) {
            session.run(engine);
        }
        return answers.toString(UTF_8);
    }

    private String slicedText() throws IOException {
        return Files.readString(copy(SLICED + ".txt.gz"));
    }

    private static Script withIds(String named) {
        Map<String, Integer> ids = new HashMap<>();
        return Script.parse(Pattern.compile("\"[^\"]+\"|\\w{2,}")
                .matcher(named)
                .replaceAll(name ->
                        ids.computeIfAbsent(name.group(), unused -> ids.size()).toString()));
    }

    private Path copy(String name) throws IOException {
        try (InputStream in = Files.newInputStream(FIXTURES.resolve(name));
                InputStream plain = name.endsWith(".gz") ? new GZIPInputStream(in) : in) {
            return Files.write(folder.resolve(name.replace(".gz", "")), plain.readAllBytes());
        }
    }

    private static String info(Path log, boolean asJson) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        new LogTools(log, out, QUIET).info(asJson);
        return out.toString(UTF_8);
    }
}
