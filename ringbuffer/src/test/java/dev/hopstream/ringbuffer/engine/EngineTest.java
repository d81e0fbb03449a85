package dev.hopstream.ringbuffer.engine;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import dev.hopstream.ringbuffer.events.AnswerLimits;
import dev.hopstream.ringbuffer.events.AnswerSink;
import dev.hopstream.ringbuffer.events.Line;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.state.InitialGraph;
import dev.hopstream.solver.edges.VertexList;
import dev.hopstream.testkit.MixedScript;
import dev.hopstream.testkit.Texts;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EngineTest {
    private static final String CHAIN = "1 2\n2 3\n3 4\n4 5\nS\n";

    /** There are 2^30 shortest paths from 0 to 90, of 61 vertices each. */
    private static final String DIAMONDS = IntStream.range(0, 30)
            .mapToObj(i ->
                    "%1$d %2$d\n%1$d %3$d\n%2$d %4$d\n%3$d %4$d\n".formatted(3 * i, 3 * i + 1, 3 * i + 2, 3 * i + 3))
            .collect(Collectors.joining("", "", "S\n"));

    private final Heard heard = new Heard();

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void timesOutOnlyTheReadsThatStartAfterASharedDeadline(int threads) throws IOException {
        AtomicLong clock = new AtomicLong();
        EngineSettings settings =
                new EngineSettings(threads, heard).timeout(Duration.ofNanos(10)).timeoutClock(clock::get);
        try (Engine engine = open(settings, CHAIN)) {
            send(engine, "Q 1 2");
            engine.beginSharedTimeout();
            assertThat(heard.lines).containsExactly("1");
            send(engine, "Q 1 3", "P 1 2");
            engine.answerAll();
            clock.set(11);
            send(engine, "Q 1 3", "Q 9 9", "W 1 5 9", "A 1 4", "P 1 2", "N 1 1", "L 1 2 1", "Q 1 3 without 4");
            engine.reportChanges();
            engine.endSharedTimeout();
            assertThat(heard.lines)
                    .containsExactly("1", "2", "[1 1 2]", "-3", "-3", "4", "[-3]", "[-3]", "[-3]", "-3", "[1 1 5 2]");
            send(engine, "Q 1 5");
            engine.endBatch();
            assertThat(heard.lines).endsWith("2");
        }
    }

    @Test
    void doesNothingForASharedTimeoutIfItHasNone() throws IOException {
        try (Engine engine = open(new EngineSettings(1, heard), CHAIN)) {
            send(engine, "Q 1 2");
            engine.beginSharedTimeout();
            engine.endSharedTimeout();

            assertThat(engine.hasTimeout()).isFalse();
            assertThat(heard.lines).isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(longs = {0, 200, 1 << 20})
    void limitsEachListByTheRoomThatEarlierAnswersHaveLeft(long bytesAhead) throws IOException {
        heard.room = 8;
        try (Engine engine = open(new EngineSettings(2, heard).limits(new AnswerLimits(99, 99, bytesAhead)), CHAIN)) {
            send(engine, "N 1 4", "P 1 5", "L 1 5 2", "P 1 5 without 9", "P 1 5 without 3", "P 1 3", "N 1 2", "N 1 1");
            engine.endBatch();
        }

        assertThat(heard.lines)
                .containsExactly("[4 2 3 4 5]", "[-2]", "[-2]", "[-2]", "[-1]", "[2 1 2 3]", "[-2]", "[1 2]");
    }

    @ParameterizedTest
    @ValueSource(longs = {0, 2000})
    void listsTheSameWhicheverStageBuildsTheLists(long bytesAhead) throws IOException {
        MixedScript script = MixedScript.onMap(bytesAhead, 20);
        Heard roomy = new Heard();
        try (Engine one = open(new EngineSettings(1, roomy), script.graphText());
                Engine other = open(
                        new EngineSettings(2, heard).limits(new AnswerLimits(10_000, 100_000, bytesAhead)),
                        script.graphText())) {
            Texts.send(script.text(), one);
            Texts.send(script.text(), other);
        }

        assertThat(heard.lines).isEqualTo(roomy.lines);
    }

    @Test
    void buildsOneLargeListAtATimeAndNoneThatIsRefused() throws IOException {
        int listBytes = 10_000 * 61 * Integer.BYTES;
        ThreadMXBean memory = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        List<Long> allocated = new ArrayList<>();
        AnswerSink sink = new AnswerSink() {
            @Override
            public void answer(int number) {
                allocated.add(memory.getCurrentThreadAllocatedBytes());
            }

            @Override
            public int mostListed() {
                return allocated.size() < 6 ? Integer.MAX_VALUE : 600_000;
            }
        };
        AnswerLimits limits = new AnswerLimits(10_000_000, Long.MAX_VALUE, 1 << 20);
        try (Engine engine = open(new EngineSettings(1, sink).limits(limits), DIAMONDS)) {
            send(engine, "L 0 90 2");
            engine.endBatch();
            Texts.send("L 0 90 10000\n".repeat(10), engine);
        }

        for (int list = 1; list <= 10; list++) {
            double lists = (double) (allocated.get(list) - allocated.get(list - 1)) / listBytes;
            assertThat(lists).as("list " + list).isBetween(list < 6 ? 1.0 : 0.0, list < 6 ? 1.5 : 0.5);
        }
    }

    @Test
    void tellsOfAChangeThatAReplacedWatchKeepsFromTheReport() throws IOException {
        try (Engine engine = open(new EngineSettings(1, heard), CHAIN)) {
            send(engine, "W 1 5 9", "W 1 5 8", "A 1 4", "W 1 5 9", "Q 1 2", "W 2 5 9");
            engine.operation(new Line(Operation.CHANGES, 0, 0));
            engine.endBatch();
            send(engine, "Q 1 2", "Q 1 2", "Q 1 2", "N 4 1");
            engine.endBatch();
        }

        assertThat(heard.lines)
                .containsExactly("4", "4", "2", "replaced 1 5 2", "1", "3", "[0]", "1", "1", "1", "[1 5]");
    }

    private static Engine open(EngineSettings settings, String graph) throws IOException {
        return Engine.open(settings, () -> new InitialGraph(Texts.edges(graph), null));
    }

    private static void send(Engine engine, String... lines) throws IOException {
        for (String line : lines) {
            engine.operation(Texts.parse(line));
        }
    }

    /** It puts lists in brackets. */
    private static final class Heard implements AnswerSink {
        final List<String> lines = new ArrayList<>();
        int room = Integer.MAX_VALUE;

        @Override
        public void answer(int distance) {
            lines.add(Integer.toString(distance));
        }

        @Override
        public void answer(VertexList list) {
            room -= list.ids().length;
            lines.add("[" + Texts.spell(list) + "]");
        }

        @Override
        public int mostListed() {
            return room;
        }

        @Override
        public void replacedWatch(int from, int to, int answer) {
            lines.add("replaced " + from + " " + to + " " + answer);
        }
    }
}
