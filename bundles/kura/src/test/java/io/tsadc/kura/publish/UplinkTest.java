package io.tsadc.kura.publish;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import io.tsadc.kura.FakePublisher;
import io.tsadc.kura.Rig;
import io.tsadc.kura.job.Job;
import io.tsadc.kura.run.CaptureRequest;
import io.tsadc.kura.state.CrashDisk;
import io.tsadc.telemetry.Event;
import io.tsadc.telemetry.Kind;
import io.tsadc.telemetry.Losses;
import java.util.ArrayDeque;
import org.eclipse.kura.cloudconnection.listener.CloudConnectionListener;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A publisher that is slow, missing, stuck or behind its broker. */
class UplinkTest {
    private static final String TEN_A_SECOND = "mode=continuous|samples=100|queue.bytes=65536";

    private final Rig rig = new Rig(new CrashDisk());

    @Test
    void shouldGetWantedWaveformsThroughAPublisherThatIsTooSlow() {
        rig.simulator.setSignals("0:0 dc volts=2 at=100 for=1");
        rig.out.onCall = () -> rig.clock.sleepNanos(111_000_000);
        Job job = rig.configure("a", TEN_A_SECOND + "|waveform=on-alarm|alarms=ch0.mean > 1");
        rig.run(90);
        job.request(CaptureRequest.WITH_WAVEFORM);
        rig.run(2);
        assertThat(rig.out.waveforms("a")).hasSize(1);
        rig.run(10);

        assertThat(rig.out.waveforms("a")).hasSize(2);
        assertThat(rig.out.status("a").healthy()).isFalse();
        assertThat(rig.out.status("a").losses().uplinkMessages()).isPositive();
    }

    @Test
    void shouldNotLetWantedWaveformsShutOutTheSummaries() {
        rig.simulator.setSignals("0:0 square hz=2.5 offset=2");
        rig.out.onCall = () -> rig.clock.sleepNanos(40_000_000);
        rig.configure("a", TEN_A_SECOND + "|channels=0-23|queue.bytes=1000000|waveform=on-alarm|alarms=ch0.mean > 2");
        rig.run(60);

        assertThat(rig.out.summaries("a")).hasSizeGreaterThan(500);
        assertThat(rig.out.waveforms("a")).hasSizeGreaterThan(500);
    }

    @Test
    void shouldDropAlarmsLast() {
        rig.publishers.unbind(Publishers.Role.MAIN, rig.out);
        Job job = rig.configure("a", "samples=1500|interval.ms=1000|queue.bytes=65536|alarms=ch0.mean < 1");
        rig.run(1800);
        assertThat(job.report().status().healthy()).isFalse();
        rig.publishers.bind(Publishers.Role.MAIN, rig.out);
        job.outbox().wake();
        rig.run(1);

        assertThat(rig.out.events("a").get(0).name()).isEqualTo(Event.ALARM);
        assertThat(rig.out.of("a", Kind.EVENT))
                .extracting(one -> one.header().seq())
                .isSorted()
                .hasSizeLessThan(900);
    }

    @ParameterizedTest
    @ValueSource(strings = {"job", "bundle", "power"})
    void shouldHaveItsSuccessorReportWhatAStoppedJobCouldNot(String stopped) {
        Job job = rig.configure("a", "mode=continuous|samples=1000");
        rig.run(2);
        rig.publishers.unbind(Publishers.Role.MAIN, rig.out);
        rig.run(70);
        long waiting = job.outbox().waitingMessages();
        switch (stopped) {
            case "job" -> {
                rig.gateway.stopJob(job);
                rig.configure("a", "samples=1000");
            }
            case "bundle" -> rig.restartBundle();
            default -> {
                rig.cutPower();
                rig.startBundle();
            }
        }
        rig.publishers.bind(Publishers.Role.MAIN, rig.out);
        rig.run(2);

        // A stop adds the run's end and the last status. A power cut forgets the time since the last write.
        long reported = rig.out.status("a").losses().uplinkMessages();
        assertThat(reported).isBetween(stopped.equals("power") ? waiting - 10 : waiting + 2, waiting + 2);
        assertThat(rig.out.warnings("a")).contains("lost " + reported + " messages");

        rig.restartBundle();
        rig.run(2);
        assertThat(rig.out.status("a").losses())
                .as("what has been reported once")
                .isEqualTo(Losses.NONE);
    }

    @Test
    void shouldServeOtherPublishersAndStopWithinASecondWhileOneHangs() {
        FakePublisher statuses = new FakePublisher();
        rig.publishers.bind(Publishers.Role.STATUSES, statuses);
        Job job = rig.configure("a", TEN_A_SECOND);
        rig.run(1);
        long[] stopNanos = new long[1];
        // All that follows happens inside the call that hangs.
        rig.out.onCall = () -> {
            rig.out.onCall = () -> fail("a second call into the publisher that hangs");
            rig.run(8);
            long beforeNanos = rig.clock.nanos();
            rig.gateway.stopJob(job);
            stopNanos[0] = rig.clock.nanos() - beforeNanos + 1;
        };
        rig.run(1);

        assertThat(stopNanos[0]).isBetween(1L, 1_000_000_000L);
        assertThat(statuses.statuses("a"))
                .anyMatch(status ->
                        !status.healthy() && status.warnings().toString().contains("hangs"));
        assertThat(statuses.status("a").losses().uplinkMessages()).isGreaterThan(75);
        rig.run(1);
        assertThat(rig.clock.workerNames()).noneMatch(name -> name.endsWith("-a"));
        assertThat(rig.out.deliveryListeners).isEmpty();
    }

