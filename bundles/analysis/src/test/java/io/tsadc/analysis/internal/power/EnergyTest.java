package io.tsadc.analysis.internal.power;

import static io.tsadc.analysis.internal.power.Feeder.except;
import static io.tsadc.analysis.internal.power.Feeder.sine;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EnergyTest {
    // 3600 W, so a watt-hour is a second.
    private static final DoubleUnaryOperator VOLTS = sine(240, 49.7, 0);
    private static final DoubleUnaryOperator AMPERES = sine(15, 49.7, 0);

    @ParameterizedTest
    @ValueSource(ints = {1, 8, 25, 32, 320, 6400})
    void eachCycleCountsOnceWhateverTheWindow(int samples) {
        Feeder feeder = Feeder.stream(1, 1600, samples, "");

        List<Map<String, Double>> windows = feeder.run(4, VOLTS, AMPERES);

        // 197 whole cycles lie between the 16 samples that the interpolator needs at each end.
        assertThat(windows.get(windows.size() - 1).get("wh.import")).isCloseTo(197 / 49.7, within(0.0003));
        assertThat(windows.get(windows.size() - 1))
                .containsEntry("wh.export", 0.0)
                .containsEntry("unmeasured.s", 0.0);
        assertThat(windows).allSatisfy(one -> {
            assertThat(one.containsKey("w")).isEqualTo(one.get("valid") == 1);
            assertThat(one.getOrDefault("w", 3600.0)).isCloseTo(3600, within(1.0));
        });
    }

    @Test
    void theSumOfThePhasesDecidesBetweenImportAndExport() {
        Feeder feeder = Feeder.stream(2, 1600, 320, "");

        feeder.run(6, VOLTS, VOLTS, AMPERES, except(t -> 0, 2, 5, sine(30, 49.7, 180)));

        assertThat(feeder.analysis.totals("p").get("wh.import")).isCloseTo(3, within(0.06));
        assertThat(feeder.analysis.totals("p").get("wh.export")).isCloseTo(3, within(0.03));
    }

    @Test
    void measuredAndUnmeasuredTimeAddUpAcrossGapsAndRuns() {
        Feeder first = Feeder.stream(1, 1600, 320, "");
        first.run(2, VOLTS, AMPERES);
        first.skip(0.7);
        first.run(2, VOLTS, AMPERES);
        assertThat(first.analysis.totals("p").get("unmeasured.s")).isBetween(0.7, 0.75);
        Feeder second = Feeder.stream(1, 4000, 800, "");
        second.analysis.restoreTotals("p", first.analysis.totals("p"));

        second.skip(100);
        Map<String, Double> window = second.next(VOLTS, AMPERES);

        double until = (second.analysis.totals("p").get("until.us") - Feeder.EPOCH_MICROS) / 1e6;
        assertThat(until).isBetween(100.17, 100.2);
        assertThat(window.get("wh.import") + window.get("unmeasured.s")).isCloseTo(until - 16 / 1600.0, within(0.001));
    }

    @Test
    void aRequestSetsAllThatItNamesOrNothing() {
        Feeder feeder = Feeder.stream(1, 1600, 320, "");
        feeder.next(VOLTS, AMPERES);
        feeder.skip(1);
        feeder.next(VOLTS, AMPERES);
        Map<String, Double> before = feeder.analysis.totals("p");

        for (Map<String, Double> wrong : List.of(
                Map.<String, Double>of(),
                Map.of("wh.import", 5.0, "wh.export", -1.0),
                Map.of("wh.import", Double.NaN),
                Map.of("wh.export", Double.POSITIVE_INFINITY),
                Map.of("wh.import", 5.0, "kwh", 1.0))) {
            assertThatIllegalArgumentException().isThrownBy(() -> feeder.analysis.setTotals("p", wrong));
            assertThat(feeder.analysis.totals("p")).isEqualTo(before);
        }
        feeder.analysis.setTotals("p", Map.of("wh.export", 7.0));
        assertThat(feeder.analysis.totals("p"))
                .containsEntry("wh.import", before.get("wh.import"))
                .containsEntry("wh.export", 7.0)
                .containsEntry("unmeasured.s", before.get("unmeasured.s"));
        feeder.analysis.setTotals("p", Map.of("wh.import", 1000.0, "wh.export", 0.0));
        Map<String, Double> window = feeder.next(VOLTS, AMPERES);
        assertThat(window.get("wh.import")).isCloseTo(1000.2, within(0.021));
        assertThat(window).containsEntry("unmeasured.s", 0.0);
    }

    @Test
    void theLargestReadingStillCountsOn() {
        Feeder feeder = Feeder.stream(1, 1600, 320, "");
        feeder.analysis.setTotals("p", Map.of("wh.import", 1e15));

        feeder.run(4, VOLTS, AMPERES);

        assertThat(feeder.analysis.totals("p").get("wh.import")).isEqualTo(1e15 + 4);
    }

    @Test
    void damagedTotalsAreRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Feeder.stream(1, 1600, 320, "").analysis.restoreTotals("p", Map.of("wh.import", 1.0)))
                .withMessageContaining("wh.export is missing");
    }

    @Test
    void capturesHaveNoEnergy() {
        assertThat(Feeder.captures(1, 1600, 320, "").plan.metricNames())
                .contains("p.w")
                .noneMatch(name -> name.contains("wh.") || name.contains("unmeasured"));
    }
}
