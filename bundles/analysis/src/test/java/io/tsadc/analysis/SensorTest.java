package io.tsadc.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.tsadc.analysis.measurement.Value;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The kinds loop and curve. */
class SensorTest {
    private static final String LOOP = "p loop channel=0 ohms=250 low=-1 high=9 unit=bar";
    private static final CodeRange ZERO_TO_FIVE_VOLTS = new CodeRange(0, 65_535, 5.0 / 65_536);

    private static Job job(String line) {
        return Job.of(line, 1000, 5000, Channel.inVolts(0));
    }

    @ParameterizedTest
    @CsvSource({"4, -1", "12, 4", "20, 9", "3.8, -1.125", "20.5, 9.3125"})
    void aLoopGivesItsValueThroughHum(double ma, double bar) {
        Job job = job(LOOP);

        Map<String, Double> values = job.next(t -> ma / 4 + 0.2 * Math.sin(2 * Math.PI * 50 * t));

        assertThat(values.get("p.value")).isCloseTo(bar, within(0.001));
        assertThat(values.get("p.ma")).isCloseTo(ma, within(0.001));
        assertThat(job.plan.measurements().get(0).values())
                .containsExactly(new Value("value", "bar"), new Value("ma", "mA"), new Value("valid", ""));
    }

    @ParameterizedTest
    @CsvSource({"0, cut wire", "3.6, cut wire", "-12, cut wire", "21, short circuit", "25, short circuit"})
    void aFailedLoopGivesOnlyItsCurrent(double ma, String warning) {
        Job job = job(LOOP);

        Map<String, Double> values = job.next(t -> ma / 4);

        assertThat(values).containsEntry("p.valid", 0.0).doesNotContainKey("p.value");
        assertThat(values.get("p.ma")).isCloseTo(ma, within(0.001));
        assertThat(job.analysis.warnings()).singleElement().asString().contains(warning);
    }

    @ParameterizedTest
    @CsvSource({"0, 0.15", "0, 0.01", "3.5, 0.15", "22, 0.1"})
    void aFailureWithinTheWindowGivesNoMeanOfBothStates(double failedMa, double fromSecond) {
        assertThat(job(LOOP).next(t -> t < fromSecond ? 3 : failedMa / 4)).doesNotContainKeys("p.value", "p.ma");
    }

    @Test
    void aLoopIgnoresTheChannelsScale() {
        Job job = Job.of(LOOP, 10, 5000, new Channel(0, "old", "bar", 2.5, -3.5));

        assertThat(job.next(t -> 4.0).get("p.ma")).isCloseTo(12, within(0.001));
    }

