package dev.hopstream.solver.planner;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class CostByDistanceTest {
    @Test
    void doesNotStretchAShortQuerysCostOverAGenerousLimitOnHops() {
        CostByDistance costs = new CostByDistance();
        costs.add(100, 200_000);

        assertThat(costs.estimate(100)).isEqualTo(200_000);
        assertThat(costs.estimate(1_000_000)).isEqualTo(256_000);
        assertThat(costs.estimate(3)).isZero();
    }
}
