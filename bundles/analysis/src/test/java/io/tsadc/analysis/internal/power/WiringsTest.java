package io.tsadc.analysis.internal.power;

import static io.tsadc.analysis.internal.power.Feeder.except;
import static io.tsadc.analysis.internal.power.Feeder.sine;
import static io.tsadc.analysis.internal.power.Feeder.sum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.tsadc.analysis.Channel;
import io.tsadc.analysis.Job;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each way to connect a supply, done right and with one lead wrong. */
class WiringsTest {
    private static final double PHASE_VOLTS = 400 / Math.sqrt(3);
    private static final int LOADS = Integer.getInteger("wirings.loads", 1);

    /** What the sensors see of a distorted supply and an unbalanced load, and the load's power. */
    private record Site(List<DoubleUnaryOperator> sensors, double watts, String keys) {
        /** Each branch of the load takes 8 to 30 A, which lag by 0 to 60 degrees. */
        static Site of(String wiring, int voltages, int currents, Random random) {
            boolean delta = wiring.equals("delta");
            boolean split = wiring.equals("split");
            int phases = split ? 2 : delta ? 3 : voltages;
            double volts = split ? 120 : delta ? 400 : 230;
            DoubleUnaryOperator[] across = new DoubleUnaryOperator[phases];
            DoubleUnaryOperator[] through = new DoubleUnaryOperator[phases];
            double watts = 0;
            double amperes = 0;
            double lag = 0;
            for (int branch = 0; branch < phases; branch++) {
                // One sensor serves both legs only if the load has no neutral.
                if (branch == 0 || !split || currents == 2) {
                    amperes = random.nextDouble(8, 30);
                    lag = random.nextDouble(60);
                }
                double angle = branch * (split ? 180 : -120);
                across[branch] = sum(sine(volts, 49.9, angle), sine(0.04 * volts, 5 * 49.9, 5 * angle));
                through[branch] = sum(sine(amperes, 49.9, angle - lag), sine(0.2 * amperes, 5 * 49.9, 5 * angle + 120));
                watts += volts * amperes * (Math.cos(Math.toRadians(lag)) - 0.04 * 0.2 / 2);
            }
            List<DoubleUnaryOperator> sensors =
                    new ArrayList<>(Arrays.asList(across).subList(0, voltages));
            for (int sensor = 0; sensor < currents; sensor++) {
                int line = delta && currents == 2 ? 2 * sensor : sensor;
                sensors.add(delta ? sum(through[line], negated(through[(line + 2) % 3])) : through[line]);
            }
            return new Site(sensors, watts, "wiring=" + wiring + " nominal=" + volts);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            star  | 1 | 1 | reverse i1, reverse u1
            star  | 2 | 2 |
            star  | 3 | 3 |
            delta | 2 | 2 |
            delta | 2 | 3 |
            delta | 3 | 2 |
            delta | 3 | 3 |
            split | 1 | 1 | reverse i1, reverse u1
            split | 1 | 2 | reverse u1, swap i1 i2
            split | 2 | 1 | reverse i1, swap u1 u2
            split | 2 | 2 | swap i1 i2, swap u1 u2
            """)
    void oneWrongLeadGivesAWarningOrTheRightTotalUnlessItLooksLikeExport(
            String wiring, int voltages, int currents, String untold) {
        Random random = new Random(voltages + 10 * currents);
        List<String> names = IntStream.range(0, voltages + currents)
                .mapToObj(i -> i < voltages ? "u" + (i + 1) : "i" + (i - voltages + 1))
                .toList();
        Set<String> unnoticed = new TreeSet<>();
        for (int load = 0; load < LOADS; load++) {
            Site site = Site.of(wiring, voltages, currents, random);
            Feeder right = Feeder.sensors(voltages, currents, site.keys);
            assertThat(right.after(1.2, site.sensors.toArray(DoubleUnaryOperator[]::new))
                            .get("w"))
                    .isCloseTo(site.watts, withinPercentage(0.02));
            assertThat(right.analysis.warnings()).isEmpty();
            assertThat(right.events).isEmpty();

            for (int a = 0; a < names.size(); a++) {
                for (int b = a; b < names.size(); b++) {
                    List<DoubleUnaryOperator> wired = new ArrayList<>(site.sensors);
                    // On the other kind of input, a signal gets that input's scale.
                    double ratio = a == b ? -1 : a < voltages && b >= voltages ? 100 / 30.0 : 1;
                    wired.set(a, times(ratio, site.sensors.get(b)));
                    wired.set(b, times(1 / ratio, site.sensors.get(a)));
                    Feeder feeder = Feeder.sensors(voltages, currents, site.keys);
                    double watts = feeder.after(1.2, wired.toArray(DoubleUnaryOperator[]::new))
                            .get("w");
                    if (feeder.analysis.warnings().isEmpty() && Math.abs(watts / site.watts - 1) > 0.001) {
                        unnoticed.add((a == b ? "reverse " : "swap " + names.get(a) + " ")
                                + names.get(b)
                                + (watts < 0 ? "" : " (as import)"));
                    }
                }
            }
        }
        assertThat(String.join(", ", unnoticed)).isEqualTo(untold == null ? "" : untold);
    }

    @ParameterizedTest
    @CsvSource({"2, 2", "2, 3", "3, 2", "3, 3"})
    void threeWiresGiveLineVoltagesAllCurrentsAndTheTruePowerFactor(int voltages, int currents) {
        List<DoubleUnaryOperator> sensors = new ArrayList<>();
        IntStream.range(0, voltages).forEach(line -> sensors.add(sine(400, 50, 30 - 120 * line)));
        // Each current sensor has a lead of its own.
        IntStream.range(0, currents)
                .forEach(i -> sensors.add(sine(40, 50, -25 - 120 * (currents == 2 ? 2 * i : i) + 3 * i)));
        Feeder feeder =
                Feeder.sensors(voltages, currents, "wiring=delta lead.deg=" + (currents == 2 ? "0,3" : "0,3,6"));
        Map<String, Double> window = feeder.next(sensors.toArray(DoubleUnaryOperator[]::new));

        double voltAmperes = 3 * PHASE_VOLTS * 40;
        assertThat(window.get("va")).isCloseTo(voltAmperes, withinPercentage(0.01));
        assertThat(window.get("pf")).isCloseTo(Math.cos(Math.toRadians(25)), within(0.0001));
        assertThat(window.get("var")).isCloseTo(voltAmperes * Math.sin(Math.toRadians(25)), withinPercentage(0.02));
        assertThat(window.get("unbalance.percent")).isLessThan(0.01);
        for (String line : List.of("l1.", "l2.", "l3.")) {
            assertThat(window.get(line + "v")).isCloseTo(400, withinPercentage(0.01));
            assertThat(window.get(line + "a")).isCloseTo(40, withinPercentage(0.01));
            assertThat(window.get(line + "w")).isCloseTo(window.get("w") / 3, withinPercentage(0.02));
        }
    }

    @Test
    void aDipOfTheLineVoltageThatHasNoSensorIsFound() {
        // U31 falls to 60 %, while the other two stay at 400 V.
        double degrees = Math.toDegrees(2 * Math.acos(0.3));
        Feeder feeder = Feeder.sensors(2, 0, "wiring=delta nominal=400");
        feeder.run(1, sine(400, 50, 0), except(sine(400, 50, -120), 0.4, 0.6, sine(400, 50, -degrees)));

        assertThat(feeder.events).singleElement().satisfies(dip -> {
            assertThat(dip.texts()).containsEntry("phases", "l3");
            assertThat(dip.facts().get("extreme.v")).isCloseTo(240, within(4.0));
        });
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            i1,i2,i3 | -25 | -145 | 95  | do not all belong to the voltage u1
            i1,i2,i3 | 0   | -160 | 110 | do not all belong to the voltage u1
            i1,i2,i3 | -35 | -120 | 135 | do not all belong to the voltage u1
            i1,i2    | -25 | -145 | 0   | do not all belong to the voltage u1
            i1,i2    | -25 | 170  | 0   | use wiring=split
            i1,i2,i3 | 40  | -70  | 0   |
            i1,i2    | 30  | -80  | 0   |
            """)
    void currentsOfOtherPhasesOnOneVoltageAreNamed(String currents, double i1, double i2, double i3, String warning) {
        String line = "p power voltage=" + currents.replaceAll("i.", "u1") + " current=" + currents;
        Job job = Job.of(line, 1600, 1600, Feeder.channels(3).toArray(Channel[]::new));
        job.next(sine(230, 50, 0), t -> 0, t -> 0, sine(20, 50, i1), sine(15, 50, i2), sine(25, 50, i3));

        assertThat(job.analysis.warnings()).hasSize(warning == null ? 0 : 1).allMatch(text -> text.contains(warning));
    }

