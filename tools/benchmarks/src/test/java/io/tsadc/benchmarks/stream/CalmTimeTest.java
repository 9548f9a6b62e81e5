package io.tsadc.benchmarks.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;

class CalmTimeTest {
    @Test
    void excusesOnlyTheLossesThatBeginNearAStall() {
        // With their margins, the two stalls join and last from 0.3 s to 0.5 s.
        CalmTime calm =
                new CalmTime(1, List.of(new CalmTime.Stall(310_000, 400_000), new CalmTime.Stall(405_000, 490_000)));
        List<Auditor.Loss> losses =
                List.of(new Auditor.Loss(299_000, 3), new Auditor.Loss(499_000, 100), new Auditor.Loss(501_000, 5));

        assertThat(calm.percent()).isCloseTo(80, within(1e-9));
        assertThat(calm.lostPercent(losses, 1000)).isCloseTo(1, within(1e-9));
    }
}
