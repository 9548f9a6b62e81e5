package io.tsadc.kura.job;

import static org.assertj.core.api.Assertions.assertThat;

import io.tsadc.hal.Source;
import io.tsadc.kura.Rig;
import io.tsadc.telemetry.Event;
import io.tsadc.telemetry.Kind;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each alarm gets exactly one clear, and a status lists those in between. */
class AlarmTest {
    private final Rig rig = new Rig();

    private List<String> changes() {
        return rig.out.of("a", Kind.EVENT).stream()
                .filter(one -> ((Event) one.content()).facts().containsKey("alarm.id"))
                .map(one -> {
                    Event event = (Event) one.content();
                    return event.name() + " " + event.facts().get("alarm.id") + " "
                            + one.header().source() + " " + event.facts().getOrDefault("cause", "-");
                })
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"continuous", "interval"})
    void shouldClearWithTheRunAndRaiseAgainInTheNext(String mode) {
        rig.configure("a", "mode=" + mode + "|samples=100|interval.ms=300|waveform=on-alarm|alarms=low: ch0.mean < 1");
        rig.run(1);
        rig.unplug();
        rig.plugIn(rig.newSimulator(Set.of()), Source.HARDWARE);
        rig.run(1);
        rig.configure("a", "alarms=low: ch0.mean < 2");
        rig.run(3);
        assertThat(rig.out.status("a").alarms()).containsExactly("low");
        rig.configure("a", "enabled=false");
        rig.run(1);

        assertThat(changes())
                .containsExactly(
                        "alarm low simulator -", "clear low simulator ended",
                        "alarm low hardware -", "clear low hardware ended",
                        "alarm low hardware -", "clear low hardware ended");
        assertThat(rig.out.waveforms("a")).hasSize(3);
        assertThat(rig.out.status("a").alarms()).isEmpty();
    }

    @Test
    void shouldTellTwoRulesOnOneMetricApart() {
        rig.simulator.setSignals("0:0 dc volts=2\n0:0 dc volts=2 at=1 for=1");
        Job job = rig.configure("a", "mode=continuous|samples=100|alarms=ch0.mean > 1; ch0.mean > 3");
        rig.run(1.5);
        assertThat(job.report().status().alarms()).containsExactly("ch0.mean", "ch0.mean#2");
        rig.run(4);

        assertThat(changes())
                .containsExactly(
                        "alarm ch0.mean simulator -",
                        "alarm ch0.mean#2 simulator -",
                        "clear ch0.mean#2 simulator recovered");
        assertThat(rig.out.status("a").alarms()).containsExactly("ch0.mean");
    }

    @ParameterizedTest
    @ValueSource(strings = {"samples=20000|interval.ms=60000", "mode=triggered|trigger.level=2"})
    void shouldRaiseAnAlarmOnLossesWithoutAWindow(String properties) {
        rig.simulator.addFaults("stall at=1 for=0.2");
        rig.configure("a", properties + "|rate.hz=10000|alarms=lost.board > 0");
        rig.run(5);

        assertThat(rig.out.summaries("a")).isEmpty();
        assertThat(changes()).containsExactly("alarm lost.board simulator -");
    }

    @Test
    void shouldRaiseAnAlarmOnLostMessagesInAJobThatIsIdle() {
        rig.out.failure = new IllegalStateException("broken");
        rig.configure("a", "mode=manual|alarms=lost.uplink > 0");
        rig.run(0.5);
        rig.out.failure = null;
        rig.run(3);

        assertThat(changes()).containsExactly("alarm lost.uplink simulator -");
    }

    @Test
    void shouldNotSendAStatusForEachChangeOfAFlappingAlarm() {
        rig.simulator.setSignals("0:0 square hz=5 offset=2");
        rig.configure("a", "mode=continuous|samples=10|alarms=ch0.mean > 2");
        rig.run(20);

        assertThat(changes()).hasSizeGreaterThan(190);
        assertThat(rig.out.statuses("a")).hasSizeLessThan(12);
    }
}
