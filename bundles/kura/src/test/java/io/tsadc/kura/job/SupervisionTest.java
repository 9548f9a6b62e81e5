package io.tsadc.kura.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tsadc.hal.time.Task;
import io.tsadc.kura.Kinds;
import io.tsadc.kura.Ledger;
import io.tsadc.kura.Rig;
import io.tsadc.kura.run.CaptureRequest;
import io.tsadc.telemetry.Event;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A job that is dead, stuck or starved says so, and comes back by itself. */
class SupervisionTest {
    private static final String STREAM = "mode=continuous|rate.hz=1000|samples=100";

    private final Rig rig = new Rig();

    private long lastEnd(String fact) {
        List<Event> ends = rig.out.events("a", Event.END);
        return (Long) ends.get(ends.size() - 1).facts().get(fact);
    }

    private long allFrames() {
        return rig.out.events("a", Event.END).stream()
                .mapToLong(end -> (Long) end.facts().get("frames"))
                .sum();
    }

    @ParameterizedTest
    @ValueSource(doubles = {1.5, 25})
    void shouldPublishAgainAfterAFullHeapWithItsLossAndAllOfItsMemory(double seconds) {
        long freeBytes = rig.engine.freeBytes();
        rig.configure("a", STREAM);
        rig.configure("b", "board=1|samples=10|interval.ms=500");
        rig.run(2);
        Random random = new Random(1);
        rig.faults.failAllocations(worker -> !worker.equals("tsadc-drain") && random.nextInt(5) == 0);
        rig.run(seconds);
        rig.faults.failAllocations(worker -> false);
        rig.run(20);
        int a = rig.out.summaries("a").size();
        int b = rig.out.summaries("b").size();
        rig.run(1);

        // The polls are not in step with the windows, so one may fall on either side of this second.
        assertThat(rig.out.summaries("a")).hasSizeBetween(a + 9, a + 11);
        assertThat(rig.out.summaries("b")).hasSize(b + 2);
        assertThat(rig.out.health("a")).startsWith(true, false).endsWith(true);
        assertThat(rig.out.statuses("a")).anyMatch(status -> status.detail().contains("heap"));
        rig.gateway.close();
        assertThat(Ledger.findings(rig.out.received)).isEmpty();
        assertThat(rig.engine.freeBytes()).isEqualTo(freeBytes);
        assertThat(rig.gateway.freeBytes()).isEqualTo(freeBytes);
    }

    /** Has the heap be full once, while the run's reporter is in this method. */
    private void failOnceIn(String method) {
        AtomicBoolean failed = new AtomicBoolean();
        rig.faults.failAllocations(worker -> StackWalker.getInstance()
                        .walk(frames ->
                                frames.anyMatch(frame -> frame.getClassName().endsWith(".RunReporter")
                                        && frame.getMethodName().equals(method)))
                && !failed.getAndSet(true));
    }

    @Test
    void shouldReportAGapLaterWhenTheHeapIsTooFullForItsEvent() {
        rig.simulator.addFaults("stall at=1 for=0.5");
        rig.configure("a", STREAM);
        failOnceIn("gap");
        rig.run(10);
        rig.gateway.close();

        long inGaps = rig.out.events("a", Event.GAP).stream()
                .mapToLong(gap -> (Long) gap.facts().get("frames"))
                .sum();
        assertThat(rig.out.statuses("a")).anyMatch(status -> status.detail().contains("heap"));
        assertThat(100L * rig.out.summaries("a").size() + inGaps + lastEnd("unfinished"))
                .isEqualTo(allFrames());
    }

    @Test
    void shouldNotClearAnAlarmThatTheHeapWasTooFullToRaise() {
        rig.configure("a", STREAM + "|alarms=ch0.mean < 9");
        failOnceIn("raise");
        rig.run(10);
        rig.gateway.close();

        assertThat(rig.out.statuses("a")).anyMatch(status -> status.detail().contains("heap"));
        assertThat(rig.out.events("a"))
                .extracting(Event::name)
                .filteredOn(List.of(Event.ALARM, Event.CLEAR)::contains)
                .containsExactly(Event.ALARM, Event.CLEAR);
    }

    @Test
    void shouldReportAHeldThreadWithinSecondsAndReplaceIt() {
        rig.configure("a", STREAM + "|alarms=ch0.mean < 9");
        rig.run(1);
        rig.faults.hold("tsadc-job-a", 1000);
        rig.run(6);
        assertThat(rig.out.status("a").state()).isEqualTo("failed");
        assertThat(rig.out.warnings("a")).contains("stalled");

        rig.run(30);
        assertThat(rig.out.health("a")).containsExactly(true, false, true);
        assertThat(rig.out.status("a").alarms()).containsExactly("ch0.mean");
        // The held thread comes back, and must add nothing to the run that was taken from it.
        rig.run(1000);
        rig.gateway.close();
        assertThat(Ledger.findings(rig.out.received)).isEmpty();
        assertThat(allFrames()).isCloseTo(1_037_000, within(400L));
        assertThat(rig.clock.workerNames()).noneMatch(name -> name.endsWith("-a"));
    }

