package dev.hopstream.output.profile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.hopstream.ringbuffer.names.Dictionary;
import dev.hopstream.ringbuffer.timing.BatchProfile;
import dev.hopstream.ringbuffer.timing.Delays;
import dev.hopstream.ringbuffer.timing.ProfileSink;
import dev.hopstream.ringbuffer.timing.Technique;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The page as a user meets it, in a real browser. */
class ProfilePageTest {
    private static final String LONG_NAME = "x".repeat(300);

    @TempDir
    static @Nullable Path folder;

    private static @Nullable Browser started;

    private Browser browser;

    @BeforeEach
    void startChromiumOnce() throws Exception {
        assumeTrue(Browser.find().isPresent(), "neither chromium nor chromium-browser is on the PATH");
        if (started == null) {
            started = new Browser(Browser.find().orElseThrow(), Files.createDirectory(file("chromium")));
        }
        browser = started;
    }

    @AfterAll
    static void stopChromium() throws Exception {
        if (started != null) {
            started.close();
        }
    }

    @Test
    void givesTheSharesThatTheBarsDraw() throws Exception {
        browser.open(page(2000), 1000, false);

        assertThat(browser.eval("[...byId('key').children].map(item => item.textContent)"))
                .isEqualTo("parse 10%,write 0%,search 15%,log 0%,output 0%,wait 0%,stall or collector pause 75%");
        assertThat(browser.eval("parts(timeline[1]).map(nanos => Math.round(100 * nanos / timeline[1].latency))"))
                .isEqualTo("10,0,15,0,0,0,75");
    }

    @Test
    void letsTheKeyboardLeaveARowAndOffersACommandForAStalledBatch() throws Exception {
        browser.open(page(2000), 1000, false);
        browser.eval("document.querySelector('#slowest tbody tr').focus()");
        browser.press("Tab", 9);
        browser.press("Enter", 13);

        assertThat(browser.eval("document.activeElement.sectionRowIndex")).isEqualTo("1");
        assertThat(browser.eval("byId('facts').innerText")).contains("a stall");
        assertThat(browser.eval("byId('command').checkVisibility() && byId('command').innerText"))
                .isEqualTo("hopstream explain run.txt --query " + browser.eval("slowest[1].number"));
    }

    @Test
    void zoomsByKeyboardAndFollowsARowOutsideTheZoom() throws Exception {
        browser.open(page(2000), 1000, false);
        type(1000);
        browser.eval("byId('timeline').focus()");
        for (int i = 0; i < 4; i++) {
            browser.press("+", 187);
        }
        browser.press("ArrowRight", 39);
        assertThat(inView()).isEqualTo("938,1062");
        assertThat(browser.eval("byId('chosen').value")).isEqualTo("1001");

        browser.eval("document.querySelector('#slowest tbody tr').click()");
        assertThat(inView()).isEqualTo("1,125");
        browser.press("-", 189);
        assertThat(inView()).isEqualTo("1,250");
        browser.press("0", 48);
        assertThat(inView()).isEqualTo("1,2000");
    }

    @Test
    void keepsTheLastBatchesInADragPastTheRightEdge() throws Exception {
        browser.open(page(2000), 1000, false);
        browser.drag(500, 998, middleOfChart());
        assertThat(inView()).endsWith(",2000").doesNotStartWith("1,");

        browser.drag(500, 500, middleOfChart());
        assertThat(Integer.parseInt(browser.eval("chosen.number"))).isBetween(1300, 1700);
    }

    @Test
    void marksTheBarThatHoldsTheChosenBatch() throws Exception {
        browser.open(page(2000), 1000, false);

        assertThat(browser.eval("shown.length < 1000 && shown.every((bar, i) => indexOf(shown, bar.last) === i)"))
                .isEqualTo("true");
    }

    @Test
    void zoomsOnALevelSwipeButNotOnASlantedOne() throws Exception {
        browser.open(page(2000), 400, true);
        browser.swipe(150, middleOfChart(), 60, -100);
        assertThat(inView()).isEqualTo("1,2000");

        browser.open(page(2000), 400, true);
        browser.swipe(150, middleOfChart(), 100, 5);
        assertThat(inView()).doesNotStartWith("1,").doesNotEndWith(",2000");
    }

    @Test
    void spellsAQueryAsTheProtocolDoesAndWrapsALongName() throws Exception {
        browser.open(page(2000), 400, true);

        assertThat(browser.eval("byId('facts').innerText")).contains("Q \"São  Paulo\" " + LONG_NAME);
        assertThat(browser.eval("document.documentElement.scrollWidth")).isEqualTo("400");
    }

