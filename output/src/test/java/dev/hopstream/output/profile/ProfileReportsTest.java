package dev.hopstream.output.profile;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.ringbuffer.names.VertexNames;
import dev.hopstream.ringbuffer.timing.BatchProfile;
import dev.hopstream.ringbuffer.timing.Delays;
import dev.hopstream.ringbuffer.timing.ProfileSink;
import dev.hopstream.ringbuffer.timing.Technique;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.SplittableRandom;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import org.HdrHistogram.Histogram;
import org.HdrHistogram.HistogramLogReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProfileReportsTest {
    private final ByteArrayOutputStream file = new ByteArrayOutputStream();

    @Test
    void saysWhatServedEachBatchAndWhereTheGraphWasRebuilt() throws IOException {
        ProfileSummary summary = new ProfileSummary(null, "live");
        feed(summary.andThen(new CsvExport(file, VertexNames.NUMBERS)));

        assertThat(SummaryText.of(summary))
                .contains(
                        "served by: plain lists (399 batches), plain lists and centres (601 batches); rebuilt at batch 400\n");
        List<String> rows = file.toString(UTF_8).lines().toList();
        assertThat(rows.get(0)).endsWith(",layout,index,rebuild");
        assertThat(rows.get(399)).endsWith(",plain,none,");
        assertThat(rows.get(400)).endsWith(",plain,centres,new");
    }

    /** Batches of 1 ms that start 10 ms apart, but for batch 700, in which one query takes 5 ms more. */
    private static void feed(ProfileSink sink) throws IOException {
        for (long batch = 1; batch <= 1000; batch++) {
            sink.profile(batch(batch, batch == 700 ? 5_000_000 : 0));
        }
    }

    private static BatchProfile batch(long number, long extraNanos) {
        List<Long> stages = List.of(100_400L, 199_600L, 600_000L + extraNanos, 0L, 100_000L, 0L);
        long scanned = 10 + extraNanos / 10;
        BatchProfile.Query costliest = new BatchProfile.Query(60 * number, -1, 2, 9, scanned);
        return new BatchProfile(
                number,
                1_700_000_000_000_000_000L + number * 10_000_000,
                stages,
                60,
                30,
                10,
                500 + scanned,
                0,
                costliest,
                Delays.NONE,
                new Technique("plain", number < 400 ? "none" : "centres", number == 400));
    }

    @Test
    void summarisesOnOneScreenAndNamesTheSlowQuery() throws IOException {
        ProfileSummary summary = new ProfileSummary("it's $HOME.log", "timings as recorded");
        feed(summary);
        String text = SummaryText.of(summary);
        assertThat(text.lines()).hasSizeLessThan(24);
        assertThat(text)
                .contains(
                        "1,000 batches, 100,000 operations in 1.01 s: 99,502 operations a second",
                        "p50 1.00 ms, p90 1.00 ms, p99 1.00 ms, p99.9 1.00 ms, max 6.00 ms",
                        "parse 10%, write 20%, search 60%, log 0%, output 10%, wait 0%",
                        "batches:\n  batch 700, 6.00 ms: search 93%, query 42000 (Q 4294967295 2) scanned 500,010 edges\n",
                        "hopstream explain 'it'\\''s $HOME.log' --query 42000\n",
                        "spread over 60 queries");
    }

    @ParameterizedTest
    @CsvSource({"750000, 0", "0, 750000", "750000, 500000"})
    void takesStallsAndPausesOutOfTheLongestStages(long stall, long gc) {
        ProfileSummary summary = new ProfileSummary("log", "timings as recorded");
        summary.profile(new BatchProfile(
                1,
                0,
                batch(1, 0).stageNanos(),
                60,
                30,
                10,
                500,
                gc,
                BatchProfile.Query.NONE,
                new Delays(0, 0, 0, stall, false),
                Technique.UNKNOWN));

        assertThat(SummaryText.of(summary))
                .contains("stages: parse 10%, write 5%, search 0%, log 0%, output 10%, wait 0%, stall 75%\n");
    }

    @Test
    void namesTheBatchesThatGotSlower() throws IOException {
        Comparison comparison = new Comparison(new ProfileSummary("old", "timings as recorded"));
        for (long batch = 2; batch <= 1000; batch++) {
            comparison.baselineSink().profile(batch(batch, 0));
        }
        ProfileSummary current = new ProfileSummary("new", "timings as recorded");
        feed(current.andThen(comparison));
        assertThat(comparison.text(current))
                .contains("1 of 999 batches got slower", "batch 700, 1.00 ms -> 6.00 ms", "(+500%)");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
    4 | 0 | 0 | 0 | 0 | a collector pause of 4.00 ms
    0 | 4 | 0 | 0 | 0 | housekeeping: 4.00 ms of rearranging the graph
    0 | 0 | 4 | 0 | 0 | housekeeping: 4.00 ms for a slice of a snapshot
    0 | 0 | 0 | 4 | 0 | --sync: 4.00 ms
    0 | 0 | 0 | 0 | 4 | a stall: off the processor for 4.00 ms
    0 | 4 | 0 | 0 | 4 | a stall: off the processor for 4.00 ms
    0 | 0 | 0 | 0 | 0 | a likely stall: 7.7 times the usual in search
    """)
    void namesEachDelayAndOffersNoQueryForIt(
            long gc, long housekeeping, long snapshot, long sync, long stall, String cause) {
        ProfileSummary summary = new ProfileSummary("log", "timings as recorded");
        LongStream.range(1, 20).forEach(number -> summary.profile(batch(number, 0)));
        BatchProfile plain = batch(20, 0);
        long milli = 1_000_000;
        summary.profile(new BatchProfile(
                20,
                0,
                batch(20, 4 * milli).stageNanos(),
                60,
                30,
                10,
                plain.scanned(),
                gc * milli,
                plain.costliest(),
                new Delays(housekeeping * milli, snapshot * milli, sync * milli, stall * milli, false),
                Technique.UNKNOWN));

        assertThat(SummaryText.of(summary))
                .contains("batch 20, 5.00 ms: " + cause)
                .doesNotContain("explain log");
    }

    @ParameterizedTest
    @CsvSource({"1.0, did not change beyond its noise", "2.0, is slower", "0.5, is quicker"})
    void tellsAChangeOfTheWholeRunFromNoise(double factor, String verdict) throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        Comparison comparison = new Comparison(new ProfileSummary("old", "timings as recorded"));
        for (int run = 0; run < 2; run++) {
            for (long number = 1; number <= 300; number++) {
                long nanos = (long) (1e6 * (run == 0 ? 1 : factor) * (1 - 0.4 * Math.log(random.nextDouble())));
                (run == 0 ? comparison.baselineSink() : comparison)
                        .profile(new BatchProfile(
                                number,
                                0,
                                List.of(0L, 0L, nanos, 0L, 0L, 0L),
                                1,
                                0,
                                0,
                                run == 1 && number == 7 ? 9000 : 500,
                                0,
                                BatchProfile.Query.NONE,
                                Delays.NONE,
                                Technique.UNKNOWN));
            }
        }

        assertThat(comparison.headline()).contains(verdict);
        assertThat(comparison.worst())
                .extracting(slowdown -> slowdown.batch().batch())
                .containsExactly(7L);
    }

    @Test
    void givesNoVerdictOnOneBatch() throws IOException {
        Comparison comparison = new Comparison(new ProfileSummary("old", "timings as recorded"));
        comparison.baselineSink().profile(batch(1, 0));
        comparison.profile(batch(1, 0));

        assertThat(comparison.headline()).startsWith("too few batches");
    }

    @Test
    void keepsLatenciesOfAnyLength() {
        Latencies latencies = new Latencies();
        latencies.add(1000);
        latencies.add(3_600_000_000_000L);

        assertThat(latencies.percentiles()).containsEntry("p50", 1000L).containsEntry("p99", 3_600_000_000_000L);
    }

    @Test
    void thinsWithoutLosingASpike() throws IOException {
        Timeline timeline = new Timeline(16);
        feed(timeline);
        assertThat(timeline.batches())
                .hasSizeBetween(8, 16)
                .extracting(BatchProfile::batch)
                .isSorted()
                .contains(700L);
    }

    @Test
    void writesARowAtOnce() throws IOException {
        try (Export csv = new CsvExport(file, VertexNames.NUMBERS)) {
            csv.profile(batch(1, 0));
            assertThat(file.toString(UTF_8))
                    .startsWith("batch,latency_us,parse_us,")
                    .endsWith(
                            "\n1,1000,100,200,600,0,100,0,0,1700000000010000,60,30,10,510,60,4294967295,2,9,10,0,0,0,0,plain,none,\n");
        }
    }

    @Test
    void writesAHistogramLogThatItsOwnReaderOpens() throws IOException {
        try (Export hlog = new HlogExport(file)) {
            feed(hlog);
        }
        Histogram total = new Histogram(3);
        int intervals = 0;
        try (HistogramLogReader reader = new HistogramLogReader(new ByteArrayInputStream(file.toByteArray()))) {
            while (reader.nextIntervalHistogram() instanceof Histogram interval) {
                total.add(interval);
                intervals++;
            }
        }
        assertThat(intervals).isEqualTo(10);
        assertThat(total.getTotalCount()).isEqualTo(1000);
        assertThat(total.getMaxValue()).isBetween(6_000_000L, 6_010_000L);
    }

    @Test
    void nestsEachStageInItsBatch() throws IOException {
        try (Export trace = new TraceExport(file)) {
            trace.profile(batch(1, 0));
            trace.profile(batch(2, 700));
        }
        List<String> spans = Pattern.compile("\"name\":\"([^\"]+)\"[^}]*?\"ts\":(\\d+),\"dur\":(\\d+)")
                .matcher(file.toString(UTF_8))
                .results()
                .map((MatchResult span) -> span.group(1) + " " + span.group(2) + "+" + span.group(3))
                .toList();
        assertThat(spans)
                .endsWith(
                        "batch 2 10000+1000",
                        "parse 10000+100",
                        "write 10100+200",
                        "search 10300+600",
                        "output 10900+100");
    }

    @Test
    void keepsAFileNameFromEscapingIntoThePage() throws IOException {
        ProfileSummary summary = new ProfileSummary("</script><!--{{profile.js}}<img>", "timings as recorded");
        try (Export page = new ProfilePage(file, summary, null)) {
            feed(summary.andThen(page));
        }
        assertThat(file.toString(UTF_8))
                .doesNotContain("<img>", "<!--", " src=")
                .containsOnlyOnce("function showProfile")
                .contains("var uPlot");
    }
}
