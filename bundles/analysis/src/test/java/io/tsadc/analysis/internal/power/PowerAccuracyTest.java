package io.tsadc.analysis.internal.power;

import static io.tsadc.analysis.internal.power.Feeder.except;
import static io.tsadc.analysis.internal.power.Feeder.sine;
import static io.tsadc.analysis.internal.power.Feeder.sum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.sun.management.ThreadMXBean;
import io.tsadc.analysis.Analysis;
import io.tsadc.analysis.AnalysisPlan;
import io.tsadc.analysis.Channel;
import io.tsadc.analysis.Job;
import io.tsadc.analysis.JobInput;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Computed mains against its closed form. */
class PowerAccuracyTest {
    @ParameterizedTest
    @CsvSource({
        "800, 160, true",
        "800, 160, false",
        "1000, 200, true",
        "1600, 320, true",
        "1600, 40, true",
        "4000, 800, false",
        "4000, 270, false",
        "6400, 1280, true",
        "10000, 777, true",
        "50000, 10000, false"
    })
    void everyWindowIsRightFrom47To63Hertz(double rateHz, int samples, boolean stream) {
        for (double hz = 47; hz <= 63; hz += 0.5) {
            Feeder feeder = new Feeder(new JobInput(Feeder.channels(1), samples, rateHz, stream), "nominal=230");
            feeder.delaysMicros[1] = 0.875e6 / rateHz;
            feeder.skip(hz / 1000);
            DoubleUnaryOperator volts = sum(sine(230, hz, 0), sine(6.9, 3 * hz, 40), sine(9.2, 5 * hz, 200));
            DoubleUnaryOperator amperes = sum(sine(20, hz, -60), sine(4, 3 * hz, 10), sine(2, 5 * hz, 80));
            double u = Math.sqrt(230 * 230 + 6.9 * 6.9 + 9.2 * 9.2);
            double i = Math.sqrt(20 * 20 + 4 * 4 + 2 * 2);
            double watts = 2300 + 6.9 * 4 * Math.cos(Math.toRadians(30)) + 9.2 * 2 * Math.cos(Math.toRadians(120));

            List<Map<String, Double>> windows = feeder.run(0.6, volts, amperes);

            // A stream of short windows first needs three cycles to find the frequency.
            for (Map<String, Double> window : windows.subList(samples < 100 ? 3 : 0, windows.size())) {
                String at = hz + " Hz: " + window;
                assertThat(window.get("hz")).as(at).isCloseTo(hz, within(0.002));
                assertThat(window.get("l1.v")).as(at).isCloseTo(u, withinPercentage(0.01));
                assertThat(window.get("l1.a")).as(at).isCloseTo(i, withinPercentage(0.01));
                assertThat(window.get("w")).as(at).isCloseTo(watts, withinPercentage(0.02));
                assertThat(window.get("var")).as(at).isCloseTo(2300 * Math.sqrt(3), withinPercentage(0.02));
                assertThat(window.get("va")).as(at).isCloseTo(u * i, withinPercentage(0.02));
                assertThat(window.get("pf")).as(at).isCloseTo(watts / u / i, within(0.0002));
                assertThat(window.get("l1.v.thd.percent")).as(at).isCloseTo(5, within(0.01));
                assertThat(window.get("l1.a.thd.percent")).as(at).isCloseTo(22.361, within(0.02));
                assertThat(window.get("l1.v.min")).as(at).isCloseTo(u, withinPercentage(0.02));
                assertThat(window.get("l1.v.max")).as(at).isCloseTo(u, withinPercentage(0.02));
                assertThat(window.get("valid")).isEqualTo(1);
            }
            assertThat(feeder.events).isEmpty();
            assertThat(feeder.analysis.warnings()).isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource({"16.7, 16.65, 1000", "60, 59.97, 480", "60, 47, 4000", "400, 403, 20000"})
    void otherSuppliesAreFollowedToo(double nominalHz, double hz, double rateHz) {
        Map<String, Double> window = Feeder.stream(1, rateHz, (int) (12 * rateHz / hz), "hz=" + nominalHz)
                .next(sine(115, hz, 33), sine(10, hz, 33 + 60));

        assertThat(window.get("hz")).isCloseTo(hz, withinPercentage(0.002));
        assertThat(window.get("w")).isCloseTo(575, withinPercentage(0.02));
        assertThat(window.get("var")).isCloseTo(-575 * Math.sqrt(3), withinPercentage(0.02));
    }

    @Test
    void theFortiethHarmonicCountsAndTheNextDoesNot() {
        Map<String, Double> window = Feeder.stream(1, 5000, 1000, "")
                .next(sum(sine(230, 50, 0), sine(4.6, 2000, 0)), sum(sine(10, 50, 0), sine(1, 2050, 0)));

        assertThat(window.get("l1.v.thd.percent")).isCloseTo(2, within(0.005));
        assertThat(window.get("l1.a.thd.percent")).isLessThan(0.02);
    }

    @Test
    void threePhasesAddUpAndShowTheirUnbalance() {
        DoubleUnaryOperator[] signals = new DoubleUnaryOperator[6];
        for (int phase = 0; phase < 3; phase++) {
            signals[phase] = sum(sine(230, 49.9, -120 * phase), sine(4.6, 49.9, 120 * phase + 70));
            signals[3 + phase] = sine(10, 49.9, -120 * phase - 30);
        }

        Map<String, Double> window = Feeder.stream(3, 3200, 640, "").next(signals);

        assertThat(window.get("unbalance.percent")).isCloseTo(2, within(0.002));
        assertThat(window.get("w")).isCloseTo(6900 * Math.sqrt(3) / 2, withinPercentage(0.01));
        assertThat(window.get("var")).isCloseTo(3450, withinPercentage(0.01));
        assertThat(window.get("va"))
                .isCloseTo(10 * (window.get("l1.v") + window.get("l2.v") + window.get("l3.v")), withinPercentage(0.01));
    }

    @Test
    void eachSensorsLeadIsTakenOff() {
        Map<String, Double> window = Feeder.stream(2, 4000, 800, "lead.deg=1.4,-3")
                .next(sine(120, 50, 0), sine(120, 50, 180), sine(10, 50, -60 + 1.4), sine(10, 50, 120 - 3));

        for (String line : List.of("l1.", "l2.")) {
            assertThat(window.get(line + "w")).isCloseTo(600, withinPercentage(0.01));
            assertThat(window.get(line + "var")).isCloseTo(600 * Math.sqrt(3), withinPercentage(0.01));
        }
    }

    @Test
    void kilovoltsAndMilliamperesComeOutAsWatts() {
        List<Channel> channels = List.of(new Channel(0, "u", "kV", 2, 0), new Channel(1, "i", "mA", -100, 50));

        Map<String, Double> window =
                new Feeder(new JobInput(channels, 800, 4000, true), "").next(sine(11, 50, 0), sine(500, 50, 0));

        assertThat(window.get("l1.v")).isCloseTo(11_000, withinPercentage(0.01));
        assertThat(window.get("w")).isCloseTo(5500, withinPercentage(0.01));
    }

    @Test
    void aFallingFrequencyIsFollowedThroughNoise() {
        Random random = new Random(1);
        DoubleUnaryOperator clean = t -> 230 * Math.sqrt(2) * Math.sin(2 * Math.PI * (50 * t - 0.25 * t * t));

        List<Map<String, Double>> windows =
                Feeder.stream(1, 4000, 800, "").run(6, sum(clean, t -> 0.3 * random.nextGaussian()), t -> 0);

        for (int n = 1; n < windows.size(); n++) {
            // The cycles that end in a window are centred about 25 ms before its middle.
            assertThat(windows.get(n).get("hz")).isCloseTo(50 - 0.5 * (0.2 * n + 0.075), within(0.01));
            assertThat(windows.get(n).get("l1.v")).isCloseTo(230, withinPercentage(0.06));
        }
    }

    @Test
    void aSupplyIsFoundAgainAfterAMotorHasRunDown() {
        Feeder feeder = Feeder.stream(1, 4000, 800, "");
        feeder.run(1, sine(100, 36, 0), t -> 0);

        feeder.run(0.8, sine(230, 62, 0), t -> 0);

        assertThat(feeder.next(sine(230, 62, 0), t -> 0).get("hz")).isCloseTo(62, within(0.002));
    }

    @Test
    void withoutVoltageOnlyWhatCanBeKnownIsLeft() {
        Random random = new Random(2);
        DoubleUnaryOperator noise = t -> 0.05 * random.nextGaussian();
        Feeder feeder = Feeder.stream(1, 4000, 800, "");
        DoubleUnaryOperator volts = except(sine(230, 49.5, 0), 0.3, 0.9, noise);

        List<Map<String, Double>> windows = feeder.run(0.8, volts, sine(10, 49.5, 0));

        assertThat(windows.get(3))
                .containsEntry("valid", 0.0)
                .containsKeys("w", "va", "l1.a", "l1.v.min", "wh.import")
                .doesNotContainKeys("hz", "var", "pf", "l1.pf", "l1.var", "l1.v.thd.percent", "l1.a.thd.percent");
        assertThat(windows.get(3).get("l1.v")).isLessThan(0.1);
        assertThat(windows.get(3).get("l1.a")).isCloseTo(10, withinPercentage(0.01));
        assertThat(feeder.analysis.warnings())
                .singleElement()
                .asString()
                .startsWith("p: there is no alternating voltage");
        assertThat(feeder.next(volts, t -> 0).get("hz")).isCloseTo(49.5, within(0.002));
    }

    @Test
    void theFrequencyFromBeforeAnOutageIsNotPassedOffAsTheNewOne() {
        for (double back = 0.5; back < 0.52; back += 0.0025) {
            DoubleUnaryOperator volts = except(except(sine(230, 50.2, 0), 0, back, t -> 0), 0, 0.2, sine(230, 50, 0));

            List<Map<String, Double>> windows = Feeder.stream(1, 4000, 800, "").run(0.6, volts, t -> 0);

            assertThat(windows.get(2).get("hz")).isCloseTo(50.2, within(0.01));
        }
    }

    @Test
    void withoutCurrentThereIsNoPowerFactor() {
        Random random = new Random(3);

        Map<String, Double> window =
                Feeder.stream(1, 4000, 800, "").next(sine(230, 50, 0), t -> 0.05 * random.nextGaussian());

        assertThat(window).containsEntry("valid", 1.0).doesNotContainKeys("pf", "l1.pf", "l1.a.thd.percent");
    }

    @Test
    void theEstimateCoversTheMemoryAndWindowsAllocateNothing() {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        Feeder feeder = Feeder.stream(3, 20_000, 4000, "nominal=230");
        short[][] columns = new short[6][4000];
        for (int i = 0; i < 6 * 4000; i++) {
            columns[i / 4000][i % 4000] = (short) (21_317 * Math.sin(2 * Math.PI * (i / 400.0 - i / 4000 / 3.0)));
        }
        feeder.next(columns);
        double[] values = new double[feeder.plan.metricNames().size()];
        AnalysisPlan bare =
                AnalysisPlan.parse(new JobInput(Feeder.channels(3), 4000, 20_000, true), Job.STATISTICS, "", Map.of());
        long before = threads.getCurrentThreadAllocatedBytes();
        bare.start();
        long start = threads.getCurrentThreadAllocatedBytes();
        Analysis analysis = feeder.plan.start();
        long started = threads.getCurrentThreadAllocatedBytes();

        for (int window = 0; window < 20; window++) {
            for (int column = 0; column < 6; column++) {
                analysis.setColumn(column, columns[column], Job.RANGE, 0);
            }
            analysis.measure(4000, 20_000, window * 200_000, true, values);
        }

        // A few small objects a window, and none for each of its 24,000 samples or 60 cycles.
        assertThat((threads.getCurrentThreadAllocatedBytes() - started) / 20).isLessThan(900);
        long own = started - start - (start - before);
        assertThat(feeder.plan.memoryBytes() - bare.memoryBytes()).isBetween(own, own + 30_000);
    }
}
