package dev.hopstream.kafka.worker;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.hopstream.kafka.edges.Offsets;
import dev.hopstream.kafka.edges.Vertices;
import dev.hopstream.ringbuffer.names.Dictionary;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.record.TimestampType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QueryRecordTest {
    private static final Vertices IDS = new Vertices(null);
    private static final Offsets POSITION = new Offsets(new long[] {5, 0});
    private static final Duration PATIENT = Duration.ofDays(1);
    private static final byte[] KEY = {7};

    @Test
    void answersEachLineUnderTheQuerysKeyWithTheVersion() {
        QueryRecord query = query("1 2\r\n 3\t4294967295 \n\n", null);
        assertThat(spelled(query, IDS)).containsExactly("Q 1 2", "Q 3 4294967295");
        var distances = List.of("6", "-1", "9").iterator();

        query.answer("answers", distances, POSITION);

        assertThat(query.answer.topic()).isEqualTo("answers");
        assertThat(query.answer.key()).isEqualTo(KEY);
        assertThat(query.answer.value()).asString(UTF_8).isEqualTo("6\n-1");
        assertThat(query.answer.headers().lastHeader("version").value())
                .asString(UTF_8)
                .isEqualTo("0:4,1:-1");
        assertThat(query.answer.headers().lastHeader("error")).isNull();
        assertThat(distances.next()).isEqualTo("9");
    }

    @Test
    void readsNamesBetweenTabsOrInQuotes() {
        byte[] value = "São Paulo\tOslo\n\"La Paz\" Lima".getBytes(UTF_8);

        assertThat(spelled(new QueryRecord(record(KEY, value), 2), new Vertices(new Dictionary())))
                .containsExactly("Q São Paulo Oslo", "Q La Paz Lima");
    }

    @Test
    void readsTheProtocolsQueriesAndStillTakesTwoFieldsForADistance() {
        byte[] value = "P Lima\nP Oslo Lima\nq Oslo Lima 3\nN\tLa Paz\t2\tin".getBytes(UTF_8);

        assertThat(spelled(new QueryRecord(record(KEY, value), 2), new Vertices(new Dictionary())))
                .containsExactly("Q P Lima", "P Oslo Lima", "Q Oslo Lima 3", "N La Paz 2 in");
    }

    @Test
    void givesAnErrorForAnAnswerThatNoRecordCouldHold() {
        for (String answer : List.of(AnswerLines.TOO_LARGE, "1 ".repeat(500_000))) {
            QueryRecord query = query("N 1 9", null);
            query.takeLines(IDS, false);
            query.answer("answers", List.of(answer).iterator(), POSITION);

            assertThat(query.answer.value()).isEmpty();
            assertThat(query.answer.headers().lastHeader("error").value())
                    .asString(UTF_8)
                    .contains("ask for");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        ''           |     | 1 to 10000 lines
        1 2/3        |     | line 2 is not two ids
        1 2 3        |     | line 1 is not two ids
            D 1 2        |     | line 1 is not two ids
        1 4294967296 |     | line 1 is not two ids
        a b          |     | line 1 is not two ids
        W 1 2 3      |     | a worker does not take W
        T 12         |     | a worker does not take T
        C            |     | a worker does not take C
        Q 1 2 c      |     | is not a number of hops
        1 2          | 2:0 | partitions from 0 to 1
        """)
    void answersABadQueryWithAnError(String lines, String after, String error) {
        assertThat(errorOf(query(lines.replace('/', '\n'), after))).contains(error);
    }

    @Test
    void readsDetoursAndListsOfPaths() {
        assertThat(spelled(query("l 1 2 10 3 WITHOUT 4 5\nQ 1 2 without 3", null), IDS))
                .containsExactly("L 1 2 10 3 without 4 5", "Q 1 2 without 3");
    }

    @Test
    void boundsTheLinesOfAQuery() {
        assertThat(query("1 2\n".repeat(10_000), null).takeLines(IDS, false)).hasSize(10_000);
        assertThat(errorOf(query("1 2\n".repeat(10_001), null))).contains("1 to 10000 lines");
    }

    @Test
    void refusesAValueThatIsMissingOrNotUtf8() {
        assertThat(errorOf(new QueryRecord(record(KEY, null), 2))).contains("1 to 10000 lines");
        assertThat(errorOf(new QueryRecord(record(KEY, "é 1".getBytes(ISO_8859_1)), 2)))
                .contains("not UTF-8");
    }

    @Test
    void dropsAKeyThatIsTooLargeToSendBack() {
        QueryRecord query = new QueryRecord(record(new byte[65_537], "1 2".getBytes(UTF_8)), 2);

        assertThat(errorOf(query)).contains("partition 1 offset 8 is over 65536 bytes");
        assertThat(query.answer.key()).isNull();
    }

    @Test
    void waitsForAnExactGraphAndForTheEdgesThatItNames() {
        assertThat(query("1 2", null).isReady(null, Duration.ZERO)).isFalse();
        assertThat(query("1 2", null).isReady(POSITION, PATIENT)).isTrue();
        assertThat(query("1 2", "0:5").isReady(POSITION, PATIENT)).isFalse();
        assertThat(query("1 2", "0:4").isReady(POSITION, PATIENT)).isTrue();
    }

    @Test
    void givesUpOnEdgesThatDoNotCome() {
        QueryRecord query = query("1 2", "1:0");

        await().atMost(Duration.ofMinutes(1)).until(() -> query.isReady(POSITION, Duration.ZERO));

        assertThat(errorOf(query)).contains("did not reach the offsets in 'after'");
    }

    private static List<String> spelled(QueryRecord query, Vertices spelling) {
        return query.takeLines(spelling, false).stream()
                .map(request -> request.line()
                        .spell(id -> request.names().isEmpty()
                                ? Integer.toUnsignedString(id)
                                : new String(request.names().get(id), UTF_8)))
                .toList();
    }

    private static String errorOf(QueryRecord query) {
        assertThat(query.isReady(POSITION, PATIENT)).isTrue();
        assertThat(query.takeLines(IDS, false)).isEmpty();
        query.answer("answers", Collections.emptyIterator(), POSITION);
        assertThat(query.answer.value()).isEmpty();
        assertThat(query.answer.headers().lastHeader("version")).isNull();
        return new String(query.answer.headers().lastHeader("error").value(), UTF_8);
    }

    private static QueryRecord query(String value, String after) {
        ConsumerRecord<byte[], byte[]> record = record(KEY, value.getBytes(UTF_8));
        if (after != null) {
            record.headers().add("after", after.getBytes(UTF_8));
        }
        return new QueryRecord(record, 2);
    }

    private static ConsumerRecord<byte[], byte[]> record(byte[] key, byte[] value) {
        return new ConsumerRecord<>(
                "queries",
                1,
                8,
                0,
                TimestampType.CREATE_TIME,
                key.length,
                -1,
                key,
                value,
                new RecordHeaders(),
                Optional.empty());
    }
}
