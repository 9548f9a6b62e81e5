package io.tsadc.kura.uses;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.tsadc.kura.Rig;
import io.tsadc.simulator.Quirk;
import io.tsadc.telemetry.Event;
import io.tsadc.telemetry.Summary;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Computed mains through the simulated board, the engine and a whole job, against its closed form. */
class FeederJobTest {
    private static final double ROOT_2 = Math.sqrt(2);

    private final Rig rig = new Rig();

    @ParameterizedTest
    @CsvSource({
        "mode=continuous|rate.hz=4000|samples=800,",
        "mode=continuous|rate.hz=1600|samples=320, SLOW_CONVERTERS",
        "mode=continuous|rate.hz=1600|samples=320, PER_GROUP_PACING",
        "mode=continuous|rate.hz=1000|scan.hz=4000|samples=200,",
        "mode=interval|interval.ms=300|rate.hz=4000|samples=800,"
    })
    void shouldMeasureEveryWindowOnTheChannelsFarthestApart(String sampling, Quirk quirk) {
        double volts = Math.sqrt(230 * 230 + 6.9 * 6.9 + 9.2 * 9.2);
        double amperes = Math.sqrt(20 * 20 + 4 * 4 + 2 * 2);
        double watts = 230 * 20 * 0.5 + 6.9 * 4 * Math.cos(Math.toRadians(30)) + 9.2 * 2 * -0.5;
        if (quirk != null) {
            rig.unplug();
            rig.plugIn(quirk);
        }
        for (double hz : new double[] {47, 48.7, 50, 50.02, 53.3, 57, 59.95, 60, 63}) {
            rig.simulator.setSignals(sine(0, hz, 2.3, 0)
                    + sine(0, 3 * hz, 0.069, 40)
                    + sine(0, 5 * hz, 0.092, 200)
                    + sine(15, hz, 2, -60)
                    + sine(15, 3 * hz, 0.4, 10)
                    + sine(15, 5 * hz, 0.2, 80));
            rig.out.received.clear();
            start(15, sampling + "|enabled=true");
            rig.run(1.2);
            rig.configure("a", "enabled=false");
            rig.run(0.1);

            assertThat(windows()).as("%s Hz", hz).hasSizeGreaterThan(2).allSatisfy(window -> {
                assertThat(window.get("hz")).isCloseTo(hz, within(0.005));
                assertThat(window.get("l1.v")).isCloseTo(volts, withinPercentage(0.03));
                assertThat(window.get("l1.a")).isCloseTo(amperes, withinPercentage(0.03));
                assertThat(window.get("w")).isCloseTo(watts, withinPercentage(0.1));
                assertThat(window.get("var")).isCloseTo(2300 * Math.sqrt(3), withinPercentage(0.1));
            });
        }
    }

    /** A railway's 16.7 Hz needs a third of the samples. {@code -Dday.hz=50} runs the usual mains. */
    @Test
    void shouldCountTheEnergyOfADay() {
        double nominalHz = Double.parseDouble(System.getProperty("day.hz", "16.7"));
        long rateHz = Math.round(8 * nominalHz);
        double hz = 0.9987 * nominalHz;
        // 20 A lag by 60 degrees for 18 hours, and then 10 A flow back.
        rig.simulator.setSignals(sine(0, hz, 2.3, 0)
                + sine(1, hz, 2, -60).replace("\n", " for=64800\n")
                + sine(1, hz, 1, 180).replace("\n", " at=64800\n"));
        start(1, "mode=continuous|rate.hz=" + rateHz + "|samples=" + 60 * rateHz);
        rig.configure("a", "measurements=feeder power voltage=u current=i hz=" + nominalHz);

        rig.run(24 * 3600 + 2);

        assertThat(windows()).hasSize(24 * 60);
        assertThat(last().get("wh.import")).isCloseTo(18 * 2300, withinPercentage(0.05));
        assertThat(last().get("wh.export")).isCloseTo(6 * 2300, withinPercentage(0.05));
        assertThat(last()).containsEntry("unmeasured.s", 0.0);
    }

    @Test
    void shouldReportTheTimeThatGapsAndAStopLeftUnmeasured() {
        rig.simulator.setSignals(sine(0, 49.9, 2.3, 0) + sine(1, 49.9, 2, -60));
        rig.simulator.addFaults("stall at=3 for=0.7 every=7.3");
        start(1, "mode=continuous|rate.hz=1600|samples=320");
        rig.run(30);
        double gapSeconds = rig.out.events("a").stream()
                .filter(event -> event.name().equals(Event.GAP))
                .mapToDouble(gap -> (Long) gap.facts().get("frames") / 1600.0)
                .sum();
        assertThat(gapSeconds).isGreaterThan(2);
        // Each of the four gaps also holds a part of a window, which was measured.
        double unmeasured = last().get("unmeasured.s");
        assertThat(unmeasured).isBetween(gapSeconds - 4 * 0.2, gapSeconds + 4 * 0.041);

        rig.configure("a", "enabled=false");
        rig.run(10);
        rig.configure("a", "enabled=true");
        rig.run(5);

        List<Summary> all = rig.out.summaries("a");
        double seconds = (all.get(all.size() - 1).window().startUs()
                                - all.get(0).window().startUs())
                        / 1e6
                + 0.2;
        assertThat(last().get("unmeasured.s")).isGreaterThan(10 + unmeasured);
        assertThat(last().get("wh.import") * 3600 / 2300 + last().get("unmeasured.s"))
                .isCloseTo(seconds - 0.03, within(0.012));
    }

    @Test
    void shouldSendADipAcrossTwoWindowsOnceWithBothWaveforms() {
        rig.simulator.setSignals(sine(0, 50, 2.3, 0) + "1:0 sine hz=50 volts=1.6263 phase=180 at=1.3 for=0.6");
        start(1, "mode=continuous|rate.hz=4000|samples=2000|waveform=on-alarm");

        rig.run(4);

        assertThat(rig.out.events("a")).singleElement().satisfies(dip -> {
            assertThat(dip.name()).isEqualTo("dip");
            assertThat(dip.timeUs()).isCloseTo(Rig.EPOCH_MICROS + 1_310_000, within(500L));
            assertThat(dip.facts()).containsEntry("measurement", "feeder").containsEntry("partial", 0.0);
            assertThat((Double) dip.facts().get("duration.ms")).isCloseTo(610, within(1.0));
            assertThat((Double) dip.facts().get("extreme.v")).isCloseTo(115, within(0.1));
        });
        assertThat(rig.out.waveforms("a")).hasSize(4);
    }

    private void start(int current, String sampling) {
        rig.configure(
                "a",
                "board=1|range=55S|channels=0," + current + "|channel.table=channel,name,unit,scale\n0,u,V,100\n"
                        + current + ",i,A,10|measurements=feeder power voltage=u current=i nominal=230|" + sampling);
    }

    private static String sine(int channel, double hz, double rmsVolts, double degrees) {
        return "1:" + channel + " sine hz=" + hz + " volts=" + ROOT_2 * rmsVolts + " phase=" + degrees + "\n";
    }

    private List<Map<String, Double>> windows() {
        return rig.out.summaries("a").stream()
                .map(summary -> summary.measurements().get(0).values())
                .toList();
    }

    private Map<String, Double> last() {
        List<Map<String, Double>> windows = windows();
        return windows.get(windows.size() - 1);
    }
}
