package dev.hopstream.server.figures;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class RecentLatenciesTest {
    private static final long SECOND = 1_000_000_000L;

    @Test
    void forgetsABatchAfterAMinute() {
        RecentLatencies latencies = new RecentLatencies();
        latencies.add(SECOND, 0);
        for (int second = 10; second < 60; second++) {
            latencies.add(50_000, second * SECOND);
        }

        assertThat(latencies.asOf(59 * SECOND).getMaxValue()).isGreaterThanOrEqualTo(1_000_000);
        assertThat(latencies.asOf(61 * SECOND).getMaxValue()).isEqualTo(50);
        assertThat(latencies.asOf(200 * SECOND).getTotalCount()).isZero();
    }
}
