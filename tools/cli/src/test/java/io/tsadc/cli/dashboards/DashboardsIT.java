package io.tsadc.cli.dashboards;

import static io.tsadc.cli.dashboards.Programs.patiently;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.tsadc.cli.mqtt.RunningDemo;
import io.tsadc.cli.mqtt.TestBroker;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Pattern;
import org.eclipse.paho.client.mqttv3.MqttClient;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The files in dashboards/, run by the real programs against the demo. */
class DashboardsIT {
    private static final List<JsonObject> SUMMARIES = new CopyOnWriteArrayList<>();
    private static final List<AutoCloseable> STARTED = new ArrayList<>();

    private static TestBroker broker;
    private static Programs programs;

    @BeforeAll
    static void start(@TempDir Path folder) throws Exception {
        broker = keep(new TestBroker());
        programs = keep(new Programs(folder, broker.url()));
        programs.startNodeRed();
        programs.startPrometheus();
        programs.startInflux();
        MqttClient listener = new MqttClient(broker.url(), "listener", new MemoryPersistence());
        listener.connect();
        keep(listener::disconnect);
        listener.subscribe(
                "demo/gateway/TSADC/+/summary",
                1,
                (topic, message) -> SUMMARIES.add(
                        json(new String(message.getPayload(), UTF_8)).getAsJsonObject("metrics")));

        // Statuses are a minute apart, so the first must not be missed.
        patiently().untilAsserted(() -> {
            assertThat(programs.log("node-red")).contains("Connected to broker");
            assertThat(programs.log("prometheus-mqtt-exporter")).contains("Connected to MQTT Broker");
        });
        keep(new RunningDemo(folder, broker.url(), "--view-port=0"));
    }

    private static <T extends AutoCloseable> T keep(T started) {
        STARTED.add(0, started);
        return started;
    }

    @AfterAll
    static void stop() throws Exception {
        for (AutoCloseable started : STARTED) {
            started.close();
        }
    }

    @Test
    void shouldStoreEachChannelInInfluxDbAtItsMeasuredTime() throws Exception {
        JsonObject sent =
                patiently().until(() -> SUMMARIES, heard -> !heard.isEmpty()).get(0);
        for (String channel : sent.get("channels").getAsString().split(",")) {
            String query = "SELECT rms, unit, source FROM channels WHERE gateway = 'demo/gateway'"
                    + " AND job = '%s' AND channel = '%s' AND time = %du";
            JsonArray row = programs.awaitRows(
                            query.formatted(
                                    sent.get("job").getAsString(),
                                    channel,
                                    sent.get("start.us").getAsLong()),
                            1)
                    .get(0)
                    .getAsJsonArray();
            assertThat(row.get(1).getAsDouble())
                    .isEqualTo(sent.get(channel + ".rms").getAsDouble());
            assertThat(row.get(2)).isEqualTo(sent.get(channel + ".unit"));
            assertThat(row.get(3).getAsString()).isEqualTo("simulator");
        }
        programs.awaitRows("SELECT w FROM measured WHERE job = 'mains' AND label = 'feeder' AND w > 1000 LIMIT 1", 1);
        programs.awaitRows(
                "SELECT last(healthy), warnings FROM status WHERE gateway = 'demo/gateway' AND healthy = true", 1);
        assertThat(programs.log("node-red")).doesNotContain("[error]");
    }

    @Test
    void shouldGivePrometheusEveryMetricThatTheExporterLists() throws Exception {
        String settings = Files.readString(Path.of(System.getProperty("tsadc.root"), "dashboards/mqtt-exporter.yaml"));
        List<String> names = Pattern.compile("prom_name: (\\w+)")
                .matcher(settings)
                .results()
                .map(name -> name.group(1))
                .toList();
        assertThat(names).hasSizeGreaterThan(5);
        patiently().ignoreExceptions().untilAsserted(() -> {
            for (String name : names) {
                assertThat(prometheus(name + "{gateway='demo/gateway'}"))
                        .as(name)
                        .hasSizeGreaterThanOrEqualTo(
                                (int) names.stream().filter(name::equals).count());
            }
        });
        assertThat(prometheus("tsadc_simulated{gateway='demo/gateway'}")).containsOnly(1.0);
        assertThat(prometheus("tsadc_alarms_active{tsadc_job='mains'}")).hasSize(1);
        assertThat(prometheus("present_over_time(tsadc_healthy[1h]) unless tsadc_healthy"))
                .as("silent jobs")
                .isEmpty();
        double rms = prometheus("tsadc_velocity_mm_per_second{tsadc_job='pump'} and tsadc_valid == 1")
                .get(0);
        assertThat(SUMMARIES)
                .filteredOn(sent -> sent.has("motor.rms"))
                .map(sent -> sent.get("motor.rms").getAsDouble())
                .contains(rms);
    }

    private static List<Double> prometheus(String query) throws Exception {
        JsonObject answer = Http.ask(programs.prometheusUrl() + "/api/v1/query", "query", query);
        List<Double> values = new ArrayList<>();
        for (JsonElement series : answer.getAsJsonObject("data").getAsJsonArray("result")) {
            values.add(series.getAsJsonObject().getAsJsonArray("value").get(1).getAsDouble());
        }
        return values;
    }

    private static JsonObject json(String text) {
        return JsonParser.parseString(text).getAsJsonObject();
    }
}
