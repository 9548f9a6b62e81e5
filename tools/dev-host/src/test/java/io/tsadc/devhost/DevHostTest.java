package io.tsadc.devhost;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.tsadc.wire.ComponentConfig;
import io.tsadc.wire.Encoding;
import io.tsadc.wire.Payload;
import java.io.File;
import java.io.IOException;
import java.net.BindException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.osgi.framework.Constants;

class DevHostTest {
    private static Broker broker;

    @BeforeAll
    static void startBroker() throws IOException {
        broker = Broker.start(0);
    }

    @AfterAll
    static void stopBroker() {
        broker.close();
    }

    @Test
    void createsMergesAndDeletesInstancesWithoutValidating() throws Exception {
        try (var gateway = new ProbeGateway(broker, Encoding.JSON, 100)) {
            Configurations configurations = gateway.host.configurations();
            configurations.apply(ComponentConfig.ofFactory("probe.Job", "pump", Map.of("unknown", 1L)));
            assertThat(gateway.seenBy("pump")).containsEntry("rate", 10).containsEntry("label", "first part");
            assertThat(gateway.seenBy("pump").get("service.pid")).asString().startsWith("probe.Job.");

            configurations.apply(
                    new ComponentConfig("pump", Map.of("rate", "fast")),
                    new ComponentConfig("probe.Main", Map.of("sample.rate", -1)));
            assertThat(gateway.seenBy("pump")).containsEntry("rate", "fast").containsEntry("unknown", 1L);
            assertThat(gateway.seenBy("probe.Main"))
                    .containsEntry("sample.rate", -1)
                    .containsEntry("thread", gateway.seenBy("pump").get("thread"));
            assertThat(gateway.seenBy("probe.Main").get("secret"))
                    .isInstanceOf(String.class)
                    .isNotEqualTo("demo");

            assertThat(configurations.delete("pump")).isTrue();
            assertThat(gateway.seenBy("pump")).isEmpty();
            assertThat(configurations.delete("probe.Main")).isFalse();
        }
    }

    @Test
    void skipsKurasOwnPidsAndComponentsThatKuraWouldNotSee() throws Exception {
        try (var gateway = new ProbeGateway(broker, Encoding.JSON, 100)) {
            assertThat(gateway.host
                            .configurations()
                            .apply(
                                    new ComponentConfig("org.eclipse.kura.clock.ClockService", Map.of("enabled", true)),
                                    ComponentConfig.ofFactory("org.eclipse.kura.wire.Timer", "timer", Map.of()),
                                    new ComponentConfig("probe.Misnamed", Map.of()),
                                    new ComponentConfig("probe.Unmarked", Map.of()),
                                    new ComponentConfig("probe.Main", Map.of())))
                    .containsExactlyInAnyOrder(
                            "org.eclipse.kura.clock.ClockService", "timer", "probe.Misnamed", "probe.Unmarked");
        }
    }

    @Test
    void settingsSurviveAnUpdateOfTheBundle() throws Exception {
        try (var gateway = new ProbeGateway(broker, Encoding.JSON, 100)) {
            gateway.host.configurations().apply(ComponentConfig.ofFactory("probe.Job", "pump", Map.of("rate", 7)));
            gateway.host.configurations().apply(new ComponentConfig("probe.Main", Map.of("sample.rate", 7)));
            Class<?> before = gateway.service(Supplier.class, "pump").getClass();
            gateway.host.bundle("probe").update(gateway.contents.openJar("probe"));
            await().untilAsserted(() -> assertThat(gateway.seenBy("pump")).containsEntry("rate", 7));
            assertThat(gateway.service(Supplier.class, "pump").getClass()).isNotEqualTo(before);
            gateway.host.configurations().awaitDelivery();
            assertThat(gateway.seenBy("probe.Main")).containsEntry("sample.rate", 7);
        }
    }

    @Test
    void bundlesCannotReachTheClassPath() throws Exception {
        try (var gateway = new ProbeGateway(broker, Encoding.JSON, 100)) {
            var contextLoader = (ClassLoader) gateway.seenBy("probe.Main").get("context.loader");
            ClassLoader bundle =
                    gateway.service(Supplier.class, "probe.Main").getClass().getClassLoader();
            for (ClassLoader loader : List.of(bundle, contextLoader)) {
                assertThatThrownBy(() -> loader.loadClass(Payload.class.getName()))
                        .isInstanceOf(ClassNotFoundException.class);
            }
        }
    }

    @Test
    void leavesNoThreadOrFileBehind() throws Exception {
        Set<Thread> before = Thread.getAllStackTraces().keySet();
        File storage;
        try (Broker own = Broker.start(0);
                var gateway = new ProbeGateway(own, Encoding.JSON, 100)) {
            gateway.request("CONF-V1/GET/configurations", new byte[0]);
            storage = new File(gateway.host.context().getProperty(Constants.FRAMEWORK_STORAGE));
            assertThat(storage).exists();
            assertThat(gateway.host.context().getProperty("tsadc.state.dir")).startsWith(storage + File.separator);
            var unresolvable = ProbeGateway.probePackage("io.tsadc.wire");
            assertThatThrownBy(() -> DevHost.start(unresolvable, new CloudSettings(own.url(), Encoding.JSON)))
                    .hasMessageContainingAll("a bundle did not start", "io.tsadc.wire");
        }
        assertThat(storage).doesNotExist();
        assertThat(Path.of("data")).doesNotExist();
        await().pollInSameThread()
                .untilAsserted(
                        () -> assertThat(Thread.getAllStackTraces().keySet()).isSubsetOf(before));
    }

    @Test
    void saysWhyItCannotStart() throws IOException {
        assertThatThrownBy(() -> Broker.start(broker.port()))
                .isInstanceOf(BindException.class)
                .hasMessageContaining("127.0.0.1:" + broker.port());
        DeploymentPackage probe = ProbeGateway.probePackage(ProbeGateway.IMPORTS);
        try (var notListening = new Socket()) {
            notListening.bind(new InetSocketAddress("127.0.0.1", 0));
            String url = "tcp://127.0.0.1:" + notListening.getLocalPort();
            assertThatThrownBy(() -> DevHost.start(probe, new CloudSettings(url, Encoding.JSON)))
                    .hasMessageStartingWith("cannot connect to the broker at " + url);
        }
        assertThatThrownBy(() -> DevHost.start(probe, new CloudSettings("nonsense", Encoding.JSON)))
                .hasMessageContaining("write tcp://HOST:PORT");
        assertThatThrownBy(() -> DeploymentPackage.read(Path.of("pom.xml")))
                .hasMessageContaining("not a deployment package");
    }
}
