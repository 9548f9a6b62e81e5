package io.tsadc.analysis.internal.power;

import static io.tsadc.analysis.internal.power.Feeder.except;
import static io.tsadc.analysis.internal.power.Feeder.seconds;
import static io.tsadc.analysis.internal.power.Feeder.sine;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tsadc.analysis.MeasurementEvent;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VoltageEventsTest {
    private static final DoubleUnaryOperator MAINS = sine(230, 50, 0);
    private static final DoubleUnaryOperator NONE = t -> 0;

    @ParameterizedTest
    @ValueSource(ints = {1, 30, 333, 800, 4000})
    void aDipIsOneEventWhereverTheWindowsEnd(int samples) {
        Feeder feeder = Feeder.stream(1, 4000, samples, "nominal=230");

        feeder.run(1, except(MAINS, 0.38, 0.42, sine(115, 50, 0)), NONE);

        assertThat(feeder.events).singleElement().satisfies(dip -> {
            assertThat(dip.type()).isEqualTo("dip");
            assertThat(dip.measurement()).isEqualTo("p");
            // The cycle that ends at 0.39 s is the first to hold a part of it, and that at 0.44 s the first without.
            assertThat(seconds(dip)).isCloseTo(0.39, within(0.0003));
            assertThat(dip.facts().get("duration.ms")).isCloseTo(50, within(0.3));
            assertThat(dip.facts().get("extreme.v")).isCloseTo(115, within(0.1));
            assertThat(dip.facts()).containsEntry("partial", 0.0);
        });
    }

    @Test
    void aJumpInPhaseSpoilsNeitherTheDepthNorTheFrequency() {
        for (double start = 0.3; start < 0.32; start += 0.0013) {
            Feeder feeder = Feeder.stream(1, 4000, 800, "nominal=230");

            List<Map<String, Double>> windows =
                    feeder.run(1, except(MAINS, start, start + 0.1, sine(161, 50, -25)), NONE);

            assertThat(feeder.events).extracting(MeasurementEvent::type).containsExactly("dip");
            assertThat(feeder.events.get(0).facts().get("duration.ms")).isCloseTo(100, within(21.0));
            assertThat(windows).allSatisfy(one -> assertThat(one.get("hz")).isCloseTo(50, within(0.005)));
            assertThat(windows.get(3).get("l1.v.min")).isCloseTo(230, within(0.05));
        }
    }

    @Test
    void eachPhaseIsMeasuredFromItsOwnZeroCrossing() {
        Feeder feeder = Feeder.stream(3, 6400, 1280, "nominal=230");
        double crossing = 0.3 + 0.02 / 3;
        DoubleUnaryOperator second = except(sine(230, 50, -120), crossing, crossing + 0.02, sine(92, 50, -120));

        feeder.run(0.6, MAINS, second, sine(230, 50, 120), NONE, NONE, NONE);

        assertThat(feeder.events).hasSize(1);
        assertThat(feeder.events.get(0).facts().get("extreme.v")).isCloseTo(92, within(0.1));
    }

    @Test
    void anInterruptionNeedsAllPhases() {
        Feeder feeder = Feeder.stream(2, 4000, 800, "nominal=230");

        feeder.run(1.2, except(MAINS, 0.2, 0.9, NONE), except(sine(230, 50, 180), 0.5, 0.7, NONE), NONE, NONE);

        assertThat(feeder.events).extracting(MeasurementEvent::type).containsExactly("interruption", "dip", "dip");
        assertThat(seconds(feeder.events.get(0))).isCloseTo(0.52, within(0.001));
        assertThat(feeder.events.get(0).facts().get("duration.ms")).isCloseTo(190, within(1.0));
        assertThat(feeder.events.get(2).facts().get("duration.ms")).isCloseTo(710, within(1.0));
        assertThat(feeder.events)
                .extracting(event -> event.texts().get("phases"))
                .containsExactly("l1,l2", "l2", "l1");
    }

    @Test
    void aBlownFuseHidesNoDipOfAnotherPhaseAndEachEdgeIsToldWithItsFrame() {
        Feeder feeder = Feeder.stream(3, 4000, 12_000, "nominal=230");
        List<String> edges = new ArrayList<>();
        feeder.analysis.onEdges(
                (event, index) -> edges.add(Math.round(index / 40.0) + " " + event.detail()),
                (event, index) -> edges.add(Math.round(index / 40.0) + " " + event.detail()));
        DoubleUnaryOperator first = except(MAINS, 2, 2.1, sine(115, 50, 0));
        feeder.next(first, except(sine(230, 50, 180), 1, 9, NONE), MAINS, NONE, NONE, NONE);
        feeder.analysis.interrupt();

        assertThat(edges)
                .containsExactly(
                        "101 p: dip on l2",
                        "201 p: dip on l1",
                        "212 p: dip to 115.0 V for 110 ms on l1",
                        "299 p: dip to 0.0 V for at least 1980 ms on l2");
    }

    @Test
    void aSwellEndsOnlyPastTheHysteresis() {
        DoubleUnaryOperator volts = except(except(MAINS, 0.3, 0.5, sine(251, 50, 0)), 0.2, 0.3, sine(276, 50, 0));
        Map<String, Double> durations = Map.of("", 300.0, "hysteresis.percent=0.5", 100.0);

        durations.forEach((keys, milliseconds) -> {
            Feeder feeder = Feeder.stream(1, 4000, 800, "nominal=230 " + keys);
            feeder.run(1, volts, NONE);
            assertThat(feeder.events).extracting(MeasurementEvent::type).containsExactly("swell");
            assertThat(feeder.events.get(0).facts().get("duration.ms")).isCloseTo(milliseconds, within(11.0));
            assertThat(feeder.events.get(0).facts().get("extreme.v")).isCloseTo(276, within(0.1));
        });
    }

    @Test
    void theThresholdsCanBeSetAndNeedANominalVoltage() {
        DoubleUnaryOperator volts = except(except(MAINS, 0.2, 0.3, sine(265, 50, 0)), 0.5, 0.6, sine(190, 50, 0));
        Map<String, List<String>> expected = Map.of(
                "", List.of(),
                "nominal=230", List.of("swell", "dip"),
                "nominal=230 dip.percent=80 swell.percent=120", List.of(),
                "nominal=230 swell.percent=120 interruption.percent=85", List.of("interruption", "dip"));

        expected.forEach((keys, types) -> {
            Feeder feeder = Feeder.stream(1, 4000, 800, keys);
            feeder.run(1, volts, NONE);
            assertThat(feeder.events).extracting(MeasurementEvent::type).containsExactlyInAnyOrderElementsOf(types);
        });
    }

    @Test
    void aLongEventIsAnnouncedBeforeItEnds() {
        Feeder feeder = Feeder.stream(1, 800, 160, "nominal=230");

        feeder.run(9, except(MAINS, 1, 8, sine(180, 50, 0)), NONE);

        assertThat(feeder.events).extracting(dip -> dip.facts().get("partial")).containsExactly(1.0, 0.0);
        assertThat(feeder.events.get(0).facts().get("duration.ms")).isCloseTo(5000, within(11.0));
        assertThat(feeder.events.get(1).facts().get("duration.ms")).isCloseTo(7000, within(11.0));
        assertThat(feeder.events.get(1).timeMicros())
                .isEqualTo(feeder.events.get(0).timeMicros());
    }

    @Test
    void whatAGapOrTheEndOfACaptureCutsShortIsPartial() {
        DoubleUnaryOperator volts = except(MAINS, 0.1, 0.5, sine(180, 50, 0));
        Feeder stream = Feeder.stream(1, 4000, 800, "nominal=230");
        Feeder capture = Feeder.captures(1, 4000, 800, "nominal=230");

        stream.next(volts, NONE);
        stream.skip(0.2);
        stream.next(volts, NONE);
        capture.next(volts, NONE);

        assertThat(stream.events).extracting(dip -> dip.facts().get("partial")).containsExactly(1.0, 1.0);
        assertThat(stream.analysis.interrupt()).isEmpty();
        assertThat(capture.events).containsExactly(stream.events.get(0));
    }

    @Test
    void theWindowsOfItsStartAndItsEndAreWanted() {
        Feeder feeder = Feeder.stream(1, 4000, 800, "nominal=230");
        List<Boolean> wanted = new ArrayList<>();

        for (int window = 0; window < 5; window++) {
            feeder.next(except(MAINS, 0.3, 0.7, sine(180, 50, 0)), NONE);
            wanted.add(feeder.analysis.wantsWaveform());
        }

        assertThat(wanted).containsExactly(false, true, false, true, false);
    }
}
