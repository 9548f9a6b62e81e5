package io.tsadc.cli.watch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.tsadc.cli.mqtt.Client;
import io.tsadc.cli.mqtt.Messages;
import io.tsadc.cli.mqtt.TestBroker;
import io.tsadc.telemetry.Losses;
import io.tsadc.telemetry.Status;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WatchTest {
    private final Messages messages = new Messages();
    private TestBroker broker;

    @BeforeEach
    void startBroker() throws IOException {
        broker = new TestBroker();
    }

    @AfterEach
    void stopBroker() throws MqttException {
        broker.close();
    }

    @Test
    void shouldPrintATableThatMarksSimulatedDataAndLosses() {
        Client watch = Client.listening("watch", "--broker", broker.url(), "--count=4");
        broker.publish(messages.summary(0));
        messages.summary(1);
        broker.publish(messages.summary(2, 0, new Losses(0, 0, 1)));
        broker.publish(messages.status("failed", "no\u001b[2J\nanswer"));
        broker.publish(messages.waveform(2, 100, i -> i).get(0));

        assertThat(watch.status()).isZero();
        assertThat(watch.out().lines().map(line -> line.substring(10).replaceAll(" +", " ")))
                .containsExactly(
                        "GATEWAY JOB SOURCE CHANNEL UNIT MIN MAX MEAN AC RMS PEAK HZ",
                        "plant/line1 pump SIMULATED shaft g -2.0000 2.0000 0.0000 1.2500",
                        "plant/line1 pump SIMULATED !! 1 summary message missing (seq 1)",
                        "plant/line1 pump SIMULATED shaft g -2.0000 2.0000 0.0000 3.2500",
                        "plant/line1 pump SIMULATED !! lost so far: 0 frames on the board,"
                                + " 0 on the host, 1 messages on the uplink",
                        "plant/line1 pump SIMULATED status failed: no?[2J answer",
                        "plant/line1 pump SIMULATED waveform of shaft: 100 samples at 1024.0 Hz");
        assertThat(watch.err()).contains("4 received, 1 missing, 0 skipped");
    }

    @Test
    void shouldPrintHealthMeasurementsAndTheirEvents() {
        Client watch = Client.listening("watch", "--broker", broker.url(), "--count=5");
        broker.publish(messages.running(false, List.of("slow holds the board"), "rough", "rough#2"));
        List<String> warnings = List.of("no bus", "use scan.hz");
        broker.publish(
                messages.writer().status(new Status("waiting", "no bus", Losses.NONE, false, warnings, List.of())));
        broker.publish(messages.measured(0, true));
        broker.publish(messages.measured(1, false));
        broker.publish(messages.dip());

        assertThat(watch.status()).isZero();
        assertThat(watch.out().lines().skip(1).map(line -> line.split("SIMULATED +")[1].replaceAll(" +", " ")))
                .startsWith(
                        "status running, NOT HEALTHY: continuous",
                        "!! slow holds the board",
                        "!! raised alarms: rough, rough#2",
                        "status waiting: no bus",
                        "!! use scan.hz",
                        "shaft g 0.50000",
                        "motor rms 3.5000 mm/s, zone C",
                        "feeder 50.000 Hz",
                        "feeder l1: 230.00 V",
                        "feeder l2: 231.50 V",
                        "shaft g 0.50000",
                        "motor NOT VALID, rms missing, zone missing")
                .endsWith("DIP feeder fell to 115.5 V for 40 ms");
    }

    @Test
    void shouldPrintJsonLinesOfTheChosenTopicsAndSurviveAnOversizedMessage() {
        Client watch = Client.listening("watch", "--broker", broker.url(), "--json", "--topic=plant/#", "--count=1");
        broker.publish("office/pc/TSADC/job", messages.summary(0).toJson());
        broker.publish("plant/camera", new byte[20 << 20]);
        watch.awaitErr("plant/camera: the message is larger than the limit");
        broker.publish(new Messages("pump", "shaft", "m/s²").summary(1));

        assertThat(watch.status()).isZero();
        assertThat(watch.out()).hasLineCount(1).matches("\\p{ASCII}+");
        JsonObject line = JsonParser.parseString(watch.out()).getAsJsonObject();
        assertThat(Stream.of("gateway", "source", "shaft.unit", "shaft.ac.rms", "missing")
                        .map(name -> line.get(name).getAsString()))
                .containsExactly("plant/line1", "simulator", "m/s²", "2.25", "0");
    }

    @Test
    void shouldReconnectAndTellWhatItMissed() throws Exception {
        Client watch = Client.listening("watch", "--broker", broker.url(), "--count=2");
        broker.publish(messages.summary(0));
        await().until(() -> watch.out().contains("shaft"));
        broker.close();
        watch.awaitErr("reconnecting");
        messages.summary(1);
        broker.start();
        watch.awaitErr("reconnecting" + System.lineSeparator() + "listening to");
        broker.publish(messages.summary(2));

        assertThat(watch.status()).isZero();
        assertThat(watch.out()).contains("1 summary message missing");
    }

    @ParameterizedTest
    @CsvSource({
        "--topic=a/#/b, not a topic filter",
        "--count=0, 1 or more",
        "--duration=-1, seconds above 0",
        "--json, check that a broker runs"
    })
    void shouldFailInOneLine(String option, String cause) throws MqttException {
        broker.close();
        Client watch = Client.run("watch", "--broker", broker.url(), option);
        assertThat(watch.status()).isNotZero();
        assertThat(watch.err()).hasLineCount(1).contains(cause);
    }
}
