package io.tsadc.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The kinds that follow a shaft: speed, orders and bearing. */
class ShaftTest {
    private static final double RATE_HZ = 12_000;
    private static final int SAMPLES = 12_000;
    // A 6205 bearing, whose published orders are 3.585, 5.415, 2.357 and 0.3983.
    private static final String GEOMETRY = "balls=9 ball=7.94 pitch=39.04";
    private static final String ALL = "x orders channel=motor speed=Shaft at=0.5,1,2,30\n"
            + "b bearing channel=motor speed=shaft band=2000-4000 " + GEOMETRY + "\nshaft speed channel=1";

    private final Random noise = new Random(1);

    private static Job job(String lines) {
        return Job.of(lines, SAMPLES, RATE_HZ, new Channel(0, "motor", "V", 1, 0), Channel.inVolts(1));
    }

    private static double pulse(double turns, double width) {
        return turns - Math.floor(turns) < width ? 5 : 0;
    }

    private static double sine(double turns) {
        return Math.sin(2 * Math.PI * turns);
    }

    @Property(seed = "1", tries = 300)
    void noiseAndDoublePulsesDoNotCount(
            @ForAll @DoubleRange(min = 5, max = 100) double hz,
            @ForAll @DoubleRange(max = 1) double phase,
            @ForAll @DoubleRange(min = 0.05, max = 0.4) double echo,
            @ForAll @IntRange(min = 1, max = 4) int everyNth) {
        Map<String, Double> values = job(ALL).next(t -> 0, t -> {
            double turns = hz * t + phase;
            boolean doubled = (int) (turns + 1) % everyNth == 0;
            return pulse(turns, 0.03) + (doubled ? pulse(turns - echo, 0.02) : 0) + 0.2 * noise.nextGaussian();
        });

        assertThat(values.get("shaft.rpm")).isCloseTo(60 * hz, withinPercentage(0.02));
        assertThat(values).containsKey("x.x1");
    }

    @Test
    void aNoisySineAStraySpikeAndUnevenTeethAreTimedToo() {
        assertThat(job(ALL).next(t -> 0, t -> sine(24.6 * t) + 0.05 * noise.nextGaussian()))
                .containsEntry("x.valid", 1.0)
                .hasEntrySatisfying("shaft.rpm", rpm -> assertThat(rpm).isCloseTo(1476, withinPercentage(0.1)));
        assertThat(job(ALL).next(t -> 0, t -> Math.abs(t - 10.85 / 24.6) < 1e-4 ? 5 : pulse(24.6 * t, 0.1)))
                .containsEntry("x.valid", 1.0)
                .hasEntrySatisfying("shaft.rpm", rpm -> assertThat(rpm).isCloseTo(1476, withinPercentage(0.02)));
        assertThat(job(ALL + " pulses=6").next(t -> 0, t -> pulse(6 * 9.7 * t + 0.08 * sine(9.7 * t), 0.5)))
                .containsEntry("x.valid", 1.0)
                .hasEntrySatisfying("shaft.rpm", rpm -> assertThat(rpm).isCloseTo(582, withinPercentage(0.02)));
    }

    @ParameterizedTest
    @ValueSource(doubles = {-4, 9})
    void aSpikeBeyondThePulsesDoesNotHideThem(double volts) {
        DoubleUnaryOperator spike = t -> Math.abs(t - 0.5) < 1e-6 ? volts : 0;

        assertThat(job(ALL).next(t -> 0, t -> 0.66 * pulse(24.6 * t, 0.1) + spike.applyAsDouble(t)))
                .hasEntrySatisfying("shaft.rpm", rpm -> assertThat(rpm).isCloseTo(1476, withinPercentage(0.02)));
        assertThat(job(ALL).next(t -> 0, t -> 0.05 * sine(50 * t) + spike.applyAsDouble(t)))
                .as("hum on a shaft that stands")
                .doesNotContainKey("shaft.rpm");
    }

    @Test
    void pulsesThatAreTooFastForTheRateGiveNoSpeed() {
        Job job = Job.of("shaft speed channel=0 pulses=60", 2560, 2560, Channel.inVolts(0));

        assertThat(job.next(t -> sine(1800 * t))).doesNotContainKey("shaft.rpm");
        assertThat(job.plan.warnings(List.of(Job.RANGE)))
                .singleElement()
                .asString()
                .contains("above 640 r/min", "rate.hz");
    }

