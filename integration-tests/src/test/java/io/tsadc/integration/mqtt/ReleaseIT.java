package io.tsadc.integration.mqtt;

import static io.tsadc.testing.Release.V1_0;
import static io.tsadc.testing.Release.V1_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tsadc.devhost.Broker;
import io.tsadc.devhost.CloudSettings;
import io.tsadc.devhost.DeploymentPackage;
import io.tsadc.devhost.DevHost;
import io.tsadc.integration.Heard;
import io.tsadc.integration.Remote;
import io.tsadc.testing.Release;
import io.tsadc.wire.ComponentConfig;
import io.tsadc.wire.Encoding;
import io.tsadc.wire.Payload;
import io.tsadc.wire.Snapshot;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Today's gateway against the folders release-*, which are never edited. Each holds the snapshots that its release
 * shipped, and messages that it sent with snapshot-1.0.xml. 1.1 sent its "measurements" with snapshot-1.1.xml, and its
 * "dip" with its feeder.xml.
 */
class ReleaseIT {
    /** These differ from run to run, or are text for people. The channel "current" has noise. */
    private static final Pattern VARYING =
            Pattern.compile("run|(start|time)\\.us|(first|trigger)\\.index|detail|warnings|value|current\\..*");
    /** The same, and what depends on the moment at which a window of snapshot-1.1.xml begins. */
    private static final Pattern VARYING_MEASUREMENTS = Pattern.compile(VARYING
            + "|measurements|supply\\.wh\\.import|(housing|ch3|u|i)\\.(?!unit).*|(turns|drawn|listed)\\.(?!valid).*");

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
    void shouldRunTheSnapshotsThatRelease10Shipped() throws Exception {
        var cloud = new CloudSettings(broker.url(), Encoding.PROTOBUF);
        try (DevHost host = DevHost.start(DeploymentPackage.built(), cloud);
                Remote remote = new Remote(broker.url(), cloud.gateway())) {
            assertThat(load(host, V1_0, "first-try.xml")).isEmpty();
            assertThat(remote.inbox().first("try-mains", "summary", any -> true).number("mains.peak.amplitude"))
                    .isCloseTo(325, within(1.0));
            assertThat(remote.inbox().first("try-pump", "summary", any -> true).number("vibration.peak.hz"))
                    .isCloseTo(29.5, within(0.1));

            assertThat(load(host, V1_0, "asset.xml")).containsExactly("tsadc-asset");
            assertThat(host.context().getAllServiceReferences("org.eclipse.kura.driver.Driver", null))
                    .hasSize(1);

            assertThat(load(host, V1_0, "production.xml"))
                    .containsOnly("tsadc-store", "org.eclipse.kura.data.DataService");
            host.configurations()
                    .apply(
                            new ComponentConfig(
                                    "io.tsadc.Simulator", Map.of("enabled", true, "signals", "0:0 dc volts=9")),
                            new ComponentConfig("example", Map.of("enabled", true)));
            remote.inbox().first("example", "event", event -> event.has("alarm", "Clipping"));
            remote.inbox().first("example", "waveform", any -> true);
        }
    }

    @Test
    void shouldRunTheSnapshotsThatRelease11Shipped() throws Exception {
        var cloud = new CloudSettings(broker.url(), Encoding.PROTOBUF);
        try (DevHost host = DevHost.start(DeploymentPackage.built(), cloud);
                Remote remote = new Remote(broker.url(), cloud.gateway())) {
            for (String file : List.of("first-try.xml", "motor.xml", "feeder.xml", "sensors.xml", "transient.xml")) {
                assertThat(load(host, V1_1, file)).isEmpty();
                List<String> jobs = file.equals("first-try.xml")
                        ? List.of("try-mains", "try-pump")
                        : List.of(file.replace(".xml", ""));
                for (String job : jobs) {
                    remote.inbox().status(job, "running");
                    host.configurations().delete(job);
                    remote.inbox().status(job, "stopped");
                }
            }
            // The dev host has no Sparkplug publishers.
            load(host, V1_1, "sparkplug.xml");
            String publisher = "(kura.service.pid=tsadc-publisher)";
            host.configurations()
                    .apply(new ComponentConfig(
                            "supply", Map.of("CloudPublisher.target", publisher, "StatusPublisher.target", publisher)));
            remote.inbox().status("supply", "running");
            host.configurations().delete("supply");

            assertThat(load(host, V1_1, "asset.xml")).containsExactly("tsadc-asset");
            assertThat(load(host, V1_1, "production.xml"))
                    .containsOnly("tsadc-store", "org.eclipse.kura.data.DataService");
            host.configurations()
                    .apply(
                            new ComponentConfig("io.tsadc.Simulator", Map.of("enabled", true)),
                            new ComponentConfig("example", Map.of("enabled", true)));
            remote.inbox().first("example", "summary", any -> true);
        }
    }