    @Test
    void aRangeThatEndsBelow21MilliamperesIsWarnedOfAndItsEndIsNoReading() {
        Job job = job(LOOP);

        job.analysis.setColumn(0, Windows.codes(1000, i -> 65_535), ZERO_TO_FIVE_VOLTS, 0);
        assertThat(job.measure()).containsEntry("p.valid", 0.0).doesNotContainKeys("p.value", "p.ma");
        job.analysis.setColumn(0, new short[1000], ZERO_TO_FIVE_VOLTS, 0);
        assertThat(job.measure()).containsEntry("p.valid", 0.0).containsEntry("p.ma", 0.0);
        assertThat(job.plan.warnings(List.of(ZERO_TO_FIVE_VOLTS)))
                .singleElement()
                .asString()
                .contains("ends at 20 mA")
                .endsWith("at most 238 ohms");
        assertThat(job(LOOP.replace("250", "238")).plan.warnings(List.of(ZERO_TO_FIVE_VOLTS)))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1:0,2:50,4:70 | 1 | 0",
                "1:0,2:50,4:70 | 1.5 | 25",
                "1:0, 2:50, 4:70 | 3 | 60",
                "1:0,2:50,4:70 | 4 | 70",
                "4:-20,2:25,-1:85 | 0 | 65",
                "0,5:0;1,5:2,5 | 1 | 1.25",
                "\"1: 0, 2: 50\" | 1.2 | 10"
            })
    void aCurveIsInterpolated(String points, double volts, double value) {
        assertThat(job("c curve channel=0 points=" + points + " unit=°C")
                        .next(t -> volts)
                        .get("c.value"))
                .isCloseTo(value, within(0.01));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.8, 12})
    void aCurveIsNotValidOutsideItsPointsOrTheRange(double volts) {
        Job job = job("c curve channel=0 points=1:0,20:50");

        assertThat(job.next(t -> volts)).containsEntry("c.valid", 0.0).doesNotContainKey("c.value");
        assertThat(job.analysis.warnings()).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource({
        "1:0;5:800, 0.995, 0",
        "1:0;5:800, 5.03, 800",
        "1:0;5:800, 0.95,",
        "0:0;5:800, -0.005, 0",
        "0.02:150;9:0, 0,"
    })
    void aCurveReadsAsItsEndWithinAMargin(String points, double volts, Double value) {
        assertThat(job("c curve channel=0 points=" + points).next(t -> volts).get("c.value"))
                .isEqualTo(value);
    }

    @ParameterizedTest
    @CsvSource({"5000, 3.93, 0.4", "5000, 5, 1", "5000, 5, 0.004", "5000, 0.3, 0.4", "10, 3.93, 0.4"})
    void aCurveThatIsLeftForAPartOfTheWindowIsNotValid(int rateHz, double volts, double seconds) {
        Job job = Job.of("c curve channel=0 points=3.854:0,1.732:40,0.564:80", 2 * rateHz, rateHz, Channel.inVolts(0));

        assertThat(job.next(t -> t >= 0.55 && t < 0.55 + seconds ? volts : 1.732))
                .containsEntry("c.valid", 0.0)
                .doesNotContainKey("c.value");
        assertThat(job.analysis.warnings()).singleElement().asString().contains("part of the window");
    }

    @ParameterizedTest
    @CsvSource({"5000, 1.5, 0", "5000, 0, 0.5", "1000, 0.8, 0.05", "10, 0, 0.05"})
    void humAndNoiseAboutAGoodMeanAreNoFaultOfACurve(int rateHz, double humVolts, double noiseVolts) {
        Job job = Job.of("c curve channel=0 points=1:0,5:800", 2 * rateHz, rateHz, Channel.inVolts(0));
        Random random = new Random(7);

        for (int window = 0; window < 10; window++) {
            assertThat(job.next(t -> 1.05
                                    + humVolts * Math.sin(2 * Math.PI * 50.2 * t)
                                    + noiseVolts * random.nextGaussian())
                            .get("c.value"))
                    .isCloseTo(10, within(7.0));
        }
    }

    @ParameterizedTest
    @CsvSource({"4, 0", "3.95, 0", "8, 300", "16, 1400", "0,", "22,"})
    void aCurveTakesALoopsValue(double ma, Double litres) {
        Job job = job(
                "level loop channel=0 ohms=250 low=0 high=2 unit=m\ntank curve channel=level points=0:0,1:600,2:2200");
        Map<String, Double> values = job.next(t -> ma / 4);

        assertThat(values.get("tank.valid")).isEqualTo(values.get("level.valid"));
        if (litres == null) {
            assertThat(values).doesNotContainKey("tank.value");
            assertThat(job.analysis.warnings()).singleElement().asString().startsWith("level: ");
        } else {
            assertThat(values.get("tank.value")).isCloseTo(litres, within(0.2));
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "c curve channel=level points=1:0,2:1 | or name a loop line above",
                "p loop channel=0 low=0 high=1 | ohms= is missing",
                "p loop channel=0 ohms=1.000 low=0 high=1 | write 1000 if",
                "p loop channel=0 ohms=0 low=0 high=1 | out of range",
                "p loop channel=0 ohms=250 low=1 high=1 | are the same",
                "c curve channel=0 points=1:0 | needs 2 to 1000 points",
                "c curve channel=0 points=1:0,3:1,2:2 | at 3 and 2 are out of order",
                "c curve channel=0 points=1,5:0,2,5:1 | put semicolons between the points"
            })
    void namesTheCause(String line, String message) {
        assertThatIllegalArgumentException().isThrownBy(() -> job(line)).withMessageContaining(message);
    }
}
