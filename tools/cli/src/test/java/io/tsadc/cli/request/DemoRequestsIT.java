package io.tsadc.cli.request;

import static org.assertj.core.api.Assertions.assertThat;

import io.tsadc.cli.mqtt.Client;
import io.tsadc.cli.mqtt.RunningDemo;
import io.tsadc.cli.mqtt.TestBroker;
import io.tsadc.telemetry.TopicLevel;
import io.tsadc.wire.ComponentConfig;
import io.tsadc.wire.Snapshot;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The command against the bundles that ship. */
class DemoRequestsIT {
    private static final String JOB = "fan #1/a";

    private String brokerUrl;

    private Client request(String... arguments) {
        return Client.run(
                Stream.concat(Stream.of("request", "--timeout=30", "--broker", brokerUrl), Stream.of(arguments))
                        .toArray(String[]::new));
    }

    @Test
    void shouldCreateChangeAndCaptureAJobAndSetAnOutput(@TempDir Path folder) throws Exception {
        Path table = Files.writeString(
                folder.resolve("table.csv"), "channel;name;unit\r\n9;Kühler;°C\r\n", StandardCharsets.UTF_16);
        try (TestBroker broker = new TestBroker();
                RunningDemo demo = new RunningDemo(folder, broker.url(), "--encoding=protobuf", "--view-port=0")) {
            brokerUrl = broker.url();
            demo.awaitOutput("status running");
            assertThat(request("boards").out()).contains("simulator", "ADC24", "ADC16");
            assertThat(request("plan", "board=1", "rate.hz=3000").out()).contains("rate.hz: 3000.1875");
            assertThat(demo.output()).doesNotContain("No reply to");

            assertThat(request("create", JOB, "board=1", "channels=9", "mode=Manual")
                            .out())
                    .contains("state: running");
            assertThat(request("get", JOB, "mode").out()).contains("mode: manual");
            assertThat(request("set", JOB, "channels=99").err()).contains("rejected the configuration", "99");
            assertThat(request("set", JOB, "channels=9", "channel.table=@" + table)
                            .out())
                    .contains("state: running");
            assertThat(request("set", JOB, "samples=1.000").err()).contains("write 1000 if");
            assertThat(request("set", JOB, "rate.hz=2000,5").err()).isEmpty();
            assertThat(request("get", JOB, "rate.hz").out()).contains("rate.hz: 2000.5");
            assertThat(request("get", JOB, "channel.table").out()).contains("9;Kühler;°C");

            Client watch = Client.listening(
                    "watch", "--broker", brokerUrl, "--count=1", "--topic=+/+/+/" + TopicLevel.of(JOB) + "/waveform");
            assertThat(request("capture", JOB, "--waveform").err()).isEmpty();
            assertThat(watch.status()).isZero();
            assertThat(watch.out()).contains(JOB, "waveform of Kühler");

            assertThat(request("plan", "job=" + JOB, "samples=4001").out())
                    .contains("model: ADC16", "rate.hz: 2000.5", "scanned.channels: 10");

            Path snapshot = Files.write(
                    folder.resolve("snapshot.xml"),
                    Snapshot.write(List.of(
                            new ComponentConfig(JOB, Map.of("rate.hz", "1000", "chanels", "3")),
                            new ComponentConfig("io.tsadc.Control", Map.of("bus.budget", -5)),
                            ComponentConfig.ofFactory("io.tsadc.Capture", "far", Map.of("channels", "99")))));
            assertThat(request("import", snapshot.toString()).out())
                    .contains(JOB + ": accepted, running", "chanels", "far: rejected the configuration")
                    .contains("io.tsadc.Control: TS-ADC control: settings rejected: bus.budget");
            assertThat(request("set", "io.tsadc.Control", "bus.budget=250000").err())
                    .isEmpty();

            assertThat(request("output", "1", "on").err()).contains("outputs.enabled");
            assertThat(request("set", "io.tsadc.Control", "outputs.enabled=true")
                            .out())
                    .contains("outputs.enabled: true");
            assertThat(request("output", "1", "on").err()).isEmpty();
            assertThat(request("inputs", "1").out()).contains("output: true");

            Client budget = request("set", "io.tsadc.Control", "bus.budget=-5");
            assertThat(budget.status()).isEqualTo(1);
            assertThat(budget.err()).contains("TS-ADC control: settings rejected: bus.budget");
            assertThat(request("set", "io.tsadc.Simulator", "boards=ADC99").err())
                    .contains("TS-ADC simulator", "ADC99");
            assertThat(request("get", "io.tsadc.Status").out()).contains("Problem. TS-ADC control", JOB);

            assertThat(request("create", "n1", "chanels=3").err()).contains("did you mean channels?");
            Client mute = request(
                    "create", "mute", "mode=manual", "range=0VS", "CloudPublisher.target=(kura.service.pid=tsadc-pub)");
            assertThat(mute.status()).isEqualTo(1);
            assertThat(mute.err()).contains("cannot publish", "CloudPublisher.target");
            assertThat(request("delete", "tsadc-publisher").err()).contains("not a job");
            assertThat(request("delete", JOB).out()).contains("deleted: " + JOB);
            assertThat(request("jobs").out()).contains("HEALTHY").doesNotContain("n1 ", JOB);
        }
    }
}
