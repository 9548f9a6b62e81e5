package io.tsadc.analysis.internal.power;

import static io.tsadc.analysis.internal.power.Feeder.except;
import static io.tsadc.analysis.internal.power.Feeder.sine;
import static io.tsadc.analysis.internal.power.Feeder.sum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.tsadc.analysis.Job;
import io.tsadc.analysis.JobInput;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Sensors and supplies that are not ideal. */
class PowerSitesTest {
    private static final DoubleUnaryOperator MAINS = sine(230, 50, 0);
    private static final DoubleUnaryOperator NONE = t -> 0;

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void acCouplingTakesOffABiasFromTheFirstWindowOn(boolean stream) {
        Feeder feeder = new Feeder(new JobInput(Feeder.channels(1), 320, 1600, stream), "coupling=ac nominal=230");
        DoubleUnaryOperator volts = sum(sine(230, 49.3, 0), t -> 5);

        assertThat(feeder.run(5, volts, sum(sine(2, 49.3, 0), t -> 2.8))).allSatisfy(window -> {
            assertThat(window.get("l1.a")).isCloseTo(2, withinPercentage(0.05));
            assertThat(window.get("w")).isCloseTo(460, withinPercentage(0.05));
        });
        // The sensor has warmed up, and the load is off.
        assertThat(feeder.after(5, volts, t -> 3).get("l1.a")).isLessThan(0.002);
        assertThat(feeder.analysis.warnings()).isEmpty();
    }

