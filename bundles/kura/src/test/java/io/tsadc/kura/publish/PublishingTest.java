package io.tsadc.kura.publish;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.tsadc.kura.FakePublisher;
import io.tsadc.kura.Rig;
import io.tsadc.kura.job.Job;
import io.tsadc.telemetry.Kind;
import io.tsadc.telemetry.Summary;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.eclipse.kura.KuraErrorCode;
import org.eclipse.kura.KuraException;
import org.eclipse.kura.KuraStoreCapacityReachedException;
import org.eclipse.kura.KuraStoreException;
import org.eclipse.kura.cloudconnection.message.KuraMessage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PublishingTest {
    private static final String BUSY_JOB =
            "board=1|mode=continuous|samples=100|waveform=always|queue.bytes=65536|alarms=ch0.mean > 1";

    private final Rig rig = new Rig();

    @ParameterizedTest
    @ValueSource(strings = {"missing", "full", "unavailable", "refusing", "throwing"})
    void shouldSampleOnAndCountEveryDrop(String trouble) {
        Job job = rig.configure("a", BUSY_JOB);
        rig.run(1);
        switch (trouble) {
            case "missing" -> rig.publishers.unbind(Publishers.Role.MAIN, rig.out);
            case "full" -> rig.out.failure = new KuraStoreCapacityReachedException("full");
            case "unavailable" -> rig.out.failure = new KuraException(KuraErrorCode.SERVICE_UNAVAILABLE);
            case "refusing" -> rig.out.failure = new KuraStoreException("Payload size exceeds configured limit");
            default -> rig.out.failure = new IllegalArgumentException("bad placeholder");
        }
        rig.run(30);
        assertThat(job.outbox().queuedBytes()).isLessThan(90_000);
        assertThat(job.uplink().problem()).isNotEmpty();
        rig.out.failure = null;
        rig.publishers.bind(Publishers.Role.MAIN, rig.out);
        rig.run(2);

        List<Summary> summaries = rig.out.summaries("a");
        Summary last = summaries.get(summaries.size() - 1);
        assertThat(last.window().firstIndex()).isEqualTo(32_700);
        assertThat(last.losses().uplinkMessages()).isGreaterThan(500).isEqualTo(rig.out.holes("a"));
        assertThat(job.uplink().problem()).isEmpty();
    }

    @Test
    void shouldKeepEventsBeforeSummariesAndSummariesBeforeWaveforms() {
        rig.simulator.setSignals("1:0 dc volts=2 at=1 for=1");
        rig.out.failure = new KuraStoreCapacityReachedException("full");
        Job job = rig.configure("a", BUSY_JOB);
        rig.run(30);
        rig.out.failure = null;
        rig.gateway.stopJob(job);

        assertThat(rig.out.events("a").size() + rig.out.status("a").losses().uplinkMessages())
                .isGreaterThan(500);
        assertThat(rig.out.received)
                .extracting(one -> one.header().kind())
                .startsWith(Kind.STATUS)
                .containsSequence(Kind.STATUS, Kind.EVENT, Kind.EVENT, Kind.EVENT, Kind.SUMMARY);
        assertThat(rig.out.summaries("a").get(0).window().number()).isGreaterThan(250);
        assertThat(rig.out.waveforms("a")).as("only the alarm's").hasSize(1);
    }

    @Test
    void shouldLoseNothingInAShortOutage() {
        rig.configure("a", BUSY_JOB + "|queue.bytes=");
        rig.out.failure = new KuraStoreCapacityReachedException("full");
        rig.run(5);
        rig.out.failure = null;
        rig.run(1);

        assertThat(rig.out.waveforms("a")).hasSize(58);
        assertThat(rig.out.holes("a")).isZero();
    }

    @Test
    void shouldUseSeparatePublishersAndNotLetOneBlockAnother() {
        FakePublisher events = new FakePublisher();
        FakePublisher waveforms = new FakePublisher();
        rig.publishers.bind(Publishers.Role.EVENTS, events);
        rig.publishers.bind(Publishers.Role.WAVEFORMS, waveforms);
        rig.out.failure = new KuraStoreCapacityReachedException("full");
        rig.simulator.setSignals("1:0 dc volts=2");
        rig.configure("a", BUSY_JOB);
        rig.run(1);

        assertThat(events.received).extracting(one -> one.header().kind()).containsExactly(Kind.EVENT);
        assertThat(waveforms.received).hasSize(8).allMatch(one -> one.header().kind() == Kind.WAVEFORM);
    }

    @Test
    void shouldKeepTheNewPublisherWhenTheOldIsUnboundAfterIt() {
        FakePublisher next = new FakePublisher();
        rig.publishers.bind(Publishers.Role.MAIN, next);
        rig.publishers.unbind(Publishers.Role.MAIN, rig.out);
        rig.configure("a", "samples=10");
        rig.run(1);

        assertThat(next.summaries("a")).hasSize(1);
    }

    @Test
    void shouldPutJsonInTheBodyAndKeepWildcardsOutOfTopics() {
        rig.configure("a+/#$", "samples=10|json.body=true");
        rig.run(1);

        KuraMessage summary = rig.out.raw.get(1);
        JsonObject body = JsonParser.parseString(new String(summary.getPayload().getBody(), StandardCharsets.UTF_8))
                .getAsJsonObject();
        assertThat(body.getAsJsonObject("metrics").get("job").getAsString()).isEqualTo("a+/#$");
        assertThat(summary.getPayload().metrics()).isEmpty();
        assertThat(summary.getProperties())
                .containsEntry("job", "a%2B%2F%23%24")
                .containsEntry("assetName", "a%2B%2F%23%24");
    }
}
