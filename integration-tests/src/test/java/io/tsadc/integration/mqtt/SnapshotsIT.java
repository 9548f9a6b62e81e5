package io.tsadc.integration.mqtt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import io.tsadc.devhost.Broker;
import io.tsadc.devhost.CloudSettings;
import io.tsadc.devhost.DeploymentPackage;
import io.tsadc.devhost.DevHost;
import io.tsadc.devhost.KuraServices;
import io.tsadc.integration.Heard;
import io.tsadc.integration.ModelHardware;
import io.tsadc.integration.Remote;
import io.tsadc.wire.ComponentConfig;
import io.tsadc.wire.Definition;
import io.tsadc.wire.Encoding;
import io.tsadc.wire.PropertyType;
import io.tsadc.wire.Snapshot;
import io.tsadc.wire.WireException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The snapshots that we ship, and those that earlier versions could have written, in a fresh dev host. */
class SnapshotsIT {
    private static final Path ROOT = Path.of(System.getProperty("tsadc.root"));
    private static final String VERSION_1_0 = "integration-tests/src/test/resources/snapshot-1.0.xml";
    private static final String VERSION_1_1 = "integration-tests/src/test/resources/snapshot-1.1.xml";
    private static final String VERSION_1_2 = "integration-tests/src/test/resources/snapshot-1.2.xml";

    private static Broker broker;
    private DevHost host;
    private Remote remote;

    @BeforeAll
    static void startBroker() throws Exception {
        broker = Broker.start(0);
    }

    @BeforeEach
    void startGateway() throws Exception {
        var cloud = new CloudSettings(broker.url(), Encoding.PROTOBUF);
        host = DevHost.start(DeploymentPackage.built(), cloud);
        remote = new Remote(broker.url(), cloud.gateway());
    }

    @AfterEach
    void stopGateway() throws Exception {
        remote.close();
        host.close();
    }

    @AfterAll
    static void stopBroker() {
        broker.close();
    }

    @Test
    void shouldGiveFirstTelemetry() throws WireException {
        host.configurations().delete(KuraServices.PUBLISHER_PID);

        assertThat(load("kura-config/first-try.xml")).isEmpty();

        Heard mains = summary("try-mains");
        assertThat(mains.topic()).isEqualTo("demo/gateway/TSADC/try-mains/summary");
        assertThat(mains.number("feeder.l1.v")).isCloseTo(229.92, within(0.3));
        assertThat(mains.number("feeder.w")).isCloseTo(325 * 12 / 2.0 * Math.cos(Math.toRadians(25)), within(10.0));
        assertThat(summary("try-pump").number("motor.rms")).isCloseTo(2.09, within(0.1));
    }

    /** GuidesTest checks what each of these measures, on the virtual clock. */
    @Test
    void shouldStartTheSnapshotOfEachGuide() throws WireException {
        for (String use : List.of("motor", "feeder", "sensors", "transient")) {
            assertThat(load("kura-config/" + use + ".xml")).isEmpty();
            assertThat(load("kura-config/simulated/" + use + ".xml")).isEmpty();
            remote.inbox().status(use, "running");
            host.configurations().delete(use);
            remote.inbox().status(use, "stopped");
        }
    }

    @Test
    void shouldTakeAGuideIntoProductionAsItIs() throws WireException {
        load("kura-config/production.xml");
        // A status can then arrive only through tsadc-events.
        host.configurations().delete(KuraServices.PUBLISHER_PID);

        for (String use : List.of("motor", "feeder", "sensors", "transient")) {
            load("kura-config/" + use + ".xml");

            remote.inbox().status(use, "waiting");
            assertThat(host.configurations().get(use).orElseThrow().properties())
                    .containsEntry("EventPublisher.target", "(kura.service.pid=tsadc-events)")
                    .containsEntry("WaveformPublisher.target", "(kura.service.pid=tsadc-waveforms)");
        }
        assertThat(host.configurations().get(Loan.SIMULATOR).orElseThrow().properties())
                .containsEntry("enabled", false);
    }

    @Test
    void shouldPrepareProductionWithoutGuessingTheHostOrTouchingTheBroker() throws WireException {
        load("kura-config/first-try.xml");
        summary("try-mains");

        assertThat(load("kura-config/production.xml"))
                .containsExactlyInAnyOrder("tsadc-store", "org.eclipse.kura.data.DataService");

        remote.inbox().first("try-mains", "status", status -> status.has("state", "waiting"));
        remote.inbox().status("example", "stopped");
        assertThat(read("kura-config/production.xml"))
                .noneMatch(config -> config.pid().equals(ModelHardware.PID))
                .flatMap(config -> config.properties().keySet())
                .noneMatch(name -> name.toString().startsWith("connect."));
        host.configurations()
                .apply(
                        new ComponentConfig(Loan.SIMULATOR, Map.of("enabled", true, "signals", "0:0 dc volts=9")),
                        new ComponentConfig("example", Map.of("enabled", true)));
        assertThat(remote.inbox().first("example", "event", any -> true).text("alarm"))
                .isEqualTo("Clipping");
        assertThat(Waveforms.of(summary("example"), 0, remote.inbox())).containsOnly((short) 4095);
    }