    @ParameterizedTest
    @CsvSource({"90, 1", "-30, 1", "-90, 0", "30, 0", "210, 0"})
    void twoWattmetersWithoutDeltaAreNamed(double secondDegrees, int warnings) {
        Feeder feeder = Feeder.sensors(2, 2, "");

        feeder.run(
                0.6,
                sine(400, 50, 30),
                sine(400, 50, secondDegrees),
                sine(40, 50, -25),
                sine(40, 50, secondDegrees + 5));

        assertThat(feeder.analysis.warnings()).hasSize(warnings).allMatch(text -> text.contains("wiring=delta"));
    }

    @Test
    void aLoadBetweenTwoPhasesAndAGeneratorAreNoMistake() {
        for (double lag : new double[] {-30, 0, 45, 80, 180, 200}) {
            DoubleUnaryOperator between = sine(30, 50, 30 - lag);
            Feeder star = Feeder.sensors(3, 3, "");
            star.run(0.6, sine(230, 50, 0), sine(230, 50, -120), sine(230, 50, 120), between, negated(between), t -> 0);
            Feeder delta = Feeder.sensors(2, 2, "wiring=delta");
            delta.run(0.6, sine(400, 50, 30), sine(400, 50, -90), between, t -> 0);

            assertThat(star.analysis.warnings()).isEmpty();
            assertThat(delta.analysis.warnings()).isEmpty();
        }
    }

