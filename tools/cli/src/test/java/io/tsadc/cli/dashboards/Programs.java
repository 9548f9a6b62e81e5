package io.tsadc.cli.dashboards;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import io.tsadc.cli.mqtt.TestBroker;
import io.tsadc.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.awaitility.core.ConditionFactory;

/** InfluxDB, Node-RED, Prometheus and its MQTT exporter, on loopback, with the files that we ship for them. */
final class Programs implements AutoCloseable {
    private static final Path HOME = Path.of(System.getProperty("user.home"), ".cache/tsadc/dashboards");
    private static final Path SHIPPED = Path.of(System.getProperty("tsadc.root"), "dashboards");

    private final Map<String, Process> processes = new HashMap<>();
    private final Path folder;
    private final Path flow;
    private final String brokerPort;
    private final String influxPort = freePort();
    private final String exporterPort = freePort();
    private final String prometheusPort = freePort();

    /** Skips the test if the programs are absent, except in CI, where that is a failure. */
    Programs(Path folder, String brokerUrl) throws IOException {
        Needs.require(
                Files.exists(HOME.resolve("versions")),
                "the dashboards' programs are absent: run .ci/install-dashboards");
        this.folder = folder;
        this.brokerPort = brokerUrl.substring(brokerUrl.lastIndexOf(':') + 1);
        this.flow = withOurPorts("node-red-influxdb.json");
    }

    static ConditionFactory patiently() {
        return await().atMost(Duration.ofSeconds(120));
    }

    void editFlow(UnaryOperator<String> edit) throws IOException {
        Files.writeString(flow, edit.apply(Files.readString(flow)));
    }

    /** Returns once the database exists. */
    void startInflux() throws IOException {
        // Debian's InfluxDB has its own name for the switch of usage reports.
        Path influx = Files.writeString(folder.resolve("influxdb.conf"), """
                reporting-enabled = false
                reporting-disabled = true
                bind-address = "127.0.0.1:%s"
                [meta]
                dir = "meta"
                [data]
                dir = "data"
                wal-dir = "wal"
                [http]
                bind-address = "127.0.0.1:%s"
                log-enabled = false
                """.formatted(freePort(), influxPort));
        start("influxd", "-config", influx.toString());
        patiently()
                .ignoreExceptions()
                .until(() -> influx("CREATE DATABASE tsadc").isEmpty());
    }

    void startPrometheus() throws IOException {
        start(
                "prometheus-mqtt-exporter",
                "-config=" + withOurPorts("mqtt-exporter.yaml"),
                "-listen-address=127.0.0.1",
                "-listen-port=" + exporterPort);
        start(
                "prometheus",
                "--config.file=" + withOurPorts("prometheus.yml"),
                "--storage.tsdb.path=prometheus",
                "--web.listen-address=127.0.0.1:" + prometheusPort);
    }

    void startNodeRed() throws IOException {
        start(
                "node-red",
                "--no-telemetry",
                "--userDir=" + Files.createDirectories(folder.resolve("node-red")),
                "--port=" + freePort(),
                "-D",
                "uiHost=127.0.0.1",
                "-D",
                "httpAdminRoot=false",
                "-D",
                "runtimeSyncDelivery=true",
                flow.toString());
    }

    private Path withOurPorts(String name) throws IOException {
        String text = Files.readString(SHIPPED.resolve(name))
                .replaceAll("\\b1883\\b", brokerPort)
                .replaceAll("\\b8086\\b", influxPort)
                .replaceAll("\\b9641\\b", exporterPort)
                .replace("scrape_interval: 5s", "scrape_interval: 1s");
        return Files.writeString(folder.resolve(name), text);
    }

    private void start(String program, String... arguments) throws IOException {
        Path file = HOME.resolve(program.equals("node-red") ? "node_modules/.bin" : "usr/bin")
                .resolve(program);
        processes.put(
                program,
                new ProcessBuilder(Stream.concat(Stream.of(file.toString()), Stream.of(arguments))
                                .toList())
                        .directory(folder.toFile())
                        .redirectErrorStream(true)
                        .redirectOutput(folder.resolve(program + ".log").toFile())
                        .start());
    }

    /** Holds a program up, so that it later meets all that came meanwhile in one instant. */
    void freeze(String program) throws IOException, InterruptedException {
        signal("STOP", processes.get(program));
    }

    /** Ends a program as a service manager would. */
    void stop(String program) throws IOException, InterruptedException {
        Process process = processes.remove(program);
        signal("TERM", process);
        signal("CONT", process);
        process.waitFor();
    }

    private static void signal(String name, Process process) throws IOException, InterruptedException {
        new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid())
                .start()
                .waitFor();
    }

    /** Waits until a query of InfluxDB gives so many rows. Their times are in microseconds. */
    JsonArray awaitRows(String query, int count) {
        return patiently().alias(query).until(() -> influx(query), rows -> rows.size() == count);
    }

    private JsonArray influx(String query) throws IOException, InterruptedException {
        JsonObject result = Http.ask(influxUrl() + "/query?db=tsadc&epoch=u", "q", query)
                .getAsJsonArray("results")
                .get(0)
                .getAsJsonObject();
        assertThat(result.get("error")).isNull();
        return result.has("series")
                ? result.getAsJsonArray("series").get(0).getAsJsonObject().getAsJsonArray("values")
                : new JsonArray();
    }

    String log(String program) throws IOException {
        return Files.readString(folder.resolve(program + ".log"));
    }

    String influxUrl() {
        return "http://127.0.0.1:" + influxPort;
    }

    String prometheusUrl() {
        return "http://127.0.0.1:" + prometheusPort;
    }

    private static String freePort() throws IOException {
        return Integer.toString(TestBroker.freePort());
    }

    @Override
    public void close() {
        processes.values().forEach(Process::destroyForcibly);
        processes.values().forEach(process -> process.onExit().join());
    }
}