    @Test
    void shouldOfferTheDriverThatTheAssetNames() throws Exception {
        assertThat(load("kura-config/asset.xml")).containsExactly("tsadc-asset");

        Object driver = read("kura-config/asset.xml").get(1).properties().get("driver.pid");
        assertThat(host.context()
                        .getAllServiceReferences("org.eclipse.kura.driver.Driver", "(kura.service.pid=" + driver + ")"))
                .hasSize(1);
    }

    @Test
    void shouldWireAnAlarmOfTheMotorGuideToAnOutput() throws Exception {
        assertThat(load("kura-config/relay.xml"))
                .containsExactlyInAnyOrder(
                        "tsadc-alarm", "tsadc-relay", "org.eclipse.kura.wire.graph.WireGraphService");

        List<ComponentConfig> graph = read("kura-config/relay.xml");
        assertThat(graph.get(1).properties())
                .containsEntry("driver.pid", graph.get(0).pid())
                .containsEntry("alarm#job", read("kura-config/motor.xml").get(0).pid())
                .containsEntry("alarm#+value.type", graph.get(2).properties().get("alarm#+value.type"));
    }

    @Test
    void shouldAcceptEveryPropertyOfVersion1() throws WireException {
        assertThat(load(VERSION_1_0)).isEmpty();

        Heard summary = summary("everything");
        assertThat(summary.text("channels")).isEqualTo("gate,current,level");
        assertThat(summary.number("level.mean")).isEqualTo(2.5);
        assertThat(summary.number("current.peak.hz")).isCloseTo(50, within(0.1));
        assertThat(summary.number("current.band.mains.rms")).isCloseTo(20 / Math.sqrt(2), within(0.05));
        assertThat(summary.whole("trigger.index") - summary.whole("first.index"))
                .isEqualTo(40);
        assertThat(remote.inbox().first("everything", "event", any -> true).text("alarm"))
                .isEqualTo("Overload");
        assertThat(summary("blanks").text("channels")).isEqualTo("ch0");
        JsonObject boards = remote.ask("GET boards");
        assertThat(boards.getAsJsonArray("problems")).isEmpty();
        assertThat(boards.get("bus.budget").getAsInt()).isEqualTo(200_000);
    }

    @Test
    void shouldAcceptWhatVersion11Added() throws WireException {
        assertThat(load(VERSION_1_1)).isEmpty();

        Heard summary = summary("measured");
        assertThat(summary.number("supply.w")).isCloseTo(2300, within(2.0));
        assertThat(summary.number("shaft.rpm")).isCloseTo(1500, within(1.0));
        assertThat(summary.number("flow.value")).isCloseTo(25, within(0.01));
        assertThat(summary.number("tank.value")).isCloseTo(54, within(0.01));
        for (String name : List.of("grouped", "zoned", "turns", "drawn", "listed")) {
            assertThat(summary.number(name + ".valid")).as(name).isEqualTo(1);
        }
    }

    @Test
    void shouldRunWhatVersion12Added() throws WireException {
        load(VERSION_1_0);
        assertThat(load(VERSION_1_2)).isEmpty();

        Heard summary = summary("wired");
        assertThat(summary.number("wires.l3.v")).isCloseTo(230, within(0.5));
        assertThat(summary.number("legs.w")).isCloseTo(4600, within(5.0));
        assertThat(summary.number("tank.value")).isCloseTo(400, within(0.5));
        assertThat(summary.number("races.outer.score")).isPositive();
        Heard record = remote.inbox().first("wired", "event", event -> event.has("event", "record"));
        assertThat(record.text("cause")).isEqualTo("alarm");
    }

    /** A property that is added later belongs in a further fixture, and that in this list. */
    @Test
    void shouldKeepEveryPropertyInAFixture() throws WireException {
        load(VERSION_1_0);
        List<ComponentConfig> kept = new ArrayList<>(read(VERSION_1_0));
        kept.addAll(read(VERSION_1_1));
        kept.addAll(read(VERSION_1_2));

        for (ComponentConfig component : host.configurations().all()) {
            String form = component.definition().id();
            // The status page only shows rows, and stores none.
            if (form.startsWith("io.tsadc.") && !form.equals("io.tsadc.Status")) {
                assertThat(kept)
                        .filteredOn(config ->
                                config.factoryPid().orElse(config.pid()).equals(form))
                        .flatMap(config -> config.properties().keySet())
                        .containsAll(typesInForm(component).keySet());
            }
        }
    }

    private Heard summary(String job) {
        return remote.inbox().first(job, "summary", any -> true);
    }

    /** Imports a file, holds its names and types against the forms, and returns the PIDs that only Kura has. */
    private List<String> load(String file) throws WireException {
        List<String> skipped = host.configurations().apply(read(file));
        for (ComponentConfig config : read(file)) {
            host.configurations()
                    .get(config.pid())
                    .filter(stored -> stored.definition().id().startsWith("io.tsadc."))
                    .ifPresent(stored -> config.properties().forEach((name, value) -> {
                        if (!name.equals(ComponentConfig.FACTORY_PID)) {
                            assertThat(typesInForm(stored)).containsEntry(name, PropertyType.of(value));
                        }
                    }));
        }
        return skipped;
    }

    private static Map<String, PropertyType> typesInForm(ComponentConfig component) {
        return component.definition().attributes().stream()
                .collect(Collectors.toMap(Definition.Attribute::id, Definition.Attribute::type));
    }

    private static List<ComponentConfig> read(String file) throws WireException {
        return Snapshot.read(ROOT.resolve(file));
    }
}
