package io.tsadc.kura.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tsadc.analysis.measurement.MeasurementKind;
import io.tsadc.kura.Kinds;
import io.tsadc.kura.Reply;
import io.tsadc.kura.Rig;
import io.tsadc.kura.WarnLines;
import io.tsadc.kura.run.CaptureRequest;
import io.tsadc.telemetry.Event;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Health raises no false alarm, tells a lasting trouble once, and gives the true cause. */
class HealthTest {
    private static final String STREAM = "mode=continuous|rate.hz=100|samples=20";
    private static final String DAILY = "|interval.ms=86400000";

    private final Rig rig = new Rig();

    @Test
    void shouldStayHealthyInAQueueThatMoves() {
        List<String> jobs = List.of("a", "b", "c", "d", "e");
        jobs.forEach(job -> rig.configure(job, "interval.ms=60000"));
        rig.run(130);

        for (String job : jobs) {
            assertThat(rig.out.summaries(job)).hasSize(3);
            assertThat(rig.out.health(job)).containsExactly(true);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"mode=manual", "mode=interval" + DAILY, STREAM})
    void shouldBeStarvedInAQueueThatStandsStill(String waiter) {
        rig.configure("slow", "rate.hz=1|samples=80" + DAILY);
        rig.run(1);
        rig.configure("a", waiter).request(CaptureRequest.SUMMARY);
        rig.run(65);
        assertThat(rig.out.status("a").state()).isEqualTo("waiting");
        assertThat(rig.out.warnings("a")).contains("held by 'slow'");

        rig.run(20);
        assertThat(rig.out.health("a")).containsExactly(true, false, true);
    }

    @Test
    void shouldTellAWrongClockAsOneTroubleAndBackOff() {
        WarnLines log = new WarnLines(rig.clock);
        rig.simulator.addFaults("1 clock ppm=30000");
        rig.configure("a", STREAM + "|board=1|alarms=ch0.mean < 9");
        rig.run(40);
        assertThat(rig.out.events("a", Event.ALARM)).hasSizeBetween(2, 7);

        rig.run(260);
        assertThat(rig.out.health("a")).containsExactly(true, false);
        assertThat(rig.out.warnings("a")).contains("2 % faster");
        assertThat(rig.out.statuses("a")).hasSizeLessThanOrEqualTo(5 + 5 * 3);
        rig.simulator.addFaults("1 clock ppm=0");
        rig.run(30);
        assertThat(rig.out.health("a")).containsExactly(true, false, true);
        assertThat(log.seconds("a")).hasSize(1);
    }

    @Test
    void shouldSpendFewStatusesOnCapturesThatKeepOverrunning() {
        rig.simulator.addFaults("stall at=0.01 for=0.02 every=2");
        rig.configure("a", "rate.hz=20000|samples=1000|interval.ms=1000");
        rig.run(120);

        assertThat(rig.out.events("a", Event.GAP)).hasSize(60);
        assertThat(rig.out.health("a")).containsExactly(true, false);
        assertThat(rig.out.statuses("a")).hasSizeLessThanOrEqualTo(5 + 2 * 3);
    }

    @Test
    void shouldOnlyRepeatItsStatusWhileItsCronHasExpiredOnABusyBoard() {
        rig.configure("holder", STREAM);
        rig.run(1);
        rig.configure("a", "range=0VS|mode=cron|cron=5 0 0 1 1 ? 2026");
        rig.run(130);

        assertThat(rig.out.status("a").detail()).contains("names no time");
        assertThat(rig.out.statuses("a")).hasSize(4);
    }

    @ParameterizedTest
    @ValueSource(strings = {"stall at=0.1 for=0.1", "0 vanish at=0.1 for=20"})
    void shouldTryADailyCaptureAgain(String fault) {
        rig.simulator.addFaults(fault);
        rig.configure("a", "rate.hz=10000|samples=5000" + DAILY);
        rig.run(60);

        assertThat(rig.out.summaries("a")).hasSize(1);
        assertThat(rig.out.events("a")).hasSize(1);
        assertThat(rig.out.health("a")).containsExactly(true, false, true);
    }

