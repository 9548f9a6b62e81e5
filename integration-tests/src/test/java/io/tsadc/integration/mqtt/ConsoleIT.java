package io.tsadc.integration.mqtt;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import io.tsadc.devhost.Broker;
import io.tsadc.devhost.CloudSettings;
import io.tsadc.devhost.DeploymentPackage;
import io.tsadc.devhost.DevHost;
import io.tsadc.integration.Patience;
import io.tsadc.integration.Remote;
import io.tsadc.wire.ComponentConfig;
import io.tsadc.wire.Definition;
import io.tsadc.wire.Encoding;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What Kura's web console is given: the forms, the stored values and the status page. */
class ConsoleIT {
    private static final String JOB = "io.tsadc.Capture";
    private static final String STATUS = "io.tsadc.Status";

    private static Broker broker;
    private static DevHost host;
    private static Remote remote;

    @BeforeAll
    static void startGateway() throws Exception {
        broker = Broker.start(0);
        var cloud = new CloudSettings(broker.url(), Encoding.JSON);
        host = DevHost.start(DeploymentPackage.built(), cloud);
        remote = new Remote(broker.url(), cloud.gateway());
        set("io.tsadc.Simulator", Map.of("enabled", true));
    }

    @AfterAll
    static void stopGateway() throws Exception {
        remote.close();
        host.close();
        broker.close();
    }

    private static void set(String pid, Map<String, Object> properties) {
        host.configurations().apply(new ComponentConfig(pid, properties));
    }

    private static void create(String factory, String pid, Map<String, Object> properties) {
        host.configurations().apply(ComponentConfig.ofFactory(factory, pid, properties));
    }

    private static Map<String, Object> stored(String pid) {
        return host.configurations().get(pid).orElseThrow().properties();
    }

    private static void awaitStored(String pid, Map<String, Object> expected) {
        Patience.until(
                () -> stored(pid).entrySet().containsAll(expected.entrySet()),
                () -> stored(pid).toString());
    }

    private static JsonObject awaitUpdates(String job, int updates) {
        Callable<Boolean> handed =
                () -> remote.ask("GET/jobs/" + job).get("updates").getAsInt() >= updates;
        Patience.until(handed, () -> remote.ask("GET/jobs/" + job).toString());
        return remote.ask("GET/jobs/" + job);
    }

    @Test
    void shouldStoreAJobsValuesAsItsFormSpellsThemWithoutARestartOrALoop() {
        Map<String, Object> spelt = Map.of(
                "board", 1,
                "range", "55S",
                "samples", 100,
                "mode", "manual",
                "rate.hz", 2000.0,
                "channels", "3",
                "spectrum", true,
                "waveform", "never",
                "alarms", "ch3.rms above 1\nch3.rms above 2");
        create(JOB, "spelt", spelt);
        String run = remote.inbox().status("spelt", "running").text("run");

        set(
                "spelt",
                Map.of(
                        "board", 1.0,
                        "range", "55s",
                        "samples", 100.0,
                        "mode", " Manual",
                        "rate.hz", "2e3",
                        "channels", 3,
                        "spectrum", "TRUE",
                        "waveform", "",
                        "alarms", "ch3.rms above 1\r\nch3.rms above 2"));
        awaitStored("spelt", spelt);
        int updates = awaitUpdates("spelt", 2).get("updates").getAsInt();

        // Another component's correction shows that the write-back has had its turn since.
        set("io.tsadc.Control", Map.of("bus.budget", "240000"));
        awaitStored("io.tsadc.Control", Map.of("bus.budget", 240_000));
        JsonObject job = remote.ask("GET/jobs/spelt");
        assertThat(job.get("run").getAsString()).isEqualTo(run);
        assertThat(job.get("updates").getAsInt()).isBetween(updates, 3);
    }

    @Test
    void shouldRespellTheOtherComponentsAndLeaveWhatTheyRefuse(@TempDir Path emptyRoot) {
        create("io.tsadc.Driver", "driver", Map.of("listen.interval.ms", 500.0));
        awaitStored("driver", Map.of("listen.interval.ms", 500));
        set("io.tsadc.Simulator", Map.of("timing", "IDEAL", "enabled", "True"));
        awaitStored("io.tsadc.Simulator", Map.of("timing", "ideal", "enabled", true));

        // With a calibration that is refused, no bus is opened.
        set(
                "io.tsadc.Hardware",
                Map.of("device.root", emptyRoot.toString(), "adc16.coding", "gray", "host", "TS-7800-V2"));
        awaitStored("io.tsadc.Hardware", Map.of("adc16.coding", "gray", "host", "7800v2"));
        set("io.tsadc.Hardware", Map.of("host", "None", "adc16.coding", "twos-complement"));
        awaitStored("io.tsadc.Hardware", Map.of("host", "none"));

        Map<String, Object> refused = Map.of("mode", "on_request", "samples", "1.000", "board", 0.5, "rate.hz", "fast");
        Map<String, Object> sent = new HashMap<>(refused);
        sent.put("range", "0vs");
        create(JOB, "refused", sent);
        awaitStored("refused", Map.of("range", "0VS"));
        assertThat(stored("refused")).containsAllEntriesOf(refused);
    }

    @Test
    void shouldServeTheStatusPageOverConfV1AndIgnoreChangesToIt() {
        create(JOB, "wrong", Map.of("board", 0, "range", "55S"));
        remote.inbox().status("wrong", "rejected");

        assertThat(host.configurations().apply(new ComponentConfig(STATUS, Map.of("row.0", "typed"))))
                .isEmpty();

        ComponentConfig page = remote.configuration(STATUS).orElseThrow();
        assertThat(page.properties()).isEmpty();
        assertThat(page.definition().attributes()).anySatisfy(row -> {
            assertThat(row.name()).isEqualTo("TROUBLE: Job 'wrong': rejected, NOT HEALTHY");
            assertThat(row.description()).contains("range: ", "0VS");
        });
    }

    @Test
    void shouldLabelFieldsAndChoicesWithTheWordsThatMessagesUse() {
        create(JOB, "form", Map.of("enabled", false));
        create("io.tsadc.Driver", "driver-form", Map.of());
        for (String pid :
                new String[] {"form", "driver-form", "io.tsadc.Control", "io.tsadc.Simulator", "io.tsadc.Hardware"}) {
            Definition form = host.configurations().get(pid).orElseThrow().definition();
            assertThat(form.description()).as("the console escapes it twice").doesNotContain("'", "\"", "&", "<", ">");
            for (Definition.Attribute field : form.attributes()) {
                assertThat(field.name()).containsIgnoringCase(field.id());
                assertThat(field.options())
                        .allSatisfy(option -> assertThat(bare(option.label())).contains(bare(option.value())));
            }
        }
    }

    private static String bare(String text) {
        return text.toLowerCase(Locale.ROOT).replace("-", "");
    }
}
