package io.tsadc.hardware.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.tsadc.hal.BoardInfo;
import io.tsadc.hal.BoardModel;
import io.tsadc.hal.BusCost;
import io.tsadc.hardware.internal.CostMeter.Read;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class CostMeterTest {
    private static final BoardInfo NARROW = new BoardInfo(0, BoardModel.ADC24, 5, List.of(), false);
    private static final BoardInfo WIDE = new BoardInfo(1, BoardModel.ADC16, 5, List.of(1, 3), true);

    private final Random random = new Random(1);

    /** A host that stalls in three of four rounds. */
    private long nanosToRead(int address, Read read, int count) {
        assertThat(address).isIn(read == Read.WIDE_WORD ? List.of(0x120) : List.of(0x100, 0x120));
        long nanos = switch (read) {
            case BYTE -> 3900;
            case WIDE_WORD -> 4000;
            case NARROW_WORD -> 5000;
        };
        return count * nanos + (random.nextInt(4) == 0 ? 0 : 3_000_000);
    }

    @Test
    void stallsDoNotCount() {
        BusCost cost = CostMeter.measure(this::nanosToRead, List.of(NARROW, WIDE));
        assertThat(List.of(cost.wordNanos(WIDE), cost.wordNanos(NARROW))).containsExactly(4000.0, 5000.0);
    }

    @Test
    void aBoardWithoutWideCyclesGetsNone() {
        assertThat(CostMeter.measure(this::nanosToRead, List.of(NARROW))).isEqualTo(new BusCost(3900, 5000));
    }
}
