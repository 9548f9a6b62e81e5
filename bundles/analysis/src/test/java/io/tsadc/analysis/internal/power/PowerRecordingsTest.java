package io.tsadc.analysis.internal.power;

import static io.tsadc.analysis.internal.power.Feeder.seconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.tsadc.analysis.Channel;
import io.tsadc.analysis.Job;
import io.tsadc.analysis.JobInput;
import io.tsadc.testing.Needs;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * Three real grids, from the COMTRADE samples of Drew Silcock and of Esticonv. The expected values were computed from
 * the same files with NumPy, as sums over whole cycles and a least-squares fit of the harmonics to each ten.
 */
class PowerRecordingsTest {
    @Test
    void aSteadyFeederAgreesAndItsReversedVoltageIsNamed() throws IOException {
        Feeder feeder = new Feeder(input(8000, 1601.33, 0.04719, 0.24415, 0.24415, 0.24415), "");

        Map<String, Double> all = feeder.next(frames("feeder-3ph.wav", 0, 8000));

        assertPhases(all, "v", 0.02, 468.468, 460.316, 474.389);
        assertPhases(all, "a", 0.02, 38.623, 38.893, 42.709);
        assertPhases(all, "w", 0.05, -5543, 3649, -5045);
        assertPhases(all, "var", 0.05, -17_215, 17_521, -19_616);
        assertPhases(all, "pf", 0.06, -0.3063, 0.2038, -0.2490);
        assertPhases(all, "v.thd.percent", 0.5, 0.9526, 0.8979, 0.8838);
        assertPhases(all, "a.thd.percent", 0.5, 2.369, 1.854, 1.794);
        assertThat(all.get("hz")).isCloseTo(50.0280, within(0.0005));
        assertThat(all.get("unbalance.percent")).isCloseTo(51.49, within(0.02));
        // With l2 put right the voltages turn backwards: in the usual order, the unbalance would be 200 %.
        assertThat(feeder.analysis.warnings())
                .satisfiesExactly(
                        first -> assertThat(first).contains("voltage of l2 (ch1) looks reversed"),
                        second -> assertThat(second).contains("order l1, l3, l2"));
    }

    @Test
    void aLineFaultAtSixteenSamplesACycleGivesItsEvents() throws IOException {
        Feeder feeder = new Feeder(input(200, 800.21, 40.283, 1.953, 1.953, 1.953), "nominal=190530");
        Map<String, Double> before = feeder.next(frames("line-fault.wav", 0, 200));
        for (int from = 200; from < 1200; from += 200) {
            feeder.next(frames("line-fault.wav", from, 200));
            assertThat(feeder.analysis.warnings()).allMatch(text -> text.contains("no alternating voltage"));
        }
        feeder.events.addAll(feeder.analysis.interrupt());

        assertPhases(before, "v", 0.05, 193_810, 194_380, 193_170);
        assertPhases(before, "w", 0.2, -25.143e6, -24.954e6, -23.891e6);
        assertThat(feeder.events)
                .extracting(event -> event.type() + " " + event.texts().get("phases"))
                .containsExactly("swell l3", "dip l2", "dip l1,l3", "interruption l1,l2,l3");
        // The swell lasts under a cycle, so its height depends on where that cycle begins.
        assertThat(feeder.events.get(0).facts().get("extreme.v")).isBetween(214_000.0, 243_000.0);
        assertThat(800.21 * seconds(feeder.events.get(0))).isCloseTo(800, within(8.0));
        assertThat(800.21 * seconds(feeder.events.get(1))).isCloseTo(384, within(8.0));
        assertThat(800.21 * seconds(feeder.events.get(2))).isCloseTo(816, within(8.0));
        assertThat(800.21 * seconds(feeder.events.get(3))).isCloseTo(904, within(8.0));
    }

    @Test
    void aMultiplexedRecordersSkewIsCorrected() throws IOException {
        JobInput input = input(276, 1200, 61.60031, 5.06430, 5.04040, 5.04040);
        short[][] frames = frames("substation-swing.wav", 0, 276);
        Feeder corrected = new Feeder(input, "");
        System.arraycopy(new double[] {0, 13, 26, 619, 621, 665}, 0, corrected.delaysMicros, 0, 6);

        Map<String, Double> asStored = new Feeder(input, "").next(frames);
        Map<String, Double> window = corrected.next(frames);

        // The load more than doubles in these ten cycles, so the phasors were fitted to each cycle alone.
        // For the real power, NumPy moved the samples by their skews, through a Fourier transform.
        assertThat(asStored.get("w")).isCloseTo(-32.16e6, withinPercentage(0.1));
        assertThat(asStored.get("var")).isCloseTo(-23.87e6, withinPercentage(0.5));
        assertThat(window.get("w")).isCloseTo(-26.81e6, withinPercentage(0.2));
        assertThat(window.get("var")).isCloseTo(-29.64e6, withinPercentage(1));
    }

    @Test
    void deepSwingsKeepTheirExtremes() throws IOException {
        Feeder feeder = new Feeder(input(19_679, 1200, 61.60031, 5.06430, 5.04040, 5.04040), "");

        Map<String, Double> all = feeder.next(frames("substation-swing.wav", 0, 19_679));

        assertPhases(all, "v.max", 2, 73_190, 73_930, 73_640);
        double[] lowest = {3490, 2940, 3070};
        for (int phase = 0; phase < 3; phase++) {
            // The trough is sharp, so it matters where a cycle begins: 1 % of the nominal 63.5 kV.
            assertThat(all.get("l" + (phase + 1) + ".v.min")).isCloseTo(lowest[phase], within(635.0));
        }
        assertThat(feeder.analysis.warnings()).isEmpty();
    }

    private static void assertPhases(Map<String, Double> window, String value, double percent, double... expected) {
        for (int phase = 0; phase < 3; phase++) {
            String name = "l" + (phase + 1) + "." + value;
            assertThat(window.get(name)).as(name).isCloseTo(expected[phase], withinPercentage(percent));
        }
    }

    private static JobInput input(int samples, double rateHz, double voltsPerCode, double... amperesPerCode) {
        List<Channel> channels = IntStream.range(0, 6)
                .mapToObj(i -> new Channel(
                        i,
                        "ch" + i,
                        i < 3 ? "V" : "A",
                        (i < 3 ? voltsPerCode : amperesPerCode[i - 3]) / Job.RANGE.voltsPerCode(),
                        0))
                .toList();
        return new JobInput(channels, samples, rateHz, true);
    }

    private static short[][] frames(String name, int from, int count) throws IOException {
        ByteBuffer bytes =
                ByteBuffer.wrap(Files.readAllBytes(Needs.recording(name))).order(ByteOrder.LITTLE_ENDIAN);
        short[][] columns = new short[6][count];
        for (int i = 0; i < 6 * count; i++) {
            columns[i % 6][i / 6] = bytes.getShort(44 + Short.BYTES * (6 * from + i));
        }
        return columns;
    }
}