    /** Lets time pass while the broker confirms so many messages a second. */
    private void confirm(int perSecond, int seconds) {
        for (int i = 0; i < perSecond * seconds; i++) {
            rig.run(1.0 / perSecond);
            rig.out.confirmNext();
        }
    }

    @Test
    void shouldNoticeKurasRateLimitAndItsEnd() {
        rig.out.unconfirmed = new ArrayDeque<>();
        rig.configure("a", "mode=continuous|samples=200");
        confirm(1, 25);
        assertThat(rig.out.health("a")).containsExactly(true, false);
        assertThat(rig.out.warnings("a")).contains("uplink is late", "rate limit");

        confirm(1, 600);
        assertThat(rig.out.health("a")).containsExactly(true, false);
        confirm(100, 40);
        assertThat(rig.out.health("a")).containsExactly(true, false, true);
    }

    @Test
    void shouldTakeAConfirmationForAllBeforeIt() {
        rig.out.unconfirmed = new ArrayDeque<>();
        rig.configure("a", "mode=continuous|samples=2000");
        rig.run(1);
        rig.out.unconfirmed.clear();
        confirm(10, 60);

        assertThat(rig.out.health("a")).containsExactly(true);
    }

    @Test
    void shouldNotTakeOneLostConfirmationForALateUplink() {
        rig.out.unconfirmed = new ArrayDeque<>();
        rig.configure("a", "mode=manual");
        rig.run(1);
        rig.out.unconfirmed.clear();
        confirm(1, 130);
        assertThat(rig.out.health("a")).containsExactly(true);

        rig.run(130);
        assertThat(rig.out.warnings("a")).contains("uplink is late");
    }

    @Test
    void shouldAcceptAConfirmationThatComesBeforeItsId() {
        rig.out.unconfirmed = new ArrayDeque<>();
        rig.out.onCall = () -> rig.out.deliveryListeners.forEach(
                listener -> listener.onMessageConfirmed(Integer.toString(rig.out.raw.size() + 1)));
        rig.configure("a", "mode=manual");
        rig.run(50);

        assertThat(rig.out.health("a")).containsExactly(true);
    }

    @Test
    void shouldWarnFromThePlannedRateOfAllJobsAtQos0() {
        rig.configure("a", "mode=continuous|samples=1250");
        rig.run(5);
        assertThat(rig.out.warnings("a")).isEmpty();
        rig.configure("b", "mode=continuous|samples=1250");
        rig.run(5);

        assertThat(rig.out.warnings("a")).contains("1.7 messages a second", "QoS 0", "rate limit");
        assertThat(rig.out.health("a")).containsExactly(true);
    }

    @Test
    void shouldCountTheStatusesIntoThePlannedRate() {
        rig.configure("a", "mode=continuous");
        rig.run(5);

        assertThat(rig.out.warnings("a")).contains("1.1 messages a second");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void shouldForgetTheOneFaultOfARarelyUsedPublisher(boolean refuses) {
        FakePublisher events = new FakePublisher();
        events.unconfirmed = new ArrayDeque<>();
        events.failure = refuses ? new IllegalStateException("broken") : null;
        rig.publishers.bind(Publishers.Role.EVENTS, events);
        rig.simulator.setSignals("0:0 dc volts=2 for=400");
        rig.configure("a", "samples=10|alarms=ch0.mean > 1");
        rig.run(390);
        assertThat(rig.out.health("a")).containsExactly(true, false, true);

        events.failure = null;
        rig.run(20);
        assertThat(events.events("a", Event.CLEAR)).hasSize(1);
        assertThat(rig.out.health("a")).as("while the clear is on its way").containsExactly(true, false, true);
    }

    @Test
    void shouldNeverForgetASummaryThatHasNotArrived() {
        FakePublisher statuses = new FakePublisher();
        rig.publishers.bind(Publishers.Role.STATUSES, statuses);
        rig.out.unconfirmed = new ArrayDeque<>();
        rig.configure("a", "samples=10|interval.ms=600000");
        rig.run(1300);

        assertThat(statuses.health("a")).containsExactly(true, false);
    }

    @Test
    void shouldNotBeHealthyWhileKuraHasNoBroker() {
        rig.configure("a", "mode=manual");
        rig.run(1);
        rig.out.connectionListeners.forEach(CloudConnectionListener::onConnectionLost);
        rig.run(2);
        rig.out.connectionListeners.forEach(CloudConnectionListener::onConnectionEstablished);
        rig.run(2);

        assertThat(rig.out.health("a")).containsExactly(true, false, true);
    }
}
