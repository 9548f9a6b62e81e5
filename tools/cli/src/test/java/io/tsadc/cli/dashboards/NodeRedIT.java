package io.tsadc.cli.dashboards;

import static io.tsadc.cli.dashboards.Programs.patiently;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tsadc.cli.mqtt.Messages;
import io.tsadc.telemetry.Event;
import io.tsadc.telemetry.Message;
import io.tsadc.testing.Mosquitto;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.eclipse.paho.client.mqttv3.MqttClient;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The Node-RED flow behind Mosquitto, set up for either version of InfluxDB. */
class NodeRedIT {
    /** InfluxDB leaves out the future unless a query names it. */
    private static final String EVER = " AND time < '2100-01-01'";

    private final Messages pump = new Messages();

    @TempDir
    Path folder;

    private MqttClient gateway;
    private Programs programs;

    /** One test for all, since Node-RED takes seconds to start. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void shouldStoreEveryMessageAtItsMeasuredTime(int version) throws Exception {
        try (Mosquitto broker = new Mosquitto(folder, "log_type all\n");
                Programs started = new Programs(folder, broker.url());
                Influx2Front front = new Influx2Front(started.influxUrl())) {
            programs = started;
            if (version == 2) {
                programs.editFlow(
                        flow -> flow.replace("\"1.x\"", "\"2.0\"").replace(programs.influxUrl(), front.url()));
            }
            programs.startNodeRed();
            programs.startInflux();
            gateway = new MqttClient(broker.url(), "gateway", new MemoryPersistence());
            MqttConnectOptions options = new MqttConnectOptions();
            options.setMaxInflight(1000);
            gateway.connect(options);
            patiently().until(() -> programs.log("mosquitto").split("Sending SUBACK", -1).length > 3);

            storesOddNamesAndLeavesOutWhatIsNotValid();
            storesEvents();
            losesNoSummaryWhenEitherProgramRestarts();
            gateway.disconnect(0);
        }
    }

    private void storesOddNamesAndLeavesOutWhatIsNotValid() throws MqttException {
        Messages odd = new Messages("my pump, no=1", "Öl.x \"a\"\\", "");
        publish(odd.measured(0, true), odd.measured(1, false), odd.running(false, List.of("a \"b\"", "c\\")));

        String ofOdd = " WHERE job = 'my pump, no=1'" + EVER;
        assertThat(programs.awaitRows("SELECT rms, valid FROM measured" + ofOdd + " AND label = 'motor'", 2))
                .hasToString("[[1800000000000000,3.5,1],[1800000001000000,null,0]]");
        assertThat(programs.awaitRows("SELECT mean, channel FROM channels" + ofOdd, 2)
                        .get(0))
                .hasToString("[1800000000000000,0.5,\"Öl.x \\\"a\\\"%5C\"]");
        assertThat(programs.awaitRows("SELECT healthy, warnings FROM status" + ofOdd, 1)
                        .toString())
                .endsWith(",false,\"a \\\"b\\\" | c\\\\\"]]");
    }

    private void storesEvents() throws MqttException {
        Stream<Message> alarms = Stream.of("Hot", "Rough")
                .map(label -> new Event.Alarm(label, "rule", "t.mean", 71.5, 70, 4))
                .map(alarm -> pump.writer().event(Event.alarm(alarm, Messages.START_US + 1)));
        publish(alarms.toArray(Message[]::new));
        publish(pump.dip(), pump.recordReady());

        String from = " FROM events WHERE event = '%s'" + EVER;
        assertThat(programs.awaitRows("SELECT value" + from.formatted("alarm"), 2))
                .hasToString("[[1800000000000001,71.5],[1800000000000001,71.5]]");
        assertThat(programs.awaitRows("SELECT \"extreme.v\", label, phases, clipped" + from.formatted("dip"), 1))
                .hasToString("[[1800000000000000,115.5,\"feeder\",\"l1,l3\",0]]");
        assertThat(programs.awaitRows("SELECT \"record.id\", cause, complete, source" + from.formatted("record"), 1))
                .hasToString("[[1800000000000000,12,\"dip\",true,\"hardware\"]]");
    }

    private void losesNoSummaryWhenEitherProgramRestarts() throws Exception {
        patiently().until(() -> queued() == 0);
        programs.stop("influxd");
        publishSummaries(0, 10);
        // InfluxDB refuses the first, as 'value' has been a number, and the flow cannot read the second.
        publish(pump.writer().event(new Event("odd", Messages.START_US, "", Map.of("value", "text"))));
        gateway.publish("a/b/TSADC/c/summary", "{\"metrics\":{\"schema\":1}}".getBytes(UTF_8), 1, false);
        publishSummaries(10, 20);
        patiently().until(() -> queued() == 22 && programs.log("node-red").contains("Messages are kept"));

        programs.freeze("node-red");
        publishSummaries(20, 30);
        programs.stop("node-red");
        publishSummaries(30, 40);
        programs.startInflux();
        programs.startNodeRed();

        assertThat(programs.awaitRows("SELECT \"ac.rms\" FROM channels WHERE job = 'pump'" + EVER, 40))
                .map(Object::toString)
                .isEqualTo(LongStream.range(0, 40)
                        .mapToObj(i -> "[" + (Messages.START_US + i * 1_000_000) + "," + (1.25 + i) + "]")
                        .toList());
        patiently().until(() -> queued() == 0);
        assertThat(programs.log("node-red").lines().filter(line -> line.contains("Dropped")))
                .hasSize(2);
    }

    private long queued() throws IOException {
        try (Stream<Path> files = Files.list(folder.resolve("tsadc-queue"))) {
            return files.count();
        }
    }

    private void publishSummaries(int from, int to) throws MqttException {
        publish(LongStream.range(from, to).mapToObj(pump::summary).toArray(Message[]::new));
    }

    private void publish(Message... messages) throws MqttException {
        for (Message message : messages) {
            gateway.publish("plant/line1/TSADC/job/" + message.metrics().get("kind"), message.toJson(), 1, false);
        }
    }
}
