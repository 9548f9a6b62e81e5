package io.tsadc.kura.publish;

import static org.assertj.core.api.Assertions.assertThat;

import io.tsadc.kura.Rig;
import io.tsadc.kura.job.Job;
import io.tsadc.kura.run.CaptureRequest;
import io.tsadc.telemetry.Event;
import io.tsadc.telemetry.Losses;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.eclipse.kura.KuraStoreCapacityReachedException;
import org.eclipse.kura.KuraStoreException;
import org.eclipse.kura.cloudconnection.listener.CloudConnectionListener;
import org.junit.jupiter.api.Test;

/** A Kura whose store or connection is not there. */
class OutageTest {
    private final Rig rig = new Rig();

    @Test
    void shouldLoseNoStatusOfAnIdleJobInALongOutage() {
        rig.configure("a", "mode=manual|alarms=lost.uplink > 0");
        rig.run(1);
        rig.out.failure = new KuraStoreCapacityReachedException("full");
        rig.run(1800);
        AtomicInteger calls = new AtomicInteger();
        rig.out.onCall = calls::incrementAndGet;
        rig.run(600);
        assertThat(calls).as("calls, for each of which Kura logs an error").hasValueBetween(30, 40);
        rig.out.failure = null;
        rig.run(18);

        assertThat(rig.out.status("a").losses()).isEqualTo(Losses.NONE);
        assertThat(rig.out.holes("a")).isZero();
        assertThat(rig.out.events("a")).isEmpty();
        assertThat(rig.out.health("a")).containsExactly(true, false, true);
    }

    @Test
    void shouldKeepAllMessagesWhileTheStoreIsAbsent() {
        rig.simulator.setSignals("0:0 dc volts=2 at=10 for=5");
        Job job = rig.configure("a", "mode=continuous|rate.hz=100|samples=100|alarms=ch0.mean > 1|waveform=on-alarm");
        rig.run(2);
        rig.out.failure = new KuraStoreException("Message store instance not configured");
        rig.run(40);
        assertThat(job.report().status().warnings().get(0)).contains("store is absent");
        rig.out.failure = null;
        rig.run(1.5);

        assertThat(rig.out.summaries("a")).hasSize(43);
        assertThat(rig.out.events("a")).extracting(Event::name).containsExactly(Event.ALARM, Event.CLEAR);
        assertThat(rig.out.waveforms("a")).hasSize(1);
        assertThat(job.report().status().losses()).isEqualTo(Losses.NONE);
    }

    @Test
    void shouldDropAMessageThatTheStoreRefusesWhileItTakesOthers() {
        Job job = rig.configure("a", "mode=manual|samples=10");
        rig.run(1);
        rig.out.refused = message -> message.getPayload().getBody() != null;
        job.request(CaptureRequest.WITH_WAVEFORM);
        rig.run(260);

        assertThat(job.outbox().waitingMessages()).isZero();
        assertThat(rig.out.status("a").losses().uplinkMessages()).isEqualTo(1);
        assertThat(rig.out.status("a").healthy()).isTrue();
    }

    private AtomicBoolean connection(boolean connected) {
        AtomicBoolean state = new AtomicBoolean(connected);
        rig.publishers.addConnection("cloud", state::get);
        rig.publishers.addConnection("another", () -> !state.get());
        rig.publishers.bind(Publishers.Role.MAIN, rig.out, "cloud");
        return state;
    }

    @Test
    void shouldNotBeHealthyAtQos0UntilKuraHasConnected() {
        AtomicBoolean connected = connection(false);
        rig.configure("a", "mode=manual");
        rig.run(13);
        assertThat(rig.out.health("a")).as("while Kura may be about to").containsExactly(true);
        rig.run(4);
        assertThat(rig.out.warnings("a")).contains("no connection to the broker");

        connected.set(true);
        // The news of an earlier loss may come last.
        rig.out.connectionListeners.forEach(CloudConnectionListener::onConnectionLost);
        rig.run(2);
        assertThat(rig.out.health("a")).containsExactly(true, false, true);
    }

    @Test
    void shouldNameTheCauseOfAFullStoreAndItsRemedy() {
        AtomicBoolean connected = connection(false);
        rig.out.failure = new KuraStoreCapacityReachedException("full");
        Job job = rig.configure("a", "mode=manual");
        rig.run(20);
        assertThat(job.report().status().warnings().get(0))
                .contains("store is full", "no connection to the broker", "store.capacity")
                .doesNotContain("Exception", "housekeeper");

        connected.set(true);
        assertThat(job.report().status().warnings().get(0))
                .contains("store is full", "housekeeper has stopped", "any update of DataService");
    }
}
