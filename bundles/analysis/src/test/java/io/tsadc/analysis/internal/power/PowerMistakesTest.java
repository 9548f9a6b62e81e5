package io.tsadc.analysis.internal.power;

import static io.tsadc.analysis.internal.power.Feeder.except;
import static io.tsadc.analysis.internal.power.Feeder.sine;
import static io.tsadc.analysis.internal.power.Feeder.sum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.tsadc.analysis.AnalysisPlan;
import io.tsadc.analysis.Channel;
import io.tsadc.analysis.Job;
import io.tsadc.analysis.JobInput;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a user is told about wrong settings and wrong wiring. */
class PowerMistakesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            hz=50                                                  | voltage= and current= are missing
            voltage=u1 current=i1,i2,i3                            | the voltage of its own phase
            voltage=u1 current=i1 wiring=wye                       | use star with a neutral, delta
            voltage=u1 current=i1,i3 wiring=delta                  | U12,U23 or U12,U23,U31
            voltage=u1 current=i1,i2,i3 wiring=split               | one or two of each
            voltage=u1,u1 current=i1,i2 wiring=split               | name each sensor once
            voltage=u1 current=i1 coupling=rf                      | use ac to take off
            current=i1 nominal=230                                 | add voltage=
            voltage=u1,u2 current=i1                               | voltage= has 2 channels and current= has 1
            voltage=0,0,0,0 current=2,3,4,5                        | from 1 to 3
            voltage=u1 current=u1                                  | its own channel
            voltage=u1,u2 current=i1,i1                            | its own channel
            voltage=u1 current=i1 hz=600                           | set rate.hz to at least 4800
            voltage=u1 current=i1 hz=16.7                          | set samples to at least 698
            voltage=u1 current=i1 lead.deg=1,4                     | with a decimal point
            voltage=u1 current=i1 lead.deg=90                      | from -45 to 45
            voltage=u1 current=i1 nominal=0                        | nominal=0 is out of range
            voltage=u1 current=i1 nominal=11.000                   | write 11000 if
            voltage=u1 current=i1 dip.percent=80                   | as in nominal=230
            voltage=u1 current=i1 nominal=230 dip.percent=99       | would not end an event
            voltage=u1 current=i1 nominal=230 swell.percent=10     | for a rise of 10 %, write 110
            """)
    void aWrongLineIsRefusedWithTheRemedy(String keys, String remedy) {
        JobInput input = new JobInput(Feeder.channels(3), 400, 4000, false);

        assertThatIllegalArgumentException()
                .isThrownBy(() -> AnalysisPlan.parse(input, Job.STATISTICS, "p power " + keys, Map.of()))
                .withMessageContaining(remedy);
    }

    @Test
    void unscaledChannelsAndShortWindowsGetAdvice() {
        JobInput input = new JobInput(List.of(Channel.inVolts(0), Channel.inVolts(1)), 40, 4000, true);

        assertThat(new Feeder(input, "").plan.warnings(List.of(Job.RANGE, Job.RANGE)))
                .satisfiesExactly(
                        unit -> assertThat(unit).startsWith("p: ch1 has the unit 'V' and is read as A"),
                        window -> assertThat(window).endsWith("set samples to 800"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0   | -120 | 120  | -30  | -150 | 90   |
            0   | -120 | 120  | 170  | 55   | -80  |
            0   | -120 | 120  | -5   | -190 | 80   |
            180 | -120 | 120  | -30  | -150 | 90   | the voltage of l1 (u1) looks reversed
            0   | -120 | -60  | -30  | -150 | 90   | the voltage of l3 (u3) looks reversed
            0   | 120  | -120 | -30  | 90   | -150 | two phases are swapped
            0   | -120 | 120  | -30  | 30   | 90   | the current of l2 (i2) looks reversed
            0   | -120 | 120  | -30  | 90   | -150 | two currents look swapped
            0   | -120 | 120  | -175 | -10  | 90   | two currents look swapped
            0   | -120 | 120  | -150 | -30  | 90   | two currents look swapped
            """)
    void wrongWiringIsNamed(double u1, double u2, double u3, double i1, double i2, double i3, String warning) {
        Feeder feeder = Feeder.captures(3, 1600, 320, "");

        feeder.next(volts(u1), volts(u2), volts(u3), amperes(i1), amperes(i2), amperes(i3));

        if (warning == null) {
            assertThat(feeder.analysis.warnings()).isEmpty();
        } else {
            assertThat(feeder.analysis.warnings()).singleElement().asString().contains(warning);
        }
    }

    @Test
    void aWarningGoesOnceTheWiringIsMended() {
        Feeder feeder = Feeder.stream(3, 800, 160, "");
        DoubleUnaryOperator[] signals = {
            volts(0), volts(-120), volts(120), except(amperes(0), 0, 1, amperes(180)), amperes(-120), amperes(120)
        };

        feeder.run(1, signals);
        assertThat(feeder.analysis.warnings()).hasSize(1);
        feeder.run(11, signals);
        assertThat(feeder.analysis.warnings()).isEmpty();
    }

    @Test
    void circuitsMayShareAVoltage() {
        Job job = Job.of(
                "p power voltage=u1,u1,u1 current=i1,i2,i3",
                800,
                4000,
                Feeder.channels(3).toArray(Channel[]::new));

        Map<String, Double> window = job.next(volts(0), t -> 0, t -> 0, amperes(0), amperes(0), amperes(180));

        assertThat(window.get("p.w")).isBetween(2299.0, 2301.0);
        assertThat(window).doesNotContainKey("p.unbalance.percent");
        assertThat(job.analysis.warnings()).isEmpty();
    }

    @Test
    void aBiasAClippedSensorAndAWrongFrequencyAreNamed() {
        assertWarning(sum(volts(0), t -> 50), amperes(0), 1, "u1 has a large mean");
        assertWarning(volts(0), sum(amperes(0), t -> 25), 1, "i1 has a large mean");
        assertWarning(volts(0), sine(40, 50, 0), 0, "i1 reaches the end of the input range");
        for (double hz : new double[] {16.7, 25, 30, 75, 100, 400}) {
            assertWarning(sine(230, hz, 0), amperes(0), 0, "no steady fundamental near hz=50");
        }
    }

    @Test
    void whatRestsOnAClippedInputIsLeftOut() {
        Feeder feeder = Feeder.stream(1, 5000, 1000, "");

        assertThat(feeder.run(1, volts(0), sine(40, 50, 0)))
                .isNotEmpty()
                .allSatisfy(one -> assertThat(one)
                        .containsKeys("hz", "l1.v", "wh.import")
                        .doesNotContainKeys("w", "var", "va", "pf", "l1.a", "l1.w", "l1.a.thd.percent"));
    }

    @Test
    void anySamplesAreMeasuredWithoutAFailure() {
        Random random = new Random(4);
        for (int run = 0; run < 60; run++) {
            double rateHz = 400 + random.nextInt(3000);
            Feeder feeder = Feeder.stream(1, rateHz, 1 + random.nextInt(300), "nominal=230");
            feeder.delaysMicros[random.nextInt(2)] = random.nextDouble(3e6) / rateHz;
            for (int stretch = 0; stretch < 5; stretch++) {
                double noise = random.nextInt(3) * 100;
                DoubleUnaryOperator wave = sine(random.nextInt(500), random.nextInt(90), 0);
                assertThat(feeder.run(0.3, sum(wave, t -> noise * random.nextGaussian()), amperes(0)))
                        .allSatisfy(
                                one -> assertThat(one.getOrDefault("hz", 50.0)).isBetween(34.0, 69.0));
            }
        }
    }

    private static void assertWarning(
            DoubleUnaryOperator volts, DoubleUnaryOperator amperes, double valid, String text) {
        Feeder feeder = Feeder.stream(1, 4000, 800, "");

        assertThat(feeder.run(1.2, volts, amperes))
                .allSatisfy(one -> assertThat(one).containsEntry("valid", valid));
        assertThat(feeder.analysis.warnings()).anyMatch(warning -> warning.contains(text));
    }

    private static DoubleUnaryOperator volts(double degrees) {
        return sine(230, 50, degrees);
    }

    private static DoubleUnaryOperator amperes(double degrees) {
        return sine(10, 50, degrees);
    }
}
