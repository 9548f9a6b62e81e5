package io.tsadc.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BearingScoreTest {
    private static final double LIMIT = 3.5;
    private static final int RATE_HZ = 10_000;
    private static final int SAMPLES = 16_000;
    private static final Channel MOTOR = new Channel(0, "motor", "g", 1, 0);
    private static final String ORDERS = " outer=3.585 inner=5.415 ball=2.357";
    private static final List<String> SCORES = List.of("b.outer.score", "b.inner.score", "b.ball.score");

    private final SplittableRandom random = new SplittableRandom(1);

    private static Job job(String keys) {
        return Job.of("s speed channel=1\nb bearing channel=0 " + keys, SAMPLES, RATE_HZ, MOTOR, Channel.inVolts(1));
    }

    private static DoubleUnaryOperator tachometer(double hz) {
        return t -> hz * t % 1 < 0.1 ? 5 : 0;
    }

    /** Impacts that scatter by 1 % of their period, in noise. */
    private DoubleUnaryOperator impacts(double hz) {
        double[] delays = random.doubles(1000).map(even -> 0.035 * even).toArray();
        return t -> {
            double since = (hz * t % 1 - delays[(int) (hz * t) % delays.length]) / hz;
            double ringing = since < 0 ? 0 : Math.exp(-1000 * since) * Math.sin(2 * Math.PI * 3000 * since);
            return 0.5 * ringing + 0.05 * random.nextGaussian();
        };
    }

    /** The records are from the IMS bearing data set of the University of Cincinnati, and the values from NumPy. */
    @ParameterizedTest
    @CsvSource({
        "sound, 2.442, 2.093, 0.00272",
        "outer-early, 5.657, 1.771, 0.00953",
        "outer-clear, 9.156, 1.613, 0.04594"
    })
    void agreesWithNumpyOnRealRecordsWhateverTheBand(String name, double outer, double inner, double outerG)
            throws Exception {
        Map<String, Double> values = measure(name, 0, "g");

        assertThat(values.get("b.outer.score")).isCloseTo(outer, within(0.002));
        assertThat(values.get("b.inner.score")).isCloseTo(inner, within(0.002));
        assertThat(values.get("b.outer")).isCloseTo(outerG, withinPercentage(2));
    }

    @Test
    void interferenceAt240HzIsNoFlaw() throws Exception {
        // In volts, since an accelerometer this still would have no score.
        assertThat(measure("stopped", 1, "V").get("b.outer.score")).isCloseTo(2.073, within(0.002));
        assertThat(measure("stopped", 2, "V").get("b.outer.score")).isCloseTo(2.697, within(0.002));
    }

    private static Map<String, Double> measure(String name, int channel, String unit) throws Exception {
        short[] frames = RecordingsTest.recording("ims-" + name + ".wav");
        String line = "b bearing channel=0 speed=2000 band=2000-4000 outer=7.0921 inner=8.9079";
        return Job.of(line, 20_480, 20_480, new Channel(0, "a", unit, 0.5, 0))
                .next(Windows.codes(20_480, i -> frames[4 * i + channel]));
    }

    @ParameterizedTest
    @CsvSource({"outer, 3.585", "inner, 5.415", "ball, 4.714"})
    void namesEachFlawWithASpeedOfEitherKind(String flaw, double order) {
        for (String speed : List.of("s", "1420", "1540")) {
            Map<String, Double> values = job("speed=" + speed + ORDERS).next(impacts(order * 24.6), tachometer(24.6));

            // The other scores may rise a little too, where a harmonic of their rate meets one of this flaw's.
            double score = values.get("b." + flaw + ".score");
            assertThat(score).isGreaterThan(3 * LIMIT);
            assertThat(SCORES.stream().filter(name -> values.get(name) > score / 3))
                    .as("speed=" + speed)
                    .containsExactly("b." + flaw + ".score");
        }
    }

    @Test
    void anHourOfNoiseHarmonicsKnocksAndHumRaisesNoAlarm() {
        // 39 turns in a window. The fifth order lies within 2 % of the inner race's, and the third of the outer's.
        double hz = 39.0 * RATE_HZ / SAMPLES;
        Job job = job("speed=s outer=3.05 inner=4.95");
        List<String> names = job.plan.metricNames();
        Alarms alarms = Alarms.parse("b.outer.score above 3.5 for 3; b.inner.score above 3.5 for 3", names);
        DoubleUnaryOperator knocks = impacts(hz);
        short[] pulses = Windows.codes(SAMPLES, i -> 1000 * tachometer(hz).applyAsDouble((double) i / RATE_HZ));
        // Ten windows of the machine come round again and again, each time under new noise.
        short[] machine = Windows.codes(10 * SAMPLES, i -> {
            double t = (double) i / RATE_HZ;
            double tones = 0;
            for (int n = 1; n <= 5; n++) {
                tones += (Math.sin(2 * Math.PI * n * hz * t) + Math.sin(2 * Math.PI * n * 50 * t)) / (10 * n);
            }
            return (tones + knocks.applyAsDouble(t)) / Job.RANGE.voltsPerCode();
        });

        for (int window = 0; window < 3600 * RATE_HZ / SAMPLES; window++) {
            int first = window % 10 * SAMPLES;
            Map<String, Double> values =
                    job.next(Windows.codes(SAMPLES, i -> machine[first + i] + 160 * random.nextGaussian()), pulses);

            assertThat(values).containsKeys("b.outer.score", "b.inner.score");
            assertThat(alarms.update(names.stream().mapToDouble(values::get).toArray()))
                    .isEmpty();
        }
    }

    @Test
    void withoutATachometerAKnockPassesForAFlawWhoseOrderIsNearlyWhole() {
        DoubleUnaryOperator knocks = impacts(24.6);

        assertThat(job("speed=1476 inner=4.95").next(knocks, t -> 0).get("b.inner.score"))
                .isGreaterThan(LIMIT);
        assertThat(job("speed=1476 inner=5.415").next(knocks, t -> 0).get("b.inner.score"))
                .isLessThan(LIMIT);
    }

    @ParameterizedTest
    @CsvSource({"outer=3, 8, raise samples", "outer=45, 24.6, raise rate.hz"})
    void aScoreThatCannotBeHadIsLeftOutAndTheAmplitudeStays(String order, double hz, String remedy) {
        Job job = job("speed=s " + order);

        assertThat(job.next(impacts(hz), tachometer(hz)))
                .containsEntry("b.valid", 1.0)
                .containsKey("b.outer")
                .doesNotContainKey("b.outer.score");
        assertThat(job.analysis.warnings()).singleElement().asString().contains("outer.score", remedy);
    }
}
