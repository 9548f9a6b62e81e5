package io.tsadc.kura.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.tsadc.kura.Kinds;
import io.tsadc.kura.Ledger;
import io.tsadc.kura.Rig;
import io.tsadc.kura.run.CaptureRequest;
import io.tsadc.telemetry.Event;
import io.tsadc.telemetry.Kind;
import io.tsadc.telemetry.Status;
import io.tsadc.telemetry.Summary;
import io.tsadc.testing.Needs;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StreamingJobTest {
    private final Rig rig = new Rig();

    @Test
    void shouldCoverEveryIndexWithASummaryOrAGap() {
        rig.simulator.addFaults("stall at=1 for=0.05 every=0.77");
        rig.configure("a", "mode=continuous|rate.hz=10000|samples=1000");
        rig.run(5);

        Map<Long, Long> spans = new TreeMap<>();
        rig.out.summaries("a").forEach(one -> spans.put(one.window().firstIndex(), 1000L));
        rig.out
                .events("a")
                .forEach(gap -> spans.put((Long) gap.facts().get("first.index"), (Long)
                        gap.facts().get("frames")));
        long next = 0;
        for (Map.Entry<Long, Long> span : spans.entrySet()) {
            assertThat(span.getKey()).isEqualTo(next);
            next += span.getValue();
        }
        assertThat(next).isBetween(47_000L, 49_000L);
        assertThat(rig.out.events("a"))
                .hasSize(6)
                .allMatch(gap -> gap.facts().get("cause").equals("board"));
        assertThat(rig.out.stateChanges("a")).containsExactly("running");
        assertThat(rig.out.health("a")).containsExactly(true, false);
    }

    @Test
    void shouldWaitThroughASwapAndGoOnUnderANewRun() {
        rig.configure("a", "mode=continuous|samples=100");
        rig.run(1);
        rig.unplug();
        rig.run(1);
        rig.plugIn();
        rig.run(1);

        assertThat(rig.out.of("a", Kind.STATUS))
                .extracting(one ->
                        ((Status) one.content()).state() + " " + one.header().source())
                .containsExactly("running simulator", "waiting none", "running simulator");
        assertThat(rig.out.of("a", Kind.SUMMARY).stream()
                        .filter(one -> one.header().seq() == 0)
                        .map(one -> one.header().run()))
                .hasSize(2)
                .doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 50})
    void shouldEvaluateOrCountTheBacklogOfAJobThatIsStopped(int msPerWindow) {

        Job job = rig.configure("a", "mode=continuous|samples=100|measurements=m slow");
        rig.gateway.addMeasurementKind("slow", Kinds.taking(() -> rig.clock.stallNanos(msPerWindow * 1_000_000L)));
        rig.run(0.35);
        int before = rig.out.summaries("a").size();
        rig.faults.hold("tsadc-job-a", 2);
        rig.run(1.99);
        rig.gateway.stopJob(job);

        long lost = rig.out.status("a").losses().hostFrames();
        assertThat(rig.out.summaries("a").size() - before).isEqualTo(msPerWindow == 0 ? 20 : 5);
        assertThat(lost).isCloseTo(msPerWindow == 0 ? 0 : 1550, within(msPerWindow == 0 ? 0L : 100L));
        assertThat(Ledger.findings(rig.out.received)).isEmpty();
    }

    @Test
    void shouldRecoverFromAVanishedBoardUnderANewRun() {
        rig.simulator.addFaults("0 vanish at=1 for=30");
        rig.configure("a", "mode=continuous|samples=100");
        rig.run(45);

        assertThat(rig.out.stateChanges("a")).containsExactly("running", "failed", "running");
        assertThat(rig.out.of("a", Kind.SUMMARY).stream()
                        .map(one -> one.header().run())
                        .distinct())
                .hasSize(2);
    }

    @Test
    void shouldTriggerInTheUnitsOfAnInvertedChannelAndOnRequest() {
        rig.simulator.setSignal(1, 1, (seconds, scan, period) -> scan >= 700 && scan < 710 ? 1 : 3);
        Job job = rig.configure(
                "a",
                "board=1|channels=0,1|mode=triggered|samples=50|trigger.channel=Force"
                        + "|trigger.level=-20|trigger.edge=rising" + "|trigger.pre.samples=10|waveform=always"
                        + "|channel.table=channel,name,unit,scale\n1,force,N,-10");
        rig.run(2);
        job.request(CaptureRequest.SUMMARY);
        rig.run(1);

        assertThat(rig.out.summaries("a")).hasSize(2);
        assertThat(rig.out.summaries("a").get(0).window().triggerIndex()).hasValue(700);
        short[] codes = rig.out.waveforms("a").get(1).codes();
        assertThat(List.of(codes[9] & 0xFFFF, codes[10] & 0xFFFF)).containsExactly(39_322, 13_107);
    }

    @Test
    void shouldSeeEveryWindowForAlarmsWhilePublishingFew() {
        rig.simulator.setSignal(1, 0, (seconds, scan, period) -> scan / 100 >= 3 && scan / 100 < 7 ? 3 : 1);
        rig.configure(
                "a",
                "board=1|mode=continuous|samples=100|publish.every=1000|waveform=on-alarm"
                        + "|alarms=hot: ch0.mean > 2 for 2");
        rig.run(2);

        assertThat(rig.out.events("a"))
                .extracting(event -> event.name() + " " + event.facts().get("window"))
                .containsExactly("alarm 4", "clear 7");
        assertThat(rig.out.summaries("a")).extracting(Summary::activeAlarms).containsExactly(0, 1, 0);
        assertThat(rig.out.waveforms("a"))
                .extracting(one -> one.window().firstIndex())
                .containsExactly(400L);
    }

    @Test
    void shouldRaiseAnAlarmOnLosses() {
        rig.simulator.addFaults("stall at=1 for=0.5");
        rig.configure("a", "mode=continuous|samples=100|alarms=lost.board > 0");
        rig.run(2);

        assertThat(rig.out.events("a")).extracting(Event::name).containsExactly(Event.GAP, Event.ALARM);
    }

    @Test
    void shouldReplayTheMainsRecordingCodeForCode() throws IOException {
        Path file = Needs.recording("mains-50hz.wav");
        short[] recorded = new short[107_201];
        byte[] bytes = Files.readAllBytes(file);
        ByteBuffer.wrap(bytes, bytes.length - 2 * recorded.length, 2 * recorded.length)
                .order(ByteOrder.LITTLE_ENDIAN)
                .asShortBuffer()
                .get(recorded);
        rig.simulator.setSignals("1:2 wav file=\"" + file + "\" fullscale=5");

        rig.configure(
                "a", "board=1|channels=2|range=55S|rate.hz=400|samples=107201|interval.ms=999000|waveform=always");
        rig.run(270);

        assertThat(rig.out.waveforms("a").get(0).codes()).isEqualTo(recorded);
        assertThat(rig.out.summaries("a").get(0).channels().get(0).values().get("ac.rms"))
                .isCloseTo(0.2035, withinPercentage(0.5));
    }
}
