package io.tsadc.kura.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.tsadc.kura.Reply;
import io.tsadc.kura.Rig;
import io.tsadc.telemetry.Waveform;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Jobs with {@code scan.hz}, and the times of their channels. */
class FilteredJobTest {
    private final Rig rig = new Rig();

    private List<Double> values(String name) {
        return rig.out.summaries("a").stream()
                .map(one -> one.channels().get(0).values().get(name))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"interval", "continuous", "triggered"})
    void shouldPublishTheToneAndNotItsAlias(String mode) {
        rig.simulator.setSignals("1:0 sine hz=4950 volts=2\n1:0 sine hz=200 volts=0.1");
        rig.configure("a", "board=1|range=55S|rate.hz=5000|scan.hz=40000|spectrum=true|mode=" + mode);
        rig.run(0.7);

        assertThat(values("peak.hz"))
                .isNotEmpty()
                .allSatisfy(hz -> assertThat(hz).isCloseTo(200, within(0.01)));
        assertThat(values("ac.rms"))
                .allSatisfy(rms -> assertThat(rms).isCloseTo(0.1 / Math.sqrt(2), withinPercentage(0.1)));
    }

    @Test
    void shouldHoldASlowValueStillBeneathHumAndFinerThanOneCode() {
        // The ADC24's step is 1.2 mV, and this level lies between two codes.
        rig.simulator.setSignals("0:0 sine hz=50.02 volts=0.1 offset=2.0001");
        rig.configure("a", "rate.hz=1|samples=1|scan.hz=1000|mode=continuous");
        rig.run(60);

        assertThat(values("mean"))
                .hasSizeGreaterThan(30)
                .allSatisfy(volts -> assertThat(volts).isCloseTo(2.0001, within(5e-5)));
        assertThat(rig.out.health("a")).as("also while the filter settles").containsExactly(true);
        assertThat(rig.out.warnings("a")).doesNotContain("scan.hz");
    }

    @Test
    void shouldNotTakeTheSettlingAfterAGapForAStall() {
        rig.simulator.addFaults("stall at=40 for=0.5");
        rig.configure("a", "rate.hz=1|samples=1|scan.hz=1000|mode=continuous");
        rig.run(100);

        assertThat(rig.out.stateChanges("a")).containsExactly("running");
        assertThat(rig.out.status("a").losses().boardFrames()).isBetween(28L, 30L);
        assertThat(rig.out.status("a").losses().hostFrames()).isZero();
        assertThat(rig.out.status("a").healthy()).isTrue();
    }

    @Test
    void shouldSayThatAFilteredCaptureBeginsAfterItsExternalTrigger() {
        rig.simulator.setSignals("1:din0 pulses hz=1");
        rig.configure("a", "board=1|rate.hz=1000|scan.hz=8000|samples=100|mode=triggered|trigger.source=external");
        rig.run(3);

        assertThat(rig.out.warnings("a")).contains("0.014 s after the external trigger");
        assertThat(rig.out.summaries("a").get(0).window().triggerIndex()).isEmpty();
    }

    @Test
    void shouldAdviseASlowJobWithoutAFilter() {
        rig.configure("a", "rate.hz=1|samples=1");
        rig.run(1);

        assertThat(rig.out.status("a").healthy()).isTrue();
        assertThat(rig.out.warnings("a")).contains("scan.hz", "200 ms");
    }

    @Test
    void shouldStillShowARawSampleAtTheRail() {
        rig.simulator.setSignal(1, 0, (seconds, scan, period) -> scan == 5000 ? 6 : 1);
        rig.configure("a", "board=1|rate.hz=100|scan.hz=10000|samples=100");
        rig.run(2);

        assertThat(values("clipped")).containsExactly(1.0);
        assertThat(values("max").get(0)).isLessThan(1.1);
    }

    @Test
    void shouldPlanTheScanTheSettlingAndTheMemory() {
        Reply plan = Reply.to(rig, "EXEC plan", "{'rate.hz':10,'scan.hz':995,'samples':100000,'mode':'continuous'}");
        long freeBytes = rig.engine.freeBytes();
        rig.configure("a", "rate.hz=10|scan.hz=995|samples=100000|mode=continuous");
        rig.run(1);

        assertThat(plan.number("scan.hz")).isEqualTo(1000);
        assertThat(plan.number("settling.seconds")).isEqualTo(2.8);
        assertThat(plan.number("memory.bytes")).isCloseTo(freeBytes - rig.engine.freeBytes(), withinPercentage(1));
    }

    @Test
    void shouldGiveOneToneOnePhaseOnChannelsThatAreFarApart() {
        rig.simulator.setSignals("1:1 sine hz=1000 volts=4\n1:14 sine hz=1000 volts=4");
        rig.configure("a", "board=1|channels=1,14|range=55S|rate.hz=10000|waveform=always");
        rig.run(1);

        List<Double> degrees = rig.out.waveforms("a").stream()
                .map(FilteredJobTest::phaseDegrees)
                .toList();
        assertThat(degrees.get(1)).isCloseTo(degrees.get(0), within(0.1));
    }

    private static double phaseDegrees(Waveform waveform) {
        double sine = 0;
        double cosine = 0;
        for (int i = 0; i < waveform.window().samples(); i++) {
            double angle = 2
                    * Math.PI
                    * 1000
                    * (waveform.channel().delayUs() / 1e6
                            + i / waveform.window().rateHz());
            sine += waveform.value(i) * Math.sin(angle);
            cosine += waveform.value(i) * Math.cos(angle);
        }
        return Math.toDegrees(Math.atan2(cosine, sine));
    }
}
