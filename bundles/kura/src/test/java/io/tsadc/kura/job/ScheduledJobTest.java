package io.tsadc.kura.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;

import io.tsadc.kura.Rig;
import io.tsadc.kura.run.CaptureRequest;
import io.tsadc.simulator.Quirk;
import io.tsadc.telemetry.Event;
import io.tsadc.telemetry.Kind;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ScheduledJobTest {
    private final Rig rig = new Rig();

    private long skippedRuns() {
        return rig.out.events("a").stream()
                .filter(event -> event.name().equals(Event.SKIPPED))
                .mapToLong(event -> (Long) event.facts().get("runs"))
                .sum();
    }

    private List<Long> startsMs() {
        return rig.out.summaries("a").stream()
                .map(one -> (one.window().startUs() - Rig.EPOCH_MICROS) / 1000)
                .toList();
    }

    @Test
    void shouldPublishTheMetricsOfTheContract() {
        rig.simulator.setSignals("1:2 sine hz=50 volts=2 offset=1");
        rig.configure("a", "board=1|channels=2|range=55s|rate.hz=3000|samples=600|spectrum=true");
        rig.run(1);

        Map<String, Object> metrics =
                rig.out.of("a", Kind.SUMMARY).get(0).message().metrics();
        assertThat(metrics)
                .contains(entry("schema", 1), entry("kind", "summary"), entry("seq", 0L), entry("source", "simulator"))
                .contains(entry("board", 1), entry("model", "ADC16"), entry("range", "55S"), entry("samples", 600))
                .contains(entry("rate.hz", 32e6 / 10_666), entry("lost.board", 0L), entry("ch2.clipped", 0.0));
        Map.of(
                        "min",
                        -1.0,
                        "max",
                        3.0,
                        "mean",
                        1.0,
                        "rms",
                        Math.sqrt(3),
                        "ac.rms",
                        Math.sqrt(2),
                        "p2p",
                        4.0,
                        "peak.hz",
                        50.0,
                        "peak.amplitude",
                        2.0)
                .forEach((name, value) ->
                        assertThat((Double) metrics.get("ch2." + name)).as(name).isCloseTo(value, within(0.01)));
        assertThat(rig.out.states("a")).containsExactly("running");
        assertThat(rig.out.raw.get(1).getProperties())
                .isEqualTo(Map.of("job", "a", "assetName", "a", "kind", "summary"));
    }

    @Test
    void shouldNotDriftOrFollowTheWallClock() {
        rig.configure("a", "samples=10|interval.ms=700");
        rig.run(700.5);
        rig.clock.stepWallMicros(-3_600_000_000L);
        rig.run(0.7);

        assertThat(startsMs()).hasSize(1002);
        assertThat(startsMs().get(1000)).isEqualTo(700_000);
        assertThat(rig.out.events("a")).isEmpty();
    }

    @Test
    void shouldAccountForEveryRunWhateverKeepsItFromHappening() {
        rig.simulator.addFaults("0 vanish at=10 for=3\nstall at=20.1 for=2\n0 stuck at=30 for=1");
        rig.configure("a", "rate.hz=10000|samples=2500|interval.ms=100");
        rig.run(40);
        rig.unplug();
        rig.run(5);
        rig.plugIn();
        rig.run(14.95);
        rig.configure("a", "enabled=false");
        rig.run(2);

        long overruns = rig.out.events("a").stream()
                .filter(event -> event.name().equals(Event.GAP))
                .count();
        assertThat(rig.out.summaries("a").size() + skippedRuns() + overruns).isEqualTo(600);
        assertThat(rig.out.summaries("a")).hasSizeGreaterThan(150);
        assertThat(rig.out.states("a"))
                .containsSubsequence("running", "failed", "running", "waiting", "running", "stopped");
    }

    @Test
    void shouldCountAnOverrunCaptureAsLostAndGoOn() {
        rig.simulator.addFaults("stall at=1.1 for=0.1");
        rig.configure("a", "rate.hz=10000|samples=5000|interval.ms=1000");
        rig.run(2.9);

        assertThat(rig.out.states("a")).containsExactly("running", "failed", "running");
        assertThat(rig.out.events("a")).extracting(Event::name).containsExactly(Event.GAP);
        assertThat(rig.out.summaries("a"))
                .extracting(one -> one.losses().boardFrames())
                .containsExactly(0L, 5000L);
    }

    @Test
    void shouldRunOnCronAndSurviveStepsOfTheClock() {
        rig.configure("a", "mode=cron|cron=5/10 * * * * ?|cron.zone=Asia/Kolkata|samples=10");
        rig.run(20);
        rig.clock.stepWallMicros(100_000_000);
        rig.run(7);
        rig.clock.stepWallMicros(-3_000_000);
        rig.run(4);
        rig.clock.stepWallMicros(-120_000_000);
        rig.run(10);

        assertThat(startsMs()).extracting(ms -> ms / 1000).containsExactly(5L, 15L, 120L, 125L, 15L);
        assertThat(skippedRuns()).isEqualTo(9);
    }

    @Test
    void shouldCaptureOnlyOnRequestInManualMode() {
        Job job = rig.configure("a", "mode=manual|samples=10");
        rig.run(10);
        assertThat(rig.out.states("a")).containsExactly("running");
        assertThat(rig.simulator.cycles().writes()).isZero();

        job.request(CaptureRequest.SUMMARY);
        job.request(CaptureRequest.WITH_WAVEFORM);
        rig.run(1);
        assertThat(rig.out.summaries("a")).hasSize(2);
        assertThat(rig.out.waveforms("a"))
                .extracting(one -> one.window().number())
                .containsExactly(1L);
    }

    @Test
    void shouldArmTheExternalTriggerAgainAfterATimeOut() {
        rig.simulator.setSignals("1:din0 pulses hz=0.2");
        rig.configure("a", "board=1|mode=triggered|trigger.source=external|trigger.timeout.ms=2000|samples=100");
        rig.run(8);

        assertThat(startsMs()).hasSize(2);
        assertThat(startsMs().get(1)).isBetween(7498L, 7500L);
        assertThat(skippedRuns()).isEqualTo(3);
        assertThat(rig.out.stateChanges("a")).containsExactly("running");
        assertThat(rig.out.health("a")).containsExactly(true);
    }

    @Test
    void shouldSayThatItCorrectedTheDividerAndRepeatItsStatus() {
        rig.unplug();
        rig.plugIn(Quirk.PER_GROUP_PACING);
        rig.configure("a", "channels=0-11|samples=2|interval.ms=500000");
        rig.run(130);

        assertThat(rig.out.statuses("a")).hasSize(4);
        assertThat(rig.out.status("a").detail()).contains("paces per group");
        assertThat(rig.out.summaries("a").get(0).window().rateHz()).isEqualTo(32e6 / 31_998);
    }

    @Test
    void shouldKeepARequestUntilTheExternalTriggerComes() {
        rig.simulator.setSignals("1:din0 pulses hz=0.1");
        Job job = rig.configure(
                "a", "board=1|mode=triggered|trigger.source=external|trigger.timeout.ms=2000|samples=100");
        rig.run(1);

        job.request(CaptureRequest.WITH_WAVEFORM);
        rig.run(15);

        assertThat(rig.out.summaries("a")).hasSize(2);
        assertThat(rig.out.waveforms("a"))
                .extracting(one -> one.window().number())
                .containsExactly(0L);
    }
}