    @ParameterizedTest
    @CsvSource({"14,14", "8,30", "30,30"})
    void shouldAccountForEveryIndexWhenAHeldJobIsDisabled(double disableAfter, double heldSeconds) {
        rig.configure("a", "mode=continuous|rate.hz=10000|samples=1000");
        rig.run(1);
        rig.faults.hold("tsadc-job-a", heldSeconds);
        rig.run(disableAfter - 0.001);
        rig.configure("a", "enabled=false");
        rig.run(2);

        assertThat(rig.out.status("a").state()).isEqualTo("stopped");
        assertThat(Ledger.findings(rig.out.received)).isEmpty();
        assertThat(allFrames() / 1e4).isBetween(disableAfter + 0.6, disableAfter + 2);
        assertThat(rig.out.status("a").losses().hostFrames()).isPositive();
    }

    @Test
    void shouldReportTheCapturesThatAReplacedThreadMissed() {
        rig.configure("a", "samples=10|interval.ms=1000");
        rig.run(0.5);
        rig.faults.hold("tsadc-job-a", 1000);
        rig.run(30);

        long skipped = rig.out.events("a", Event.SKIPPED).stream()
                .mapToLong(skip -> (Long) skip.facts().get("runs"))
                .sum();
        assertThat(skipped)
                .isGreaterThan(10)
                .isEqualTo(31 - rig.out.summaries("a").size());
    }

    @Test
    void shouldStopWithinASecondWhileItsThreadIsHeld() {
        Job job = rig.configure("a", STREAM);
        rig.run(1);
        rig.faults.hold("tsadc-job-a", 1000);
        rig.run(3);
        long beforeNanos = rig.clock.nanos();
        rig.gateway.stopJob(job);

        assertThat(rig.clock.nanos() - beforeNanos).isLessThan(1_000_000_000);
        assertThat(Ledger.findings(rig.out.received)).isEmpty();
        assertThat(lastEnd("frames")).isCloseTo(4250, within(100L));
        assertThat(rig.gateway.freeBytes()).isEqualTo(64 << 20);
    }

    @ParameterizedTest
    @ValueSource(strings = {STREAM, "mode=triggered|trigger.level=2", "samples=10000|interval.ms=12000"})
    void shouldNoticeAnEngineThatGivesNothing(String properties) {
        rig.configure("a", properties);
        rig.run(2);
        rig.faults.hold("tsadc-engine", 60);
        rig.run(7);
        assertThat(rig.out.status("a").healthy()).isFalse();
        assertThat(rig.out.warnings("a")).contains("samples are overdue");

        rig.run(50);
        assertThat(rig.out.health("a")).as("through its restarts").containsExactly(true, false);
        rig.run(50);
        assertThat(rig.out.status("a").healthy()).isTrue();
    }

    @Test
    void shouldBlameNobodyForAPauseOfTheWholeMachine() {
        rig.configure("a", "samples=10|interval.ms=100000");
        rig.run(2);
        rig.clock.stallNanos(60_000_000_000L);
        rig.run(5);

        assertThat(rig.out.health("a")).containsExactly(true);
    }

    @Test
    void shouldBeUnhealthyWhileGapsKeepEveryWindowFromCompleting() {
        rig.simulator.addFaults("stall at=15 for=0.3 every=15");
        rig.configure("a", "mode=continuous|samples=20000");
        rig.run(120);

        assertThat(rig.out.summaries("a")).isEmpty();
        assertThat(rig.out.health("a")).containsExactly(true, false);
        assertThat(rig.out.warnings("a")).contains("a window is overdue");
    }

    @Test
    void shouldNameTheLoadAndWhatToReduceWhenItCannotKeepUp() {
        rig.gateway.addMeasurementKind("slow", Kinds.taking(() -> rig.clock.sleepNanos(180_000_000)));
        Job job = rig.configure("a", STREAM + "|spectrum=true|measurements=m slow");
        rig.clock.start("end", () -> {
            boolean over = rig.clock.nanos() > 60_000_000_000L;
            if (over) {
                assertThat(job.report().loadPercent()).isCloseTo(180, within(10.0));
                assertThat(rig.out.warnings("a")).containsPattern("cannot keep up.* 1[78]\\d %.*rate.hz.*spectrum");
            }
            return over ? Task.IDLE : 1_000_000_000;
        });
        rig.run(62);

        assertThat(rig.out.status("a").healthy()).isFalse();
    }

