package io.tsadc.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VelocityTest {
    private static final Channel MOTOR = new Channel(0, "motor", "g", 1, 0);

    /** The acceleration in g of a vibration with this RMS velocity. */
    private static DoubleUnaryOperator vibration(double hz, double mmPerS) {
        double omega = 2 * Math.PI * hz;
        return t -> Math.sqrt(2) * mmPerS * omega / 9806.65 * Math.sin(omega * t + 1);
    }

    @Property(seed = "1", tries = 200)
    void matchesTheClosedFormFromTheShortestWindowOn(
            @ForAll @IntRange(min = 1500, max = 9000) int samples, @ForAll @DoubleRange(max = 1) double place) {
        double twoBinsHz = 2 * 5000.0 / samples;
        double hz = (10 + twoBinsHz) * Math.pow((1000 - twoBinsHz) / (10 + twoBinsHz), place);
        DoubleUnaryOperator tone = vibration(hz, 5);

        Map<String, Double> values = Job.of("v velocity channel=0", samples, 5000, MOTOR)
                .next(t -> 1 + tone.applyAsDouble(t) + 2 * Math.sin(2 * Math.PI * 1900 * t));

        assertThat(values.get("v.rms")).isCloseTo(5, withinPercentage(0.15));
    }

    @ParameterizedTest
    @CsvSource({
        "G, 1",
        "mg, 1000",
        "m/s2, 9.80665",
        "m/s², 9.80665",
        "m/s^2, 9.80665",
        "m/s/s, 9.80665",
        "m·s⁻², 9.80665",
        "m/sec2, 9.80665",
        "mm/s², 9806.65"
    })
    void readsUnitsAsPeopleWriteThem(String unit, double perG) {
        DoubleUnaryOperator tone = vibration(100, 3);

        Map<String, Double> values = Job.of("v velocity channel=0", 4096, 5000, new Channel(0, "a", unit, -perG, 0))
                .next(t -> perG * tone.applyAsDouble(t));

        assertThat(values.get("v.rms")).isCloseTo(3, withinPercentage(0.05));
    }

    @ParameterizedTest
    @CsvSource({"mm/s, 1", "mm/sec, 1", "in/s, 25.4", "IPS, 25.4", "inch/s, 25.4", "m·s⁻¹, 1000", "µm/s, 0.001"})
    void takesAVelocitySensorAsItIs(String unit, double mmPerS) {
        Map<String, Double> values = Job.of(
                        "v velocity channel=0", 4096, 5000, new Channel(0, "a", unit, 1 / mmPerS, 0))
                .next(t -> (3 * Math.sqrt(2) * Math.sin(2 * Math.PI * 24.6 * t) + Math.sin(2 * Math.PI * 1900 * t))
                        / mmPerS);

        assertThat(values.get("v.rms")).isCloseTo(3, withinPercentage(0.05));
        assertThat(values).containsEntry("v.zone", 3.0);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "'' | 1.39 | 1",
                "'' | 1.41 | 2",
                "machine=2-rigid | 4.51 | 4",
                "machine=2-Flexible | 4.51 | 3",
                "machine=1-rigid | 4.49 | 2",
                "machine=1-flexible | 10.9 | 3",
                "zones=0.71, 1.8, 4.5 | 0.72 | 2",
                "zones=0,5;1,5;2,5 | 2 | 3"
            })
    void gradesTheMachine(String keys, double mmPerS, double zone) {
        assertThat(Job.of("v velocity channel=0 " + keys, 4096, 5000, MOTOR).next(vibration(200, mmPerS)))
                .containsEntry("v.zone", zone)
                .containsEntry("v.valid", 1.0);
    }

    @Test
    void aClippedSignalGivesNoVelocity() {
        Job job = Job.of("v velocity channel=0", 4096, 5000, MOTOR);

        assertThat(job.next(vibration(500, 30))).containsEntry("v.valid", 0.0).doesNotContainKeys("v.rms", "v.zone");
        assertThat(job.analysis.warnings()).singleElement().asString().startsWith("v: motor reaches the end");
    }

    @Test
    void theValuesThatARefusalNamesAreTaken() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Job.of("v velocity channel=0", 100, 1000, MOTOR))
                .withMessageEndingWith("use rate.hz=2500 with samples=750 or more");
        assertThat(Job.of("v velocity channel=0", 750, 2500, MOTOR).plan.warnings(List.of(Job.RANGE)))
                .isEmpty();
        assertThat(Job.of("v velocity channel=0", 750, 2100, MOTOR).plan.warnings(List.of(Job.RANGE)))
                .singleElement()
                .asString()
                .endsWith("raise rate.hz to 2500");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "channel=1 | is no acceleration",
                "chanel=0 | use channel, band, machine, zones",
                "channel=0 band=2-1000 | use samples=7500 or more",
                "channel=0 band=0-1000 | down to 0 Hz",
                "channel=0 machine=3-rigid | 1-flexible, 1-rigid, 2-flexible, 2-rigid",
                "channel=0 machine=1-rigid zones=1,2,3 | only one of them",
                "channel=0 zones=1,4,2,8,4,5 | three rising limits"
            })
    void namesTheCause(String keys, String message) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Job.of("v velocity " + keys, 4096, 5000, MOTOR, Channel.inVolts(1)))
                .withMessageContaining(message);
    }
}
