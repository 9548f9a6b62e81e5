package io.tsadc.integration.mqtt;

import static org.assertj.core.api.Assertions.assertThat;

import io.tsadc.devhost.Broker;
import io.tsadc.devhost.CloudSettings;
import io.tsadc.devhost.DeploymentPackage;
import io.tsadc.devhost.DevHost;
import io.tsadc.integration.Heard;
import io.tsadc.integration.Patience;
import io.tsadc.integration.Remote;
import io.tsadc.wire.ComponentConfig;
import io.tsadc.wire.Encoding;
import io.tsadc.wire.Snapshot;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/**
 * Kura's Sparkplug device sends a birth whenever the names of the metrics differ from its last message's. The dev host
 * has no such device, so here an ordinary publisher stands in for each, and the test applies that rule.
 */
class SparkplugIT {
    private static final String JOB = "supply";

    @Test
    void shouldKeepOneSetOfNamesOnEachDeviceWhileAnAlarmComesAndGoes() throws Exception {
        List<ComponentConfig> snapshot =
                Snapshot.read(Path.of(System.getProperty("tsadc.root"), "kura-config/sparkplug.xml"));
        try (Broker broker = Broker.start(0)) {
            var cloud = new CloudSettings(broker.url(), Encoding.PROTOBUF);
            try (DevHost host = DevHost.start(DeploymentPackage.built(), cloud);
                    Remote remote = new Remote(broker.url(), cloud.gateway())) {
                host.configurations()
                        .apply(snapshot.stream().map(SparkplugIT::forDevHost).toList());
                remote.inbox().first(JOB, "event", event -> event.has("event", "clear"));
                remote.inbox().first(JOB, "status", status -> status.has("alarms", "Low voltage"));
                remote.inbox().first(5, Patience.USUAL, JOB, "waveform", any -> true);

                Map.of("summary", JOB, "status", JOB + "-status", "waveform", JOB + "-waveforms")
                        .forEach((kind, device) -> {
                            List<Heard> messages = remote.inbox().all(JOB, kind, any -> true);
                            assertThat(messages)
                                    .hasSizeGreaterThan(1)
                                    .allMatch(one -> one.topic().endsWith("/" + device));
                            assertThat(messages.stream()
                                            .map(one -> one.payload().metrics().keySet())
                                            .distinct())
                                    .as("births of %s", device)
                                    .hasSize(1);
                        });
                assertThat(remote.inbox().all(JOB, "event", any -> true))
                        .allMatch(one -> one.topic().endsWith("/" + JOB + "-events"));
            }
        }
    }

    /** Also makes the job fast, and its supply fail for a second in every two. */
    private static ComponentConfig forDevHost(ComponentConfig config) {
        Map<String, Object> properties = new HashMap<>(config.properties());
        if (config.factoryPid().orElse("").endsWith(".SparkplugDevice")) {
            return ComponentConfig.ofFactory(
                    "org.eclipse.kura.cloud.publisher.CloudPublisher",
                    config.pid(),
                    Map.of("app.topic", properties.get("device.id"), "qos", 0));
        }
        properties.computeIfPresent("interval.ms", (name, slow) -> 300L);
        properties.computeIfPresent("signals", (name, steady) -> steady + " for=1 every=2");
        return new ComponentConfig(config.pid(), properties);
    }
}
