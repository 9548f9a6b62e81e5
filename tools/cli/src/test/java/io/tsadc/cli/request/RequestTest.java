package io.tsadc.cli.request;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonObject;
import io.tsadc.cli.mqtt.Client;
import io.tsadc.cli.mqtt.TestBroker;
import io.tsadc.wire.ComponentConfig;
import io.tsadc.wire.Encoding;
import io.tsadc.wire.Snapshot;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class RequestTest {
    private static TestBroker broker;

    @BeforeAll
    static void startBroker() throws IOException {
        broker = new TestBroker();
    }

    @AfterAll
    static void stopBroker() throws MqttException {
        broker.close();
    }

    private static Client request(String... arguments) {
        return Client.run(Stream.concat(Stream.of("request", "--broker", broker.url()), Stream.of(arguments))
                .toArray(String[]::new));
    }

    @ParameterizedTest
    @EnumSource(Encoding.class)
    void shouldRunEachRequestOnceInEitherEncoding(Encoding encoding) throws IOException {
        try (FakeGateway gateway = new FakeGateway(broker, encoding)) {
            for (String line : List.of(
                    "boards",
                    "capture pump --waveform",
                    "capture pump --record",
                    "plan rate.hz=50 channels=0-3",
                    "energy pump feeder wh.import=0 wh.export=12.5",
                    "inputs 1",
                    "output 1 on",
                    "dac 1 2 --code 2048 --range 0VU",
                    "dac 1 0 --volts -1.5")) {
                assertThat(request(line.split(" ")).out()).as(line).isEqualToIgnoringNewLines("done: true");
            }
            assertThat(gateway.actions)
                    .containsExactly(
                            "GET boards",
                            "EXEC jobs/pump/capture {\"waveform\":true}",
                            "EXEC jobs/pump/capture {\"record\":true}",
                            "EXEC plan {\"rate.hz\":\"50\",\"channels\":\"0-3\"}",
                            "PUT jobs/pump/energy/feeder {\"wh.import\":\"0\",\"wh.export\":\"12.5\"}",
                            "GET boards/1/inputs",
                            "PUT boards/1/output {\"state\":true}",
                            "PUT boards/1/dac/2 {\"code\":2048,\"range\":\"0VU\"}",
                            "PUT boards/1/dac/0 {\"volts\":-1.5}");
        }
    }

    @Test
    void shouldSetTypedValuesAndLearnOfARejectionAndOfItsCure(@TempDir Path folder) throws IOException {
        Path table = Files.writeString(folder.resolve("t.csv"), "channel;unit\r\n0;°C\r\n", StandardCharsets.UTF_16);
        try (FakeGateway gateway = new FakeGateway(broker, Encoding.PROTOBUF)) {
            Client bad = request("set", "pump", "rate.hz=5000");
            assertThat(bad.status()).isEqualTo(1);
            assertThat(bad.err()).contains("rejected the configuration: rate.hz is above 1000");

            assertThat(request("set", "pump", "rate.hz=500", "channel.table=@" + table)
                            .out())
                    .contains("state: running");
            assertThat(gateway.jobs.get("pump"))
                    .isEqualTo(Map.of("rate.hz", 500.0, "channel.table", "channel;unit\n0;°C"));
            assertThat(request("get", "pump", "rate.hz", "--json").out())
                    .isEqualToIgnoringNewLines("{\"rate.hz\":500.0}");
        }
    }

    @Test
    void shouldPlanFromTheSettingsOfAJobWithoutItsStrayProperties() throws IOException {
        try (FakeGateway gateway = new FakeGateway(broker, Encoding.JSON)) {
            gateway.jobs.get("pump").putAll(Map.of("channel.table", "0,a", "misspelt", "1"));
            request("plan", "job=pump");
            request("plan", "rate.hz=50", "job=pump");
            assertThat(gateway.actions)
                    .containsExactly(
                            "EXEC plan {\"rate.hz\":100.0,\"channel.table\":\"0,a\",\"job\":\"pump\"}",
                            "EXEC plan {\"rate.hz\":\"50\",\"channel.table\":\"0,a\",\"job\":\"pump\"}");
        }
    }

    private static String snapshot(Path folder, ComponentConfig... configs) throws IOException {
        return Files.write(folder.resolve("snapshot.xml"), Snapshot.write(List.of(configs)))
                .toString();
    }

    private static ComponentConfig job(String name, double rateHz) {
        return ComponentConfig.ofFactory("io.tsadc.Capture", name, Map.of("rate.hz", rateHz));
    }

    @Test
    void shouldImportASnapshotInOnePutAndGiveEachVerdict(@TempDir Path folder) throws IOException {
        ComponentConfig kuras = new ComponentConfig("org.eclipse.kura.Absent", Map.of());
        try (FakeGateway gateway = new FakeGateway(broker, Encoding.PROTOBUF)) {
            Client bad = request(
                    "import", snapshot(folder, job("fan", 10), job("pump", 5000), new ComponentConfig("n1", Map.of())));
            assertThat(bad.out().lines())
                    .satisfiesExactly(
                            line -> assertThat(line).isEqualTo("fan: accepted, running"),
                            line -> assertThat(line).startsWith("pump: rejected the configuration: rate.hz is above"),
                            line -> assertThat(line).startsWith("n1: ignored").contains("service.factoryPid"));
            assertThat(bad.status()).isEqualTo(1);
            assertThat(bad.err()).hasLineCount(1).contains("did not work for pump, n1");
            assertThat(gateway.actions).containsExactly("PUT configurations");

            Client cured = request("import", "--json", snapshot(folder, job("pump", 500), kuras));
            assertThat(cured.status()).isZero();
            assertThat(cured.out())
                    .contains("{\"pid\":\"pump\",\"good\":true,\"verdict\":\"accepted, running\"", "ignored");
        }
    }

    @Test
    void shouldWaitOutTheOutageThatASnapshotCauses(@TempDir Path folder) throws IOException {
        try (FakeGateway gateway = new FakeGateway(broker, Encoding.JSON)) {
            gateway.outageRequests = 1;
            Client client = request("import", "--timeout=2", snapshot(folder, job("fan", 10)));
            assertThat(client.err()).hasLineCount(1).contains("waiting");
            assertThat(client.out()).startsWith("fan: accepted");
            assertThat(gateway.actions).containsExactly("PUT configurations");
        }
    }

    @Test
    void shouldSendNothingOfASnapshotThatWouldDoHarm(@TempDir Path folder) throws IOException {
        try (FakeGateway gateway = new FakeGateway(broker, Encoding.JSON)) {
            gateway.jobs.get("pump").put("service.factoryPid", "a.Publisher");
            assertThat(request("import", snapshot(folder, job("pump", 1))).err())
                    .contains("is made by a.Publisher");
            assertThat(request("import", snapshot(folder, job("a", 1), job("a", 2)))
                            .err())
                    .contains("'a' twice");
            assertThat(request("import", snapshot(folder)).err()).contains("holds no <esf:configuration>");
            assertThat(request("import", "absent.xml").err()).contains("absent.xml: no such file");
            assertThat(gateway.actions).isEmpty();
        }
    }

    @Test
    void shouldCreateAJobWhoseNameIsNoTopicLevel() throws IOException {
        try (FakeGateway gateway = new FakeGateway(broker, Encoding.JSON)) {
            assertThat(request("create", "fan #1/a", "rate.hz=10").status()).isZero();
            assertThat(gateway.jobs.get("fan #1/a")).containsEntry("service.factoryPid", "io.tsadc.Capture");
            assertThat(request("jobs").out().lines())
                    .containsExactly("jobs:", "  JOB       STATE", "  fan #1/a  running", "  pump      running");
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "inputs 3|answered 404: slot 3 is empty",
                "set pump rate=5|has no property rate; did you mean rate.hz?",
                "set pump speed=5|has no property speed; it has rate.hz, channel.table",
                "create fan chanel.tabel=x|a job has no property chanel.tabel; did you mean channel.table?",
                "create fan Rate.Hz=5|did you mean rate.hz?",
                "delete fan|has no job 'fan'",
                "set io.tsadc.Status row.0=x|cannot be changed",
                "set pump rate.hz=fast|is not a valid Double",
                "set pump rate.hz|write NAME=VALUE",
                "set fan rate.hz=5|no job or component 'fan'",
                "create pump rate.hz=5|exists already",
                "boards --client other --timeout 0.2|no answer from demo/other within 0.2 s; check --account"
            })
    void shouldFailInOneLineAndChangeNothing(String line, String cause) throws IOException {
        try (FakeGateway gateway = new FakeGateway(broker, Encoding.JSON)) {
            Client client = request(line.split(" "));
            assertThat(client.status()).isEqualTo(1);
            assertThat(client.err()).hasLineCount(1).contains(cause);
            assertThat(gateway.actions).isEmpty();
        }
    }

    @Test
    void shouldCheckNamesAfterwardsWhereKuraGivesNoFormBeforehand() throws IOException {
        try (FakeGateway gateway = new FakeGateway(broker, Encoding.JSON)) {
            gateway.servesForms = false;
            assertThat(request("create", "fan", "rate.hz=10", "rate.hx=1").err())
                    .contains("'fan' was created, but a job has no property rate.hx; did you mean rate.hz?");
        }
    }

    @Test
    void shouldNotClearAPropertyFromAnEmptyFile(@TempDir Path folder) throws IOException {
        Path empty = Files.writeString(folder.resolve("alarms.txt"), " \r\n");
        Client client = request("set", "pump", "alarms=@" + empty);
        assertThat(client.status()).isEqualTo(1);
        assertThat(client.err()).contains("alarms.txt is empty; to clear alarms, write alarms= instead");
    }

    @Test
    void shouldListJobsInATableWithTheirAlarmsAndWarningsBelow() throws IOException {
        JsonObject reply = Replies.parse("""
                {"jobs": [
                  {"job": "fan", "state": "running", "detail": "fine", "healthy": true, "load.percent": 1.5,
                   "warnings": [], "alarms": []},
                  {"job": "pump", "state": "rejected", "detail": "range: no such; old ones run", "healthy": false,
                   "load.percent": 0, "warnings": ["range: no such", "late, by 9 s"], "alarms": ["hot", "hot#2"]}]}""");
        assertThat(JobList.lines(reply))
                .containsExactly(
                        "jobs:",
                        "  JOB   STATE     HEALTHY  LOAD.PERCENT",
                        "  fan   running   true     1.5",
                        "  pump  rejected  false    0",
                        "pump:",
                        "  detail: range: no such; old ones run",
                        "  alarms: hot, hot#2",
                        "  warnings:",
                        "    - late, by 9 s");
    }

    @Test
    void shouldShowFieldsThatItDoesNotKnow() throws IOException {
        JsonObject reply = Replies.parse("""
                {"a": [1, 2], "b": [], "c": {"d": "two\\nlines"}, "e": [{"f": {"g": null}, "h": "\\u001b"}]}""");
        assertThat(Replies.lines(reply))
                .containsExactly(
                        "a: 1, 2",
                        "b: none",
                        "c:",
                        "  d:",
                        "    two",
                        "    lines",
                        "e:",
                        "  - f:",
                        "      g:",
                        "    h: ?");
        assertThatThrownBy(() -> Replies.parse("{\"a\":" + "[".repeat(100_000))).isInstanceOf(IOException.class);
    }
}
