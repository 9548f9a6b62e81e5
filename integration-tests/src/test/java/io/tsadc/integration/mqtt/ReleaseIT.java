package io.tsadc.integration.mqtt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tsadc.devhost.Broker;
import io.tsadc.devhost.CloudSettings;
import io.tsadc.devhost.DeploymentPackage;
import io.tsadc.devhost.DevHost;
import io.tsadc.integration.Heard;
import io.tsadc.integration.Remote;
import io.tsadc.wire.ComponentConfig;
import io.tsadc.wire.Encoding;
import io.tsadc.wire.Payload;
import io.tsadc.wire.Snapshot;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Today's gateway against the folder release-1.0, which is never edited. It holds the snapshots that the first release
 * shipped, and messages that its demo sent with {@code --config snapshot-1.0.xml}.
 */
class ReleaseIT {
    private static final Path FIXTURES = Path.of("src/test/resources/release-1.0");
    /** These differ from run to run, or are text for people. */
    private static final Set<String> VARYING =
            Set.of("run", "start.us", "time.us", "first.index", "trigger.index", "detail");

    private static Broker broker;

    @BeforeAll
    static void startBroker() throws Exception {
        broker = Broker.start(0);
    }

    @AfterAll
    static void stopBroker() {
        broker.close();
    }

    @Test
    void shouldRunTheSnapshotsThatTheReleaseShipped() throws Exception {
        var cloud = new CloudSettings(broker.url(), Encoding.PROTOBUF);
        try (DevHost host = DevHost.start(DeploymentPackage.built(), cloud);
                Remote remote = new Remote(broker.url(), cloud.gateway())) {
            assertThat(load(host, "first-try.xml")).isEmpty();
            assertThat(remote.inbox().first("try-mains", "summary", any -> true).number("mains.peak.amplitude"))
                    .isCloseTo(325, within(1.0));
            assertThat(remote.inbox().first("try-pump", "summary", any -> true).number("vibration.peak.hz"))
                    .isCloseTo(29.5, within(0.1));

            assertThat(load(host, "asset.xml")).containsExactly("tsadc-asset");
            assertThat(host.context().getAllServiceReferences("org.eclipse.kura.driver.Driver", null))
                    .hasSize(1);

            assertThat(load(host, "production.xml")).containsOnly("tsadc-store", "org.eclipse.kura.data.DataService");
            host.configurations()
                    .apply(
                            new ComponentConfig(
                                    "io.tsadc.Simulator", Map.of("enabled", true, "signals", "0:0 dc volts=9")),
                            new ComponentConfig("example", Map.of("enabled", true)));
            remote.inbox().first("example", "event", event -> event.has("alarm", "Clipping"));
            remote.inbox().first("example", "waveform", any -> true);
        }
    }

    private static List<String> load(DevHost host, String snapshot) throws Exception {
        return host.configurations().apply(Snapshot.read(FIXTURES.resolve(snapshot)));
    }

    @ParameterizedTest
    @CsvSource({"JSON, json", "PROTOBUF, pb"})
    void shouldStillSendEveryMetricThatTheReleaseSent(Encoding encoding, String extension) throws Exception {
        var cloud = new CloudSettings(broker.url(), encoding);
        try (DevHost host = DevHost.start(DeploymentPackage.built(), cloud);
                Remote remote = new Remote(broker.url(), cloud.gateway())) {
            load(host, "../snapshot-1.0.xml");
            for (String name : List.of("status", "summary", "event", "waveform-0", "waveform-1")) {
                Payload released = Encoding.decodeAny(Files.readAllBytes(FIXTURES.resolve(name + "." + extension)));
                Heard today = remote.inbox()
                        .first(
                                "everything",
                                name.split("-")[0],
                                one -> name.equals("status")
                                        ? one.has("state", "running")
                                        : one.has("seq", released.metrics().get("seq")));
                released.metrics().forEach((metric, value) -> assertSame(metric, value, today, encoding));
                assertThat(today.payload().body()).as("the body of %s", name).isEqualTo(released.body());
            }
        }
    }

    private static void assertSame(String metric, Object released, Heard message, Encoding encoding) {
        Object today = message.payload().metrics().get(metric);
        // JSON has one type of number.
        Class<?> type = encoding == Encoding.JSON && released instanceof Number ? Number.class : released.getClass();
        assertThat(today).as(metric).isInstanceOf(type);
        // The channel "current" has noise, and its phase at the trigger varies.
        boolean varies = VARYING.contains(metric) || metric.startsWith("current.") || metric.equals("value");
        if (!varies && released instanceof Number number) {
            assertThat(message.number(metric)).as(metric).isCloseTo(number.doubleValue(), within(1e-6));
        } else if (!varies) {
            assertThat(today).as(metric).isEqualTo(released);
        }
    }
}
