package dev.hopstream.ingest.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.ringbuffer.events.AnswerSink;
import dev.hopstream.ringbuffer.events.Position;
import dev.hopstream.ringbuffer.pipeline.Pipeline;
import dev.hopstream.ringbuffer.pipeline.Wiring;
import dev.hopstream.ringbuffer.timing.BatchProfile;
import dev.hopstream.ringbuffer.timing.Clock;
import dev.hopstream.ringbuffer.timing.Meter;
import dev.hopstream.ringbuffer.timing.Stage;
import dev.hopstream.solver.edges.EdgeList;
import dev.hopstream.solver.graph.Graph;
import dev.hopstream.solver.graph.Tuning;
import dev.hopstream.testkit.Texts;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class MeteredInputTest {
    private static final long PAUSE = 1_000_000_000;
    private static final long FLUSH = 70;

    private long now;
    private long gc;

    @Test
    void leavesOutAPauseBetweenBatches() throws IOException {
        List<BatchProfile> batches = run("Q 0 1\nF\r", "\n", "Q 0 1\nF\n");
        assertThat(batches).extracting(BatchProfile::latencyNanos).containsExactly(FLUSH, FLUSH);
        assertThat(batches).extracting(BatchProfile::gcNanos).containsExactly(3L, 3L);
        assertThat(batches.get(1).startNanos()).isEqualTo(3 * PAUSE + FLUSH);
    }

    @Test
    void chargesAPauseWithinABatchToWaiting() throws IOException {
        BatchProfile batch = run("Q 0 1\n", "Q 0 2\nF\n").get(0);
        assertThat(batch.nanos(Stage.WAIT)).isEqualTo(PAUSE);
        assertThat(batch.nanos(Stage.OUTPUT)).isEqualTo(FLUSH);
        assertThat(batch.latencyNanos()).isEqualTo(PAUSE + FLUSH);
    }

    @Test
    void doesNotChargeABatchForTheOneThatArrivedWithIt() throws IOException {
        assertThat(run("Q 0 1\nF\nQ 0 1\nF\n"))
                .extracting(BatchProfile::latencyNanos)
                .containsExactly(FLUSH, FLUSH);
    }

    @Test
    void findsTheCostlyQueryAmongThousands() throws IOException {
        String cheap = "Q 5 6\n".repeat(3000);
        BatchProfile batch = run("Q 0 1\nF\n" + cheap + "A 7 7\nQ 0 5000\nD 7 7\nD 8 8\n" + cheap)
                .get(1);
        assertThat(batch.batch()).isEqualTo(12);
        assertThat(List.of(batch.queries(), batch.adds(), batch.deletes())).containsExactly(6001L, 1L, 2L);
        assertThat(batch.costliest())
                .isEqualTo(new BatchProfile.Query(
                        3102, 0, 5000, 5000, batch.costliest().scanned()));
        assertThat(batch.costliest().scanned()).isBetween(4999L, batch.scanned());
    }

    /** The clock moves only while the client pauses, before each piece, and while answers are flushed. */
    private List<BatchProfile> run(String... pieces) throws IOException {
        List<BatchProfile> batches = new ArrayList<>();
        Clock clock = new Clock() {
            @Override
            public long nowNanos() {
                return now;
            }

            @Override
            public long cpuNanos(Thread thread) {
                return now;
            }

            @Override
            public long gcNanos() {
                return gc;
            }
        };
        AnswerSink answers = Texts.printer(new ByteArrayOutputStream() {
            @Override
            public void flush() {
                now += FLUSH;
                gc += 3;
            }
        });
        InputStream client =
                new FilterInputStream(new SequenceInputStream(Collections.enumeration(Arrays.stream(pieces)
                        .map(piece -> new ByteArrayInputStream(piece.getBytes(UTF_8)))
                        .toList()))) {
                    @Override
                    public int read(byte[] bytes, int offset, int length) throws IOException {
                        int count = in.read(bytes, offset, length);
                        // The reader takes the first two bytes on their own, to look for a byte-order mark.
                        now += count == 2 ? 0 : PAUSE;
                        gc += 1000;
                        return count;
                    }
                };
        EdgeList chain = new EdgeList();
        for (int i = 0; i < 5000; i++) {
            chain.edge(i, i + 1);
        }
        Meter meter = new Meter(clock, new Position(10, 500, 100), batches::add, false);
        try (Pipeline pipeline = new Pipeline(new Graph(chain, Tuning.PLAIN), new Wiring(2, answers, null, meter))) {
            new ProtocolReader(meter.watch(client), "test", null).readBatches(pipeline);
        }
        return batches;
    }
}