    @Test
    void anOrderThatTheFilterHasWeakenedIsLeftOut() {
        Job job = job("x orders channel=0 speed=1500 at=1,200");
        job.analysis.setColumn(0, new float[SAMPLES], 0, Job.RANGE, 0);
        job.analysis.setColumn(1, new float[SAMPLES], 0, Job.RANGE, 0);

        assertThat(job.measure()).containsKey("x.x1").doesNotContainKey("x.x200");
        assertThat(job.analysis.warnings()).singleElement().asString().contains("0.4 times the rate");
    }

    @Test
    void aBallsOrderMayBeGivenAlone() {
        assertThat(job("b bearing channel=0 speed=1500 band=2000-4000 ball=4.714")
                        .plan
                        .metricNames())
                .endsWith("b.ball", "b.ball.score", "b.valid");
    }

    @Test
    void aShaftWithoutRegularPulsesHasNoSpeedAndNothingThatDependsOnIt() {
        List<DoubleUnaryOperator> tachometers = List.of(
                t -> noise.nextGaussian(),
                t -> t < 0.6 ? pulse(25 * t, 0.1) : 0,
                t -> t > 0.3 ? pulse(25 * t, 0.1) : 0);
        for (DoubleUnaryOperator tachometer : tachometers) {
            Job job = job(ALL);
            assertThat(job.next(t -> 0, t -> pulse(25 * t, 0.1))).containsEntry("b.valid", 1.0);

            assertThat(job.next(t -> 0, t -> tachometer.applyAsDouble(t - 1)))
                    .containsAllEntriesOf(Map.of("shaft.valid", 0.0, "x.valid", 0.0, "b.valid", 0.0))
                    .doesNotContainKeys("shaft.rpm", "x.x1", "b.outer");
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.03, 0.3, -0.3})
    void anUnsteadyShaftHasASpeedButNoOrders(double change) {
        Map<String, Double> values = job(ALL).next(t -> 0, t -> pulse(25 * (t + change * (t * t - t) / 2), 0.1));

        assertThat(values.get("shaft.rpm")).isCloseTo(1500, withinPercentage(1));
        assertThat(values).containsAllEntriesOf(Map.of("shaft.valid", 1.0, "x.valid", 0.0, "b.valid", 0.0));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 2.5, 4.1, 8})
    void aShaftThatHuntsIsUnsteadyToo(double huntsPerSecond) {
        Job job = job(ALL);

        Map<String, Double> values = job.next(
                t -> 0, t -> pulse(25 * (t + 0.06 * sine(huntsPerSecond * t) / (2 * Math.PI * huntsPerSecond)), 0.1));

        assertThat(values).containsEntry("shaft.valid", 1.0).containsEntry("x.valid", 0.0);
        assertThat(job.analysis.warnings()).hasSize(2).allMatch(text -> text.contains("the speed changes by more"));
    }

    @ParameterizedTest
    @CsvSource({"11.3, 0", "24.6, 0", "49.5, 0", "24.6, 0.015"})
    void ordersFollowTheSpeedEvenAsItDrifts(double hz, double drift) {
        DoubleUnaryOperator turns = t -> hz * (t + drift * t * t / 2);

        Map<String, Double> values = job(ALL).next(
                        turns.andThen(a -> 2 * sine(a) + 0.5 * sine(2 * a + 0.3) + 0.25 * sine(30 * a) + sine(3.5 * a)),
                        turns.andThen(a -> pulse(a, 0.1)));

        Map.of("x.x1", 2.0, "x.x2", 0.5, "x.x30", 0.25)
                .forEach((name, g) -> assertThat(values.get(name)).as(name).isCloseTo(g, withinPercentage(0.3)));
        assertThat(values.get("x.x0.5")).isLessThan(0.01);
    }

    @Test
    void whatAMeasuredSpeedPutsOutOfReachIsLeftOut() {
        Job slow = job(ALL);
        Job fast = job(ALL);

        assertThat(slow.next(t -> 0, t -> pulse(5 * t, 0.1)))
                .containsKeys("x.x1", "b.outer")
                .doesNotContainKeys("x.x0.5", "b.cage");
        assertThat(fast.next(t -> 0, t -> pulse(240 * t, 0.5)))
                .containsEntry("x.valid", 0.0)
                .doesNotContainKeys("x.x30", "b.inner");
        assertThat(slow.analysis.warnings()).hasSize(2).allMatch(text -> text.endsWith("raise samples"));
        assertThat(fast.analysis.warnings()).isNotEmpty().allMatch(text -> text.endsWith("raise rate.hz"));
    }

    @ParameterizedTest
    @CsvSource({"outer, 3.585", "inner, 5.415", "ball, 2.357", "cage, 0.3983"})
    void eachLineHasTheDepthOfItsModulation(String line, double order) {
        Map<String, Double> values = job(ALL
                        + "\nm bearing channel=0 speed=1797 band=2-4kHz outer=3.585 inner=5.415 ball=2.357 cage=0.3983")
                .next(t -> (1 + 0.4 * sine(order * 29.95 * t)) * sine(3000 * t), t -> pulse(29.95 * t, 0.1));

        assertThat(values.get("b." + line)).isCloseTo(0.4, withinPercentage(0.2));
        assertThat(values.get("m." + line)).isCloseTo(0.4, withinPercentage(0.2));
    }

    @ParameterizedTest
    @ValueSource(doubles = {900, 1480, 2950})
    void outerAndInnerRaceFaultsAreToldApartBeneathAShaftToneTenTimesStronger(double rpm) {
        double hz = rpm / 60;
        // The balls slip by 1 %, and an inner flaw passes through the loaded zone once a turn.
        Map<String, Double> outer = job(ALL).next(t -> machine(t, hz, 3.585 * 0.99, 1), t -> pulse(hz * t, 0.1));
        Map<String, Double> inner =
                job(ALL).next(t -> machine(t, hz, 5.415 * 1.01, 0.6 + 0.4 * sine(hz * t)), t -> pulse(hz * t, 0.1));

        for (String other : List.of("b.inner", "b.ball", "b.cage")) {
            assertThat(outer.get("b.outer")).isGreaterThan(10 * outer.get(other));
        }
        assertThat(inner.get("b.inner")).isGreaterThan(10 * inner.get("b.outer"));
    }

    private double machine(double t, double hz, double order, double load) {
        double sinceImpact = t % (1 / (order * hz));
        return 5 * sine(hz * t)
                + 0.5 * load * Math.exp(-800 * sinceImpact) * sine(3000 * sinceImpact)
                + 0.02 * noise.nextGaussian();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "s speed channel=1 pulses=1.5 | whole number",
                "x orders channel=0 speed=shaft | add a line like",
                "s speed channel=1 pulses=1.024 | write 1024 if",
                "x orders channel=0 speed=1.480 | write 1480 if",
                "b bearing channel=0 speed=1500 band=1.000-2.000 outer=4 | write 2000 if",
                "b bearing channel=0 speed=6000 band=1.000-5.000 outer=4 | write 5000 if",
                "x orders channel=0 speed=60 | use samples=36000 or more",
                "x orders channel=0 speed=1500 at=300 | use rate.hz=18750 with samples=2250 or more",
                "x orders channel=0 speed=1500 at=1,1 | different orders",
                "b bearing channel=0 speed=1500 band=2000-4000 | either the bearing's geometry",
                "b bearing channel=0 speed=1500 band=2000-4000 balls=9 outer=3 | either the bearing's geometry",
                "b bearing channel=0 speed=1500 band=2000-4000 balls=9 ball=39 pitch=8 | not smaller than pitch",
                "b bearing channel=0 speed=1500 band=2000-2100 outer=4 | make it 400 Hz wide",
                "b bearing channel=0 speed=1500 outer=80 | use rate.hz=20000",
                "b bearing channel=0 speed=1500 band=5000-8000 outer=4 | use rate.hz=20000"
            })
    void namesTheCause(String line, String message) {
        assertThatIllegalArgumentException().isThrownBy(() -> job(line)).withMessageContaining(message);
    }
}
