package io.tsadc.cli.dashboards;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.tsadc.cli.mqtt.Messages;
import io.tsadc.cli.mqtt.RunningDemo;
import io.tsadc.cli.mqtt.TestBroker;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Pattern;
import org.awaitility.core.ConditionFactory;
import org.eclipse.paho.client.mqttv3.MqttClient;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The files in dashboards/, run by the real programs against the demo. */
class DashboardsIT {
    private static final HttpClient HTTP = HttpClient.newHttpClient();
    private static final List<JsonObject> SUMMARIES = new CopyOnWriteArrayList<>();
    private static final List<AutoCloseable> STARTED = new ArrayList<>();

    private static TestBroker broker;
    private static Programs programs;

    @BeforeAll
    static void start(@TempDir Path folder) throws Exception {
        broker = keep(new TestBroker());
        programs = keep(new Programs(folder, broker.url()));
        programs.start();
        MqttClient listener = new MqttClient(broker.url(), "listener", new MemoryPersistence());
        listener.connect();
        keep(listener::disconnect);
        listener.subscribe(
                "demo/gateway/TSADC/+/summary",
                1,
                (topic, message) -> SUMMARIES.add(
                        json(new String(message.getPayload(), UTF_8)).getAsJsonObject("metrics")));

        patiently()
                .ignoreExceptions()
                .until(() -> influx("CREATE DATABASE tsadc").isEmpty());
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
            JsonArray row = awaitRows(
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
        awaitRows("SELECT w FROM measured WHERE job = 'mains' AND label = 'feeder' AND w > 1000 LIMIT 1", 1);
        awaitRows("SELECT last(healthy), warnings FROM status WHERE gateway = 'demo/gateway' AND healthy = true", 1);
        assertThat(programs.log("node-red")).doesNotContain("[error]");
    }

    @Test
    void shouldStoreOddNamesAndLeaveOutWhatIsNotValid() {
        Messages odd = new Messages("my pump, no=1", "Öl.x \"a\"", "");
        broker.publish("plant/line1/TSADC/odd/summary", odd.measured(0, true).toJson());
        broker.publish("plant/line1/TSADC/odd/summary", odd.measured(1, false).toJson());
        broker.publish(
                "plant/line1/TSADC/odd/status",
                odd.running(false, List.of("a \"b\"", "c")).toJson());

        // InfluxDB leaves out the future unless a query names it.
        String ofOdd = " WHERE job = 'my pump, no=1' AND time < '2100-01-01'";
        assertThat(awaitRows("SELECT rms, valid FROM measured" + ofOdd + " AND label = 'motor'", 2))
                .hasToString("[[1800000000000000,3.5,1],[1800000001000000,null,0]]");
        assertThat(awaitRows("SELECT mean, channel FROM channels" + ofOdd, 2).get(0))
                .hasToString("[1800000000000000,0.5,\"Öl.x \\\"a\\\"\"]");
        assertThat(awaitRows("SELECT healthy, warnings FROM status" + ofOdd, 1).toString())
                .endsWith(",false,\"a \\\"b\\\"\\nc\"]]");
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

    private static ConditionFactory patiently() {
        return await().atMost(Duration.ofSeconds(120));
    }

    private static JsonArray awaitRows(String query, int count) {
        return patiently().until(() -> influx(query), rows -> rows.size() == count);
    }

    private static JsonArray influx(String query) throws Exception {
        JsonObject result = post(programs.influxUrl() + "/query?db=tsadc&epoch=u", Map.entry("q", query))
                .getAsJsonArray("results")
                .get(0)
                .getAsJsonObject();
        assertThat(result.get("error")).isNull();
        return result.has("series")
                ? result.getAsJsonArray("series").get(0).getAsJsonObject().getAsJsonArray("values")
                : new JsonArray();
    }

    private static List<Double> prometheus(String query) throws Exception {
        JsonObject answer = post(programs.prometheusUrl() + "/api/v1/query", Map.entry("query", query));
        List<Double> values = new ArrayList<>();
        for (JsonElement series : answer.getAsJsonObject("data").getAsJsonArray("result")) {
            values.add(series.getAsJsonObject().getAsJsonArray("value").get(1).getAsDouble());
        }
        return values;
    }

    private static JsonObject post(String url, Map.Entry<String, String> field) throws Exception {
        HttpRequest request = HttpRequest.newBuilder(URI.create(url))
                .version(HttpClient.Version.HTTP_1_1)
                .header("Content-Type", "application/x-www-form-urlencoded")
                .POST(HttpRequest.BodyPublishers.ofString(
                        field.getKey() + "=" + URLEncoder.encode(field.getValue(), UTF_8)))
                .build();
        return json(HTTP.send(request, HttpResponse.BodyHandlers.ofString()).body());
    }

    private static JsonObject json(String text) {
        return JsonParser.parseString(text).getAsJsonObject();
    }
}
