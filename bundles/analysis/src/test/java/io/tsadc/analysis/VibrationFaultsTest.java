package io.tsadc.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a site does to the vibration kinds: drift, a wrong nameplate, cut cables, stops and uneven marks. */
class VibrationFaultsTest {
    private static final int RATE_HZ = 10_000;

    private final Random random = new Random(1);

    private static Job job(String speed) {
        return Job.of(
                "v velocity channel=0\ns speed channel=1\nx orders channel=0 at=1,30 speed=" + speed
                        + "\nb bearing channel=0 outer=3.585 inner=5.415 speed=" + speed,
                2 * RATE_HZ,
                RATE_HZ,
                new Channel(0, "motor", "g", 10, 0),
                Channel.inVolts(1));
    }

    private static double pulse(double turns) {
        return turns - Math.floor(turns) < 0.03 ? 5 : 0;
    }

    private static double sine(double turns) {
        return Math.sin(2 * Math.PI * turns);
    }

    private double noise(double rms) {
        return rms * random.nextGaussian();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.005, 0.018})
    void noiseDoesNotGrowWithDriftAndALineKeepsItsAmplitude(double drift) {
        DoubleUnaryOperator turns = t -> 24.6 * (t + drift * (t * t / 4 - t / 2));
        DoubleUnaryOperator flaw = turns.andThen(a -> (1 + 0.4 * sine(3.585 * a)) * sine(120 * a) + 0.2 * sine(30 * a));
        double[] steady = new double[2];
        double[] drifting = new double[2];
        for (int window = 0; window < 10; window++) {
            double[] noise = random.doubles(2 * RATE_HZ).toArray();
            DoubleUnaryOperator signal = t -> noise[(int) Math.round(t * RATE_HZ)];
            add(job("s").next(signal, t -> pulse(24.6 * t)), steady);
            add(job("s").next(signal, turns.andThen(a -> pulse(a))), drifting);
        }
        Map<String, Double> lines =
                job("s").next(t -> flaw.applyAsDouble(t) + noise(0.05), turns.andThen(a -> pulse(a)));

        assertThat(drifting[0]).isCloseTo(steady[0], withinPercentage(10));
        assertThat(drifting[1]).isCloseTo(steady[1], withinPercentage(10));
        assertThat(lines.get("b.outer")).isCloseTo(0.4, withinPercentage(2));
        assertThat(lines.get("x.x30")).isCloseTo(0.2, withinPercentage(2));
    }

    private static void add(Map<String, Double> values, double[] sums) {
        sums[0] += values.get("x.x30");
        sums[1] += values.get("b.inner");
    }

    @ParameterizedTest
    @ValueSource(strings = {"1712", "1750", "1890"})
    void aFixedSpeedMayBeOffByFivePercent(String rpm) {
        Map<String, Double> values =
                job(rpm).next(t -> sine(29.95 * t) + (1 + 0.4 * sine(3.585 * 29.95 * t)) * sine(3000 * t), t -> 0);

        assertThat(values.get("x.x1")).isCloseTo(1, withinPercentage(0.2));
        assertThat(values.get("b.outer")).isCloseTo(0.4, withinPercentage(0.5));
    }

    @ParameterizedTest
    @ValueSource(doubles = {49.9, 60.02})
    void humOnACutCableIsNamedAndGivesNoBearingValues(double hz) {
        Job job = job("1480");

        Map<String, Double> values = job.next(t -> 0.2 * sine(hz * t) + 0.1 * sine(3 * hz * t) + noise(0.003), t -> 0);

        assertThat(job.analysis.warnings())
                .hasSize(3)
                .allMatch(text -> text.contains("motor carries little but mains"));
        assertThat(values).containsEntry("b.valid", 0.0).doesNotContainKeys("b.outer", "b.outer.score");
    }

    @Test
    void aTwoPoleMotorKeepsItsValues() {
        Job real = job("2980");
        real.next(t -> 0.1 * sine(49.7 * t) + noise(0.05), t -> 0);

        assertThat(real.analysis.warnings()).isEmpty();
        assertThat(job("2980").next(t -> 0.2 * sine(49.7 * t) + noise(0.003), t -> 0))
                .containsKeys("v.rms", "x.x1", "b.outer", "b.outer.score");
    }

    @ParameterizedTest
    @CsvSource({"49.3, 0.02, 0", "59.2, 0.02, 0", "50.02, 0.02, 3", "49.3, 0.003, 3"})
    void aMotorThatSlipsAndHasOtherVibrationIsNoHum(double hz, double otherG, int warnings) {
        Job job = job(String.valueOf(Math.round(60 * hz)));

        job.next(t -> 0.14 * sine(hz * t) + noise(otherG), t -> 0);

        assertThat(job.analysis.warnings()).hasSize(warnings);
    }

    @Test
    void aVelocitySensorTellsATwoPoleMotorFromHum() {
        Job job = Job.of("v velocity channel=0", RATE_HZ, RATE_HZ, new Channel(0, "motor", "mm/s", 1, 0));

        job.next(t -> 3 * sine(49.5 * t));
        assertThat(job.analysis.warnings()).isEmpty();
        job.next(t -> 3 * sine(50.05 * t));
        assertThat(job.analysis.warnings()).singleElement().asString().contains("mains hum");
    }

    @ParameterizedTest
    @CsvSource({"50.02, 0.12", "59.9, 0.3"})
    void humOnATachometerIsNoSpeed(double hz, double volts) {
        Job job = job("s");

        assertThat(job.next(t -> 0, t -> volts * sine(hz * t) + noise(0.002)))
                .containsEntry("s.valid", 0.0)
                .doesNotContainKey("s.rpm");
        assertThat(job.analysis.warnings()).singleElement().asString().contains("weak sine at the mains frequency");
    }

    @Test
    void aShaftMayTurnAtTheMainsFrequency() {
        for (DoubleUnaryOperator tachometer : List.<DoubleUnaryOperator>of(
                t -> 0.05 * pulse(50 * t), t -> 2 * sine(50 * t), t -> 0.2 * sine(49.5 * t))) {
            assertThat(job("s").next(t -> 0, tachometer)).containsEntry("s.valid", 1.0);
        }
    }

    @Test
    void aShaftThatStandsHasZeroSpeedWithoutAWarning() {
        Job job = job("s");

        assertThat(job.next(t -> 0, t -> 5 + noise(0.002)))
                .containsAllEntriesOf(Map.of("s.rpm", 0.0, "s.valid", 0.0, "x.valid", 0.0, "b.valid", 0.0));
        assertThat(job.analysis.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"0, 0", "0, 0.7", "1.3, 2"})
    void aMachineAtRestHasAVelocityButNoOrdersOrBearingValues(double startSeconds, double stopSeconds) {
        Job job = job("1480");

        assertThat(job.next(t -> 1 + noise(t >= startSeconds && t < stopSeconds ? 0.1 : 0.0015), t -> 0))
                .containsAllEntriesOf(Map.of("v.valid", 1.0, "x.valid", 0.0, "b.valid", 0.0))
                .doesNotContainKeys("x.x1", "b.outer", "b.outer.score");
        assertThat(job.analysis.warnings()).isEmpty();
        assertThat(job.next(t -> noise(0.02), t -> 0)).containsKeys("x.x1", "b.outer", "b.outer.score");
    }

    @Test
    void aSlowMachineThatShakesLittleKeepsItsValuesWithATachometer() {
        // 1 mm/s at 480 r/min.
        Job job = job("s");

        Map<String, Double> values = job.next(t -> 0.0072 * sine(8 * t) + noise(0.003), t -> pulse(8 * t));

        assertThat(values).containsEntry("x.valid", 1.0).containsEntry("b.valid", 1.0);
        assertThat(values.get("x.x1")).isCloseTo(0.0072, withinPercentage(2));
        assertThat(job.analysis.warnings()).isEmpty();
    }

    @Test
    void faintHumBesideTheShaftsSpeedIsNoSignOfLife() {
        assertThat(job("s").next(t -> 0.01 * sine(50 * t) + noise(0.0015), t -> pulse(49.7 * t)))
                .containsAllEntriesOf(Map.of("x.valid", 0.0, "b.valid", 0.0));
    }

    @Test
    void aStillSensorOnATurningShaftIsWarnedOf() {
        Job job = job("s");

        assertThat(job.next(t -> noise(0.0015), t -> pulse(24.6 * t))).containsEntry("b.valid", 0.0);
        assertThat(job.analysis.warnings()).hasSize(2).allMatch(text -> text.contains("the shaft turns, but motor"));
    }

    @Property(seed = "1", tries = 300)
    void unevenMarksGiveTheRightSpeedOrNone(@ForAll @IntRange(min = 2, max = 6) int count, @ForAll long seed) {
        Random places = new Random(seed);
        double unevenness = 0.85 * places.nextDouble();
        double[] marks = new double[count];
        Arrays.setAll(marks, i -> (i + unevenness * places.nextDouble()) / count);

        Map<String, Double> values = speed(count, marks);

        if (values.get("s.valid") == 1 || unevenness < 0.1) {
            assertThat(values.get("s.rpm")).as(Arrays.toString(marks)).isCloseTo(738, withinPercentage(0.1));
        }
    }

    @Test
    void twoMarksOffCentreAreNotOneButBouncesAreIgnored() {
        assertThat(speed(2, 0, 0.42)).containsEntry("s.valid", 0.0).doesNotContainKey("s.rpm");
        assertThat(speed(2, 0, 0.02, 0.5, 0.52).get("s.rpm")).isCloseTo(738, withinPercentage(0.1));
    }

    private static Map<String, Double> speed(int pulses, double... marks) {
        return Job.of("s speed channel=0 pulses=" + pulses, 4000, 5000, Channel.inVolts(0))
                .next(t -> {
                    double volts = 0;
                    for (double mark : marks) {
                        volts += (12.3 * t + 1 - mark) % 1 < 0.01 ? 5 : 0;
                    }
                    return volts;
                });
    }
}