    @Test
    void saysWhyItShowsAnotherBatchThanTheOneTyped() throws Exception {
        browser.open(page(140_000), 1000, false);
        type(1000);
        assertThat(browser.eval("byId('note').innerText"))
                .contains("to hold batch 1,000. Batch 999 is the slowest of batches 999 to 1,000.");
        type(999);
        assertThat(browser.eval("byId('note').innerText")).isEmpty();
        type(150_000);
        assertThat(browser.eval("byId('note').innerText")).startsWith("There are no timings for batch 150,000");
    }

    @Test
    void saysThatALogWithNoStallsDidNotMeasureThem() throws Exception {
        browser.open(page(20, "a", "b", 0), 1000, false);

        assertThat(browser.eval("byId('key').innerText")).contains("collector pause 0% (stalls were not measured)");
        assertThat(browser.eval("byId('facts').innerText"))
                .containsPattern("stall\\s+not measured")
                .contains("after 1 edge")
                .doesNotContain("1 edges", "µs");
    }

    @Test
    void drawsTwoRightToLeftNamesInTheOrderOfTheQuery() throws Exception {
        browser.open(page(20, "חיפה", "אילת", 0), 1000, false);

        assertThat(
                        browser.eval(
                                "[...byId('facts').lastChild.querySelectorAll('bdi')].sort((a, b) => a.getBoundingClientRect().left - b.getBoundingClientRect().left).map(name => name.textContent)"))
                .isEqualTo("חיפה,אילת");
    }

    @Test
    void letsTheKeyboardSelectTheCommandAndKeepsAFocusedRowBelowTheHeading() throws Exception {
        browser.open(page(2000), 1000, false);
        browser.eval("byId('chosen').focus()");
        browser.press("Tab", 9);
        assertThat(browser.eval("getSelection()")).startsWith("hopstream explain run.txt --query 1");

        String rows = "document.querySelector('#slowest tbody').rows";
        browser.eval(rows + "[60].focus()");
        for (int row = 59; row > 40; row--) {
            assertThat(
                            browser.eval(
                                    "(" + rows + "[" + row
                                            + "].focus(), document.activeElement.getBoundingClientRect().top >= document.querySelector('#slowest th').getBoundingClientRect().bottom - 1)"))
                    .as("row %d", row)
                    .isEqualTo("true");
        }
    }

    @Test
    void describesTheBatchThatATapMarksAndShowsItsCauseOnAPhone() throws Exception {
        browser.open(page(2000), 400, true);
        browser.swipe(200, middleOfChart(), 9, 0);

        assertThat(browser.eval("byId('chosen').value"))
                .isEqualTo(browser.eval("chosen.number"))
                .isNotEqualTo("1");
        assertThat(browser.eval("byId('facts').children[1].getBoundingClientRect().bottom <= innerHeight + 1"))
                .isEqualTo("true");
        assertThat(browser.eval(
                        "document.querySelector('#slowest td:last-child').getBoundingClientRect().right <= innerWidth"))
                .isEqualTo("true");
    }

    @Test
    void zoomsWithinWhatADragChose() throws Exception {
        browser.open(page(2000), 1000, false);
        browser.drag(500, 800, middleOfChart());
        browser.eval("byId('timeline').focus()");
        browser.press("+", 187);

        assertThat(Integer.parseInt(browser.eval("shown[0].first"))).isGreaterThan(700);
    }

    private void type(int batch) throws Exception {
        browser.eval("byId('chosen').value = " + batch + ", byId('chosen').dispatchEvent(new Event('change'))");
    }

    private String inView() throws Exception {
        return browser.eval("[shown[0].first, shown.at(-1).last]");
    }

    private int middleOfChart() throws Exception {
        return Integer.parseInt(browser.eval("Math.round(charts[0].over.getBoundingClientRect().top + 100)"));
    }

    private static Path file(String name) {
        return Objects.requireNonNull(folder).resolve(name);
    }

    /** Batches of about 1 ms that are three quarters stall. Each is a little quicker than the one before. */
    private static Path page(int batches) throws IOException {
        return page(batches, "São  Paulo", LONG_NAME, 750_000);
    }

    private static Path page(int batches, String source, String target, long stallNanos) throws IOException {
        Dictionary names = new Dictionary();
        int from = names.admit(source);
        int to = names.admit(target);
        ProfileSummary summary = new ProfileSummary("run.txt", "timings as recorded");
        summary.useNames(names);
        summary.noteRecorded();
        Path page = file(batches + ".html");
        try (Export export = new ProfilePage(Files.newOutputStream(page), summary, null)) {
            ProfileSink sink = summary.andThen(export);
            for (long number = 1; number <= batches; number++) {
                sink.profile(new BatchProfile(
                        number,
                        0,
                        List.of(100_000L, 0L, 900_000L + batches - number, 0L, 0L, 0L),
                        1,
                        0,
                        0,
                        5,
                        0,
                        new BatchProfile.Query(number, from, number == 1 ? to : from, 1, 1),
                        new Delays(0, 0, 0, stallNanos, false),
                        Technique.UNKNOWN));
            }
        }
        return page;
    }
}
