package dev.hopstream.ingest.time;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hopstream.ingest.protocol.GivenOperands;
import dev.hopstream.ingest.protocol.ProtocolReader;
import dev.hopstream.ringbuffer.events.Line;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.events.OperationSink;
import dev.hopstream.ringbuffer.feedback.BadInputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TimesTest {
    private static final long MARCH = micros("2024-03-01T00:00:00Z");

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        2024-03-01T09:00+01:00[Europe/Berlin]               | 2024-03-01T08:00:00Z
        2024-03-01T09:00[Europe/Berlin]                     | 2024-03-01T08:00:00Z
        2024-07-01T09:00:00.25[!Europe/Berlin]              | 2024-07-01T07:00:00.25Z
        2024-03-01[Europe/Berlin]                           | 2024-02-29T23:00:00Z
        2024-10-27T02:30+02:00[Europe/Berlin]               | 2024-10-27T00:30:00Z
        2024-10-27T02:30+01:00[Europe/Berlin]               | 2024-10-27T01:30:00Z
        2024-03-31T02:30Z[Europe/Berlin]                    | 2024-03-31T02:30:00Z
        2024-03-01T09:00-00:00[Europe/Berlin]               | 2024-03-01T09:00:00Z
        2024-03-01T09:00+05:30[+05:30]                      | 2024-03-01T03:30:00Z
        2024-03-01T09:00+01:00[Europe/Berlin][u-ca=iso8601] | 2024-03-01T08:00:00Z
        2024-03-01T14Z                                      | 2024-03-01T14:00:00Z
        2024-03-01T1430Z                                    | 2024-03-01T14:30:00Z
        20240301T143005,5+0100                              | 2024-03-01T13:30:05.5Z
        2024-03-01t9:05:07z                                 | 2024-03-01T09:05:07Z
        2024-03-01T14:30-02                                 | 2024-03-01T16:30:00Z
        2024/3/1T9pm                                        | 2024-03-01T21:00:00Z
        """)
    void readsATimeAlikeInALineAColumnAndAsOf(String text, String instant) throws IOException {
        assertThat(List.of(ofLine(text), ofColumn(TimeScale.USUAL, text), TimeScale.SECONDS.asOf(text, MARCH, MARCH)))
                .containsOnly(micros(instant));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        2024-03-01T09:00+02:00[Europe/Berlin] | the offset of Europe/Berlin at that time is +01:00
        2024-03-01T09:00+00:00[Europe/Berlin] | contradicts its zone
        2024-03-31T02:30[Europe/Berlin]       | does not exist in Europe/Berlin
        2024-03-31T02:30+01:00[Europe/Berlin] | does not exist in Europe/Berlin
        2024-10-27T02:30[Europe/Berlin]       | add its offset, +02:00 or +01:00
        2024-03-01T09:00Z[Europe/Berln]       | unknown zone
        2024-03-01T09:00Z[!u-ca=hebrew]       | is not a time
        2024-03-01T09:00[Europe/Berlin        | is not a time
        2024-03-01T143Z                       | malformed clock
        2024-03-01T1Z                         | malformed clock
        2024-03-01T14300                      | malformed clock
        20240301T14300.5Z                     | malformed clock
        2024-03-01T14:3000Z                   | malformed clock
        2024-03-01T1430:00Z                   | malformed clock
        2024-03-01T143:00Z                    | malformed clock
        2024-03-01T930pm                      | malformed clock
        2024-03-01T14:3Z                      | is not a time
        2024-03-01T14:30.5Z                   | is not a time
        2024-03-01T14:30+010                  | is not a time
        2024-03-01T14:30+01:0000              | is not a time
        """)
    void refusesATimeAlikeInALineAColumnAndAsOf(String text, String reason) {
        assertThatThrownBy(() -> ofLine(text)).hasMessageContainingAll(text, reason);
        assertThatThrownBy(() -> ofColumn(TimeScale.USUAL, text)).hasMessageContainingAll(text, reason);
        assertThatThrownBy(() -> TimeScale.SECONDS.asOf(text, MARCH, MARCH)).hasMessageContainingAll(text, reason);
        assertThat(Times.parse(text)).isEqualTo(Times.INVALID);
    }

    @ParameterizedTest
    @ValueSource(strings = {"2024-03-01 ", "13/03/2024 ", "1 Mar 2024 ", "March 1, 2024 at "})
    void checksTheClockAfterEveryKindOfDate(String date) {
        assertThatThrownBy(() -> ofColumn(TimeScale.USUAL, date + "143")).hasMessageContaining("malformed clock");
        assertThat(List.of("2100", "210000", "21", "9 PM", "9:00pm", "22:00 +01:00[Europe/Berlin]"))
                .extracting(clock -> Times.parse(date + clock))
                .containsOnly(Times.parse(date + "21:00"))
                .doesNotContain(Times.INVALID);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2024-03-01 09:00 [Europe/Berlin]",
                "2024-03-01 09:00 +01:00[Europe/Berlin]",
                "2024-03-01 1430:00",
                "2024-03-01 143Z",
                "1 Mar 2024 143Z"
            })
    void takesAllTheWordsOfATimeSoThatNoneIsDropped(String text) {
        List<String> words = List.of((text + " ann bob").split(" ", -1));

        assertThat(Times.countWords(words, null)).isEqualTo(words.size() - 2);
    }

    @Test
    void readsWhatJavaWritesInEveryZone() {
        SplittableRandom random = new SplittableRandom(1);
        for (String zone : new TreeSet<>(ZoneId.getAvailableZoneIds())) {
            for (int i = 0; i < 10; i++) {
                long seconds = random.nextLong(-4_000_000_000L, 4_000_000_000L);
                String text =
                        Instant.ofEpochSecond(seconds).atZone(ZoneId.of(zone)).toString();
                assertThat(Times.ofSecondsOrIso(text)).as(text).isEqualTo(1_000_000 * seconds);
            }
        }
    }

    @Test
    void holdsAPatternToTheSameRulesForZones() throws IOException {
        List<TimeScale> pattern = List.of(TimeScale.named("d.M.yyyy HH:mm[XXX] VV"));

        assertThat(ofColumn(pattern, "27.10.2024 02:30+01:00 Europe/Berlin")).isEqualTo(micros("2024-10-27T01:30:00Z"));
        assertThat(ofColumn(pattern, "27.10.2024 02:30Z Europe/Berlin")).isEqualTo(micros("2024-10-27T02:30:00Z"));
        assertThat(ofColumn(pattern, "1.3.2024 01:00 Europe/Berlin")).isEqualTo(MARCH);
        assertThatThrownBy(() -> ofColumn(pattern, "27.10.2024 02:30 Europe/Berlin"))
                .hasMessageContaining("twice");
        assertThatThrownBy(() -> ofColumn(pattern, "31.3.2024 02:30 Europe/Berlin"))
                .hasMessageContaining("not exist");
        assertThatThrownBy(() -> ofColumn(pattern, "1.3.2024 02:30+00:00 Europe/Berlin"))
                .hasMessageContaining("contradicts");
    }

    @ParameterizedTest
    @CsvSource({
        "1709283600000, milliseconds, 1709283600, 2024-03-01T09:00:00Z",
        "1709283600250.5, milliseconds, 1709283600.2505, 2024-03-01T09:00:00.250500Z",
        "1.7092836e12, milliseconds, 1709283600, 2024-03-01T09:00:00Z",
        "1709283600000001, microseconds, 1709283600.000001, 2024-03-01T09:00:00.000001Z",
        "1709283600000000000, nanoseconds, 1709283600, 2024-03-01T09:00:00Z"
    })
    void saysWhatToWriteForATimeInAFinerUnit(String text, String unit, String seconds, String iso) throws IOException {
        assertThatThrownBy(() -> ofLine(text))
                .hasMessageEndingWith("looks like " + unit + ", but T takes Unix time in seconds; write T " + seconds
                        + ", or T " + iso);
        assertThatThrownBy(() -> GivenOperands.read("HOP.TIME", Operation.beginning("T"), List.of(text), false, false))
                .hasMessageContaining("write HOP.TIME " + seconds);
        assertThat(ofLine(seconds)).isEqualTo(ofLine(iso));
    }

    @Test
    void doesNotTakeADateWithoutHyphensForMilliseconds() {
        assertThatThrownBy(() -> ofLine("20240301090000")).hasMessageContaining("is not a time; give Unix time");
    }

    private static long ofColumn(List<TimeScale> scales, String text) throws BadInputException {
        TimeColumn column = new TimeColumn(scales);
        column.add(text, 1, BadInputException::new);
        return column.micros(column.finish(BadInputException::new))[0];
    }

    private static long ofLine(String text) throws IOException {
        List<Line> lines = new ArrayList<>();
        ProtocolReader reader =
                new ProtocolReader(new ByteArrayInputStream(("S\nT " + text + "\nF\n").getBytes(UTF_8)), "test", null);
        reader.readGraph((from, to) -> {});
        reader.readBatches(new OperationSink() {
            @Override
            public void operation(Line line) {
                lines.add(line);
            }

            @Override
            public void endBatch() {}
        });
        return lines.get(0).time();
    }

    private static long micros(String instant) {
        Instant time = Instant.parse(instant);
        return 1_000_000 * time.getEpochSecond() + time.getNano() / 1000;
    }
}
