package io.tsadc.integration.mqtt;

import static org.assertj.core.api.Assertions.assertThat;

import io.tsadc.devhost.Broker;
import io.tsadc.devhost.CloudSettings;
import io.tsadc.devhost.DeploymentPackage;
import io.tsadc.devhost.DevHost;
import io.tsadc.devhost.StoreState;
import io.tsadc.integration.Patience;
import io.tsadc.wire.ComponentConfig;
import io.tsadc.wire.Encoding;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The bundles that ship, on a host whose connection and store fail as Kura's do. */
class UplinkIT {
    private static String page(DevHost host) {
        return host.configurations()
                .get("io.tsadc.Status")
                .orElseThrow()
                .definition()
                .attributes()
                .toString();
    }

    private static void awaitOnPage(DevHost host, String text) {
        Patience.until(() -> page(host).contains(text), () -> page(host));
    }

    @Test
    void shouldNameEachCauseAndLoseNothing() throws Exception {
        try (Broker broker = Broker.start(0)) {
            var cloud = new CloudSettings(broker.url(), Encoding.JSON).withStoreMessages(10);
            broker.stop();
            try (DevHost host = DevHost.start(DeploymentPackage.built(), cloud.withoutNeedOfBroker())) {
                host.configurations().apply(new ComponentConfig("tsadc-publisher", Map.of("qos", 0)));
                host.configurations().apply(new ComponentConfig("io.tsadc.Simulator", Map.of("enabled", true)));
                host.configurations()
                        .apply(ComponentConfig.ofFactory(
                                "io.tsadc.Capture", "a", Map.of("samples", 1, "interval.ms", 100)));
                awaitOnPage(host, "store is full, since Kura has no connection");

                host.setStore(StoreState.HOUSEKEEPER_STOPPED);
                broker.restart();
                awaitOnPage(host, "housekeeper has stopped");

                host.setStore(StoreState.ABSENT);
                awaitOnPage(host, "store is absent");

                host.setStore(StoreState.WORKING);
                Patience.until(() -> !page(host).contains("store is absent"), () -> page(host));
                assertThat(page(host)).contains("Nothing was lost");
            }
        }
    }
}