    @Test
    void acCouplingBlursNeitherADipNorAnInrush() {
        for (double at = 1; at < 3; at += 0.331) {
            double start = at;
            DoubleUnaryOperator volts = except(MAINS, start, start + 0.05, sine(92, 50, 0));
            DoubleUnaryOperator amperes =
                    except(sine(2, 50, 0), start, 99, sum(sine(60, 50, -70), t -> 85 * Math.exp((start - t) / 0.3)));
            List<Map<String, Double>> unbiased = Feeder.sensors(1, 1, "").run(6, volts, amperes);
            List<Map<String, Double>> coupled =
                    Feeder.sensors(1, 1, "coupling=ac").run(6, sum(volts, t -> 20), sum(amperes, t -> 3));

            for (int n = 0; n < coupled.size(); n++) {
                for (String name : List.of("l1.v.min", "l1.a.max", "l1.a")) {
                    assertThat(coupled.get(n).get(name))
                            .isCloseTo(unbiased.get(n).get(name), withinPercentage(0.1));
                }
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "2, 2.8, 0, 0, 1",
        "0, 2.8, 0, 0, 1",
        "0, 0.05, 0, 0, 0",
        "2, 0.42, 0, 0, 1",
        "2, 0.38, 0, 0, 0",
        "2, 0.3, 8, 88, 1",
        "2, 0.3, 8, 0, 0"
    })
    void withoutItAMeanThatChangesAValueByTwoPercentIsNamed(
            double amperes, double meanAmperes, double meanVolts, double lag, int warnings) {
        Feeder feeder = Feeder.sensors(1, 1, "");
        feeder.run(1.2, sum(MAINS, t -> meanVolts), sum(sine(amperes, 50, -lag), t -> meanAmperes));

        assertThat(feeder.analysis.warnings())
                .hasSize(warnings)
                .allMatch(text -> text.startsWith("p: i1 has a large mean") && text.contains("coupling=ac"));
    }

    @ParameterizedTest
    @CsvSource({"400, endless dip", "120, endless swell", "11000, endless dip"})
    void aNominalThatDoesNotFitIsNamedWithTheMeasuredVoltage(int nominal, String consequence) {
        Feeder feeder = Feeder.sensors(1, 0, "nominal=" + nominal);
        feeder.run(1.2, MAINS);

        assertThat(feeder.analysis.warnings())
                .anyMatch(text -> text.startsWith("p: l1 measures 230 V") && text.contains(consequence));
    }

    @Test
    void aLongDipIsNotBlamedOnTheNominalVoltage() {
        Feeder feeder = Feeder.sensors(1, 0, "nominal=230");
        feeder.run(4, except(MAINS, 0.5, 9, sine(150, 50, 0)));

        assertThat(feeder.analysis.warnings()).isEmpty();
    }

    @Test
    void aThresholdThatLooksLikeADropGetsBothReadings() {
        assertThat(Feeder.sensors(1, 0, "nominal=230 dip.percent=10").plan.warnings(List.of(Job.RANGE)))
                .containsExactly("p: dip.percent=10 means a fall to 10 % of nominal, which is 23 V; if you mean a drop"
                        + " by 10 %, write dip.percent=90");
        assertThat(Feeder.sensors(1, 0, "nominal=230 dip.percent=70").plan.warnings(List.of(Job.RANGE)))
                .isEmpty();
    }

    @Test
    void onlyTheEventWhoseExtremeIsClippedSaysAtLeast() {
        Feeder feeder = Feeder.stream(1, 4000, 8000, "nominal=230");
        DoubleUnaryOperator volts = except(MAINS, 0.3, 0.4, sine(460, 50, 0));
        feeder.next(except(except(volts, 0.4, 0.5, sine(115, 50, 0)), 0.6, 0.7, sine(276, 50, 0)), NONE);

        assertThat(feeder.events)
                .extracting(event -> event.facts().get("clipped"))
                .containsExactly(1.0, 0.0, 0.0);
        assertThat(feeder.events.get(0).detail()).startsWith("p: swell to at least 40");
        assertThat(feeder.events.get(2).detail()).startsWith("p: swell to 276.0 V");
    }

    @ParameterizedTest
    @CsvSource({
        "2, 0.2, true",
        "8, 0.2, true",
        "8, 1, true",
        "8, 2, true",
        "-8, 1, true",
        "20, 2, true",
        "40, 1, false",
        "400, 2, false"
    })
    void aGeneratorIsFollowedDownTo46HertzOrIsNotValid(double hzPerSecond, double window, boolean valid) {
        double from = 2.2;
        double seconds = Math.abs(4 / hzPerSecond);
        DoubleUnaryOperator turns = t -> {
            double falling = Math.max(0, Math.min(seconds, t - from));
            return 50 * t - hzPerSecond * falling * (t - from - falling / 2);
        };
        List<Map<String, Double>> windows = Feeder.stream(1, 4000, (int) (4000 * window), "")
                .run(6, t -> 325 * Math.sin(2 * Math.PI * turns.applyAsDouble(t)), NONE);

        for (int n = 1; n < windows.size(); n++) {
            // The cycles that end in a window lie about 25 ms before it.
            double start = n * window - 0.025;
            double hz = (turns.applyAsDouble(start + window) - turns.applyAsDouble(start)) / window;
            if (valid || windows.get(n).get("valid") == 1) {
                assertThat(windows.get(n).get("hz")).isCloseTo(hz, within(0.1));
            }
        }
        assertThat(windows.get(windows.size() - 1).get("hz.min"))
                .isCloseTo(50 - hzPerSecond * seconds, within(window == 2 && seconds > 1.5 ? 1 : 0.01));
    }

    @Test
    void theExtremesShowAShortFallOfTheFrequency() {
        // Down to 46 Hz and back, at 8 Hz a second.
        DoubleUnaryOperator turns = t -> 50 * t
                - 4
                        * (Math.pow(Math.max(0, t - 0.5), 2)
                                - 2 * Math.pow(Math.max(0, t - 1), 2)
                                + Math.pow(Math.max(0, t - 1.5), 2));
        Map<String, Double> window =
                Feeder.stream(1, 4000, 8000, "").next(t -> 325 * Math.sin(2 * Math.PI * turns.applyAsDouble(t)), NONE);

        assertThat(window.get("hz")).isCloseTo(49, within(0.03));
        assertThat(window.get("hz.min")).isCloseTo(46, within(0.15));
        assertThat(window.get("hz.max")).isCloseTo(50, within(0.05));
    }

    @Test
    void theEdgesOfADipAreNoChangeOfFrequency() {
        Random random = new Random(6);
        for (int dip = 0; dip < 60; dip++) {
            double start = random.nextDouble(0.3, 0.32);
            DoubleUnaryOperator during = sine(random.nextDouble(230), 50, random.nextDouble(-40, 40));
            Map<String, Double> window = Feeder.stream(1, 1600, 1600, "nominal=230")
                    .next(except(MAINS, start, start + random.nextDouble(0.01, 0.2), during), NONE);

            assertThat(window.get("hz.min")).as("dip %d", dip).isCloseTo(50, within(0.05));
            assertThat(window.get("hz.max")).as("dip %d", dip).isCloseTo(50, within(0.05));
        }
    }

    @Test
    void anInrushShowsInTheLargestCurrent() {
        DoubleUnaryOperator amperes = except(sine(40, 50, -25), 0.45, 0.55, sine(120, 50, -70));

        assertThat(Feeder.sensors(1, 1, "").after(0.6, MAINS, amperes).get("l1.a.max"))
                .isCloseTo(120, withinPercentage(1));
    }

    @ParameterizedTest
    @CsvSource({"50000, 24000", "100000, 24000", "100000, 49000", "5000, 2400"})
    void aToneAboveTheHarmonicsIsNoDistortion(double rateHz, double toneHz) {
        Map<String, Double> window =
                Feeder.stream(1, rateHz, (int) rateHz / 5, "").next(sum(MAINS, sine(23, toneHz, 0)), NONE);

        assertThat(window.get("l1.v.thd.percent")).isLessThan(0.01);
    }
}
