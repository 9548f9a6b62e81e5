package io.tsadc.integration.mqtt;

import static org.assertj.core.api.Assertions.assertThat;

import io.tsadc.devhost.KuraServices;
import io.tsadc.integration.Heard;
import io.tsadc.integration.Inbox;
import io.tsadc.integration.ModelHardware;
import io.tsadc.integration.Patience;
import io.tsadc.integration.Remote;
import io.tsadc.wire.ComponentConfig;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A gateway on loan to the tests. They use a publisher of their own and a simulated board in the last slot, and all
 * else is put back. CONF-V1 cannot delete, so the publisher stays, and so do the jobs, disabled, to be used again.
 */
final class Loan implements AutoCloseable {
    static final String SIMULATOR = "io.tsadc.Simulator";
    static final String CONTROL = "io.tsadc.Control";
    static final String APP_ID = "TSADC-TEST";
    static final int BOARD = ModelHardware.SLOT;

    private static final String PUBLISHER = "tsadc-test-publisher";
    private static final String KURA_DATA_SERVICE = "org.eclipse.kura.data.DataService";

    private final Deque<AutoCloseable> opened = new ArrayDeque<>();
    private final Map<String, Map<String, Object>> toPutBack = new LinkedHashMap<>();
    private final Remote remote;

    Loan(Site site, Path folder) throws Exception {
        try {
            remote = site.open(folder, opened);
            assertThat(stored(ModelHardware.PID).get("host"))
                    .as("the tests would take the boards from this gateway's jobs: set its host to none first")
                    .isEqualTo("none");
            opened.push(this::putBack);
            // Kura 5.6 stalls after nine acknowledgements that came too quickly: see docs/deployment.md.
            int qos = remote.configuration(KURA_DATA_SERVICE).isPresent() ? 0 : 1;
            remote.configure(ComponentConfig.ofFactory(
                    KuraServices.PUBLISHER_FACTORY_PID,
                    PUBLISHER,
                    Map.of("appId", APP_ID, "app.topic", "$job/$kind", "qos", qos, "priority", 4)));
        } catch (Exception | AssertionError e) {
            close();
            throw e;
        }
    }

    Remote remote() {
        return remote;
    }

    Inbox inbox() {
        return remote.inbox();
    }

    /** Changes the gateway's own components until {@link #close}. */
    void change(ComponentConfig... changes) {
        for (ComponentConfig change : changes) {
            Map<String, Object> before = stored(change.pid());
            Map<String, Object> saved = toPutBack.computeIfAbsent(change.pid(), pid -> new HashMap<>());
            change.properties().keySet().forEach(name -> saved.putIfAbsent(name, before.getOrDefault(name, "")));
        }
        remote.configure(changes);
    }

    static ComponentConfig simulator(String signals) {
        return new ComponentConfig(
                SIMULATOR,
                Map.of(
                        "enabled", true,
                        "boards", "ADC24,ADC16,ADC24,ADC16",
                        "signals", signals,
                        "faults", "",
                        "timing", "ideal",
                        "switches", ""));
    }

    /** Creates or enables a job, and returns its status once it runs. */
    Heard start(String job, Map<String, Object> settings) {
        Map<String, Object> all = new HashMap<>(Map.of("enabled", true, "board", BOARD, "range", "55S"));
        all.put("CloudPublisher.target", "(kura.service.pid=" + PUBLISHER + ")");
        all.putAll(settings);
        toPutBack.put(job, Map.of("enabled", false));
        inbox().clear();
        remote.configure(ComponentConfig.ofFactory("io.tsadc.Capture", job, all));
        return inbox().status(job, "running");
    }

    /** Changes a job, with an empty inbox. */
    void update(String job, Map<String, Object> settings) {
        inbox().clear();
        remote.configure(new ComponentConfig(job, settings));
    }

    void stop(String job) {
        update(job, Map.of("enabled", false));
        inbox().status(job, "stopped");
    }

    /** Waits for a value in the reply to {@code GET boards}, since a component reacts after it is stored. */
    void awaitGateway(String field, Object value) {
        Patience.until(
                () -> remote.ask("GET boards").get(field).getAsString().equals(value.toString()),
                () -> field + " is not " + value + " in " + remote.ask("GET boards"));
    }

    private Map<String, Object> stored(String pid) {
        return remote.configuration(pid).orElseThrow().properties();
    }

    private void putBack() {
        Stream<ComponentConfig> originals =
                toPutBack.entrySet().stream().map(saved -> new ComponentConfig(saved.getKey(), saved.getValue()));
        remote.configure(originals.toArray(ComponentConfig[]::new));
    }

    @Override
    public void close() throws Exception {
        // The rest is closed even if this one throws.
        try (AutoCloseable rest = opened.size() > 1 ? this : null) {
            if (!opened.isEmpty()) {
                opened.pop().close();
            }
        }
    }
}