    @Test
    void shouldWarnBothJobsAndNameTheHolderToTheStarvedOne() {
        rig.configure("quick", "samples=100|interval.ms=1000");
        rig.run(2.5);
        rig.configure("slow", "rate.hz=1|interval.ms=2000000");
        rig.run(8);

        assertThat(rig.out.status("quick").healthy()).isFalse();
        assertThat(rig.out.status("quick").detail()).contains("board 0 is held by 'slow'");
        assertThat(rig.out.warnings("quick")).contains("job 'slow' holds board 0 for up to 1000 s");
        assertThat(rig.out.warnings("slow")).contains("job 'quick' is due every 1 s");
        assertThat(rig.out.status("slow").healthy()).isTrue();
        assertThat(rig.out.events("quick", Event.SKIPPED))
                .isNotEmpty()
                .allMatch(skip -> skip.detail().contains("'slow'"));

        rig.configure("slow", "enabled=false");
        rig.run(15);
        assertThat(rig.out.health("quick")).containsExactly(true, false, true);
        assertThat(rig.out.warnings("quick")).doesNotContain("slow", "skipped");
    }

    @Test
    void shouldNotBeHealthyWhileItSkipsItsOwnCaptures() {
        rig.configure("a", "samples=30000|interval.ms=20000");
        rig.run(200);

        assertThat(rig.out.health("a")).containsExactly(true, false);
        assertThat(rig.out.warnings("a")).contains("captures are skipped", "a capture takes 30 s");
    }

    @Test
    void shouldNotBeHealthyWhileItsAnalysisOutlastsItsInterval() {
        rig.gateway.addMeasurementKind("slow", Kinds.taking(() -> rig.clock.sleepNanos(2_500_000_000L)));
        rig.configure("a", "samples=1|rate.hz=10000|interval.ms=1000|measurements=m slow");
        rig.run(60);

        assertThat(rig.out.health("a")).containsExactly(true, false);
        assertThat(rig.out.warnings("a"))
                .contains("still being analysed", "cannot keep up", "its load is", "some measurements");
    }

    @Test
    void shouldStayHealthyWhenARequestedCaptureTakesTheTurnOfAScheduledOne() {
        Job job = rig.configure("a", "samples=1000|interval.ms=5000");
        rig.run(4.5);
        job.request(CaptureRequest.WITH_WAVEFORM);
        rig.run(10);

        assertThat(rig.out.events("a", Event.SKIPPED)).hasSize(1);
        assertThat(rig.out.health("a")).containsExactly(true);
    }

    @Test
    void shouldReportADipThatWasOpenWhenTheBoardFellSilent() {
        rig.simulator.setSignals("1:0 sine hz=50 volts=2\n1:0 sine hz=50 volts=2 for=2\n1:1 sine hz=50 volts=1");
        rig.configure(
                "a",
                "board=1|range=55S|channels=0,1|mode=continuous|rate.hz=5000|samples=1000"
                        + "|channel.table=channel,name,unit,scale\n0,u,V,81.3\n1,i,A,1"
                        + "|measurements=m power voltage=u current=i nominal=230");
        rig.run(3);
        rig.faults.hold("tsadc-engine", 60);
        rig.run(20);

        assertThat(rig.out.events("a", "dip")).hasSize(1);
    }

    @Test
    void shouldWarnOfAClockThatIsNotSet() {
        rig.clock.stepWallMicros(-Rig.EPOCH_MICROS);
        rig.configure("a", STREAM);
        rig.run(3);
        assertThat(rig.out.warnings("a")).contains("clock is not set");

        rig.clock.stepWallMicros(Rig.EPOCH_MICROS);
        rig.run(3);
        assertThat(rig.out.warnings("a")).doesNotContain("clock");
        assertThat(rig.out.summaries("a").get(50).window().startUs()).isGreaterThan(Rig.EPOCH_MICROS);
    }

    @Test
    void shouldUseAGoodUpdateThatCameWithoutABusAlthoughAFaultyOneFollowed() {
        rig.unplug();
        rig.configure("a", "mode=continuous|samples=77");
        rig.run(1);
        rig.configure("a", "samples=many");
        rig.run(1);
        rig.plugIn();
        rig.run(1);

        assertThat(rig.out.summaries("a").get(0).window().samples()).isEqualTo(77);
        assertThat(rig.out.status("a").detail()).contains("'many'", "keep running");
    }
}