    @Test
    void shouldRecoverFromARequestedCaptureThatOverran() {
        rig.simulator.addFaults("stall at=0.1 for=0.1");
        rig.configure("a", "rate.hz=10000|samples=5000|mode=manual").request(CaptureRequest.SUMMARY);
        rig.run(15);

        assertThat(rig.out.summaries("a")).isEmpty();
        assertThat(rig.out.health("a")).containsExactly(true, false, true);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 1000})
    void shouldTryAnHourlyCaptureOnceMoreWhenAMeasurementThrows(int exceptions) {
        AtomicInteger left = new AtomicInteger(exceptions);
        rig.gateway.addMeasurementKind("k", Kinds.taking(() -> {
            if (left.getAndDecrement() > 0) {
                throw new IllegalStateException("not now");
            }
        }));
        rig.configure("a", "samples=10|interval.ms=3600000|measurements=m k");
        rig.run(100);

        assertThat(rig.out.summaries("a")).hasSize(2);
        assertThat(rig.out.health("a")).startsWith(true, false).endsWith(exceptions == 1);
    }

    // 1.5 % for 200 s is as many seconds as 100 ppm for eight hours.
    @ParameterizedTest
    @ValueSource(ints = {15_000, -15_000})
    void shouldEstimateALossFromTheLatestFrames(int ppm) {
        rig.simulator.addFaults("0 clock ppm=" + ppm);
        Job job = rig.configure("a", "mode=continuous|rate.hz=10|samples=10");
        rig.run(199.8);
        rig.clock.stepWallMicros(3_600_000_000L);
        rig.run(0.2);
        rig.faults.hold("tsadc-job-a", 1000);
        rig.clock.runUntil(() -> !rig.out.events("a", Event.END).isEmpty(), 20_000_000_000L);

        double sampled = (rig.clock.nanos() / 1e9 - 0.1) * 10 * (1 + ppm / 1e6);
        assertThat((double) job.report().status().losses().hostFrames())
                .isCloseTo(sampled - 10 * rig.out.summaries("a").size(), within(4.0));
    }

    @Test
    void shouldLetAnAbandonedWorkerChangeNothing() {
        AtomicInteger calls = new AtomicInteger();
        long[] freeBytes = new long[1];
        rig.gateway.addMeasurementKind("k", keys -> {
            if (calls.getAndIncrement() == 0) {
                // All this happens inside the call that hangs.
                rig.configure("a", "measurements=|json.body=false|queue.bytes=2000000");
                rig.run(10);
                freeBytes[0] = rig.gateway.freeBytes();
            }
            return Kinds.taking(() -> {}).create(keys);
        });
        rig.configure("a", STREAM + "|measurements=m k|json.body=true|queue.bytes=65536");
        rig.run(1);
        int before = rig.out.summaries("a").size();
        rig.run(2);

        assertThat(rig.out.summaries("a")).hasSize(before + 10);
        assertThat(rig.out.raw).allMatch(message -> message.getPayload().getBody() == null);
        assertThat(rig.gateway.freeBytes()).isEqualTo(freeBytes[0]);
        assertThat(rig.out.events("a")).isEmpty();
    }

    @Test
    void shouldFreeItsBoardAfterFourStuckThreadsAndRunAgainWithAMendedBundle() {
        MeasurementKind hanging = Kinds.taking(() -> rig.faults.hold("tsadc-job-a", 1e6));
        rig.gateway.addMeasurementKind("k", hanging);
        rig.configure("a", STREAM + "|measurements=m k");
        rig.run(100);
        assertThat(rig.clock.workerNames()).filteredOn("tsadc-job-a"::equals).hasSize(4);
        assertThat(rig.simulator.scanning(0)).isFalse();
        assertThat(rig.gateway.freeBytes()).isEqualTo(64 << 20);
        assertThat(rig.out.warnings("a")).contains("has given up its board", "update the bundle");

        rig.gateway.removeMeasurementKind(hanging);
        rig.gateway.addMeasurementKind("k", Kinds.taking(() -> {}));
        rig.run(15);
        assertThat(rig.out.summaries("a")).hasSizeGreaterThan(60);
        assertThat(rig.out.health("a")).containsExactly(true, false, true);
    }

    @Test
    void shouldGiveTheVerdictOfTheUpdateWhileItsFilterSettles() {
        rig.configure("a", "mode=continuous|rate.hz=10|scan.hz=2000|samples=10|range=55S");
        rig.run(1);
        rig.configure("a", "range=default");
        rig.run(0.25);

        assertThat(Reply.to(rig, "GET jobs/a", "").body().toString())
                .contains("\"state\":\"running\"", "\"healthy\":true", "\"updates\":2")
                .doesNotContain("55S");
    }

    @Test
    void shouldNameTheRestartWhenANewJobWidensItsScan() {
        rig.configure("a", STREAM);
        rig.run(2);
        rig.configure("b", STREAM + "|channels=23");
        rig.run(2);
        assertThat(rig.out.warnings("a")).contains("a job that shares it").doesNotContain("lower the rate");

        rig.simulator.addFaults("stall for=0.5");
        rig.run(3);
        assertThat(rig.out.warnings("a")).contains("lower the rate");
        assertThat(rig.out.events("a", Event.GAP))
                .extracting(Event::detail)
                .satisfiesExactly(
                        first -> assertThat(first).contains("restarted").doesNotContain("overran"),
                        second -> assertThat(second).contains("overran"));
    }
}