    @Test
    void voltagesAloneGiveTheirValuesAndEvents() {
        Feeder feeder = Feeder.sensors(1, 0, "nominal=230");

        assertThat(feeder.after(1, except(sine(230, 50, 0), 0.3, 0.4, sine(115, 50, 0))))
                .containsOnlyKeys("hz", "hz.min", "hz.max", "l1.v", "l1.v.thd.percent", "l1.v.min", "l1.v.max", "valid")
                .containsEntry("valid", 1.0);
        assertThat(feeder.events).hasSize(1);
        assertThat(feeder.plan.measurements().get(0).keepsTotals()).isFalse();
    }

    @Test
    void currentsAloneGiveTheirValuesAndAnIdleLoadIsValid() {
        Feeder feeder = Feeder.sensors(0, 1, "");
        Random random = new Random(5);
        Map<String, Double> on = feeder.after(0.6, sum(sine(10, 49, 0), sine(15, 147, 0)));
        Map<String, Double> off = feeder.after(0.6, t -> 0.03 * random.nextGaussian());

        assertThat(on).containsOnlyKeys("hz", "hz.min", "hz.max", "l1.a", "l1.a.thd.percent", "l1.a.max", "valid");
        assertThat(on.get("hz")).isCloseTo(49, within(0.002));
        assertThat(on.get("l1.a")).isCloseTo(Math.hypot(10, 15), withinPercentage(0.02));
        assertThat(off).containsEntry("valid", 1.0).containsKey("l1.a").doesNotContainKey("hz");
        assertThat(feeder.analysis.warnings()).isEmpty();
    }

    private static DoubleUnaryOperator negated(DoubleUnaryOperator signal) {
        return times(-1, signal);
    }

    private static DoubleUnaryOperator times(double factor, DoubleUnaryOperator signal) {
        return t -> factor * signal.applyAsDouble(t);
    }
}