    private static List<String> load(DevHost host, Release release, String snapshot) throws Exception {
        return host.configurations().apply(Snapshot.read(release.fixtures().resolve(snapshot)));
    }

    @ParameterizedTest
    @EnumSource
    void shouldStillSendEveryMetricThatTheReleasesSent(Encoding encoding) throws Exception {
        var cloud = new CloudSettings(broker.url(), encoding);
        try (DevHost host = DevHost.start(DeploymentPackage.built(), cloud);
                Remote remote = new Remote(broker.url(), cloud.gateway())) {
            load(host, V1_0, "../snapshot-1.0.xml");
            for (Release release : Release.values()) {
                for (String name : List.of("status", "summary", "event", "waveform-0", "waveform-1")) {
                    assertStillSent(recorded(release, name, encoding), remote, encoding, VARYING, 1e-6);
                }
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void shouldStillSendTheMeasurementsAndTheDipOfRelease11(Encoding encoding) throws Exception {
        var cloud = new CloudSettings(broker.url(), encoding);
        try (DevHost host = DevHost.start(DeploymentPackage.built(), cloud);
                Remote remote = new Remote(broker.url(), cloud.gateway())) {
            load(host, V1_1, "../snapshot-1.1.xml");
            Payload released = recorded(V1_1, "measurements", encoding);
            Heard today = assertStillSent(released, remote, encoding, VARYING_MEASUREMENTS, 0.1);
            assertThat(today.text("measurements").lines())
                    .containsAll(released.metrics()
                            .get("measurements")
                            .toString()
                            .lines()
                            .toList());
            host.configurations().delete("measured");
            remote.inbox().status("measured", "stopped");

            // The same dip comes every 2 s here, so that the test need not wait for it.
            String feeder = Files.readString(V1_1.fixtures().resolve("feeder.xml"))
                    .replace("at=9 for=0.08 every=30", "at=1 for=0.08 every=2");
            host.configurations().apply(Snapshot.read(feeder.getBytes(UTF_8)));
            // Its length depends on where in a cycle it begins.
            Pattern varying = Pattern.compile(VARYING + "|duration\\.ms|seq");
            assertStillSent(recorded(V1_1, "dip", encoding), remote, encoding, varying, 0.9);
        }
    }

    private static Payload recorded(Release release, String name, Encoding encoding) throws Exception {
        String extension = encoding == Encoding.JSON ? ".json" : ".pb";
        return Encoding.decodeAny(Files.readAllBytes(release.fixtures().resolve(name + extension)));
    }

    /** Waits for today's counterpart of a message, and compares the two. */
    private static Heard assertStillSent(
            Payload released, Remote remote, Encoding encoding, Pattern varying, double tolerance) {
        Map<String, Object> metrics = released.metrics();
        String key = metrics.containsKey("state") ? "state" : metrics.containsKey("event") ? "event" : "seq";
        Heard today = remote.inbox()
                .first(
                        metrics.get("job").toString(),
                        metrics.get("kind").toString(),
                        one -> one.has(key, metrics.get(key)));
        metrics.forEach((metric, value) -> {
            Object now = today.payload().metrics().get(metric);
            // JSON has one type of number.
            Class<?> type = encoding == Encoding.JSON && value instanceof Number ? Number.class : value.getClass();
            assertThat(now).as(metric).isInstanceOf(type);
            boolean varies = varying.matcher(metric).matches();
            if (!varies && value instanceof Number number) {
                assertThat(today.number(metric)).as(metric).isCloseTo(number.doubleValue(), within(tolerance));
            } else if (!varies) {
                assertThat(now).as(metric).isEqualTo(value);
            }
        });
        assertThat(today.payload().body()).isEqualTo(released.body());
        return today;
    }
}
