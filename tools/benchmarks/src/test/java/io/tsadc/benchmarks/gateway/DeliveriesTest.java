package io.tsadc.benchmarks.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import io.tsadc.telemetry.Losses;
import io.tsadc.telemetry.Summary;
import io.tsadc.telemetry.Window;
import java.util.List;
import java.util.OptionalLong;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DeliveriesTest {
    /** Returns the summary of one second at 1 kHz, which claims that nothing was lost. */
    private static Summary second(long number) {
        Window window = new Window(
                number, 0, "ADC24", "0VS", 1000, 1000, number * 1_000_000, number * 1000, OptionalLong.empty());
        return new Summary(window, Losses.NONE, 0, List.of());
    }

    @ParameterizedTest
    @CsvSource({"1 2 3 4, 400, 0, 1000", "1 3 4, 0, 25, 750", "1 2 3, 1500, 25, 750"})
    void shouldCountSilentGapsAndABacklogAsLost(String seconds, long lagMillis, double lostPercent, double rateHz) {
        Deliveries deliveries = new Deliveries(second(0), 1_000_000);
        for (String text : seconds.split(" ")) {
            long number = Long.parseLong(text);
            deliveries.add(second(number), (number + 1) * 1_000_000 + lagMillis * 1000);
        }

        assertThat(deliveries.lostPercent()).isEqualTo(lostPercent);
        assertThat(deliveries.framesPerSecond()).isEqualTo(rateHz);
    }
}
