package io.tsadc.cli.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tsadc.cli.mqtt.BrokerAddress;
import io.tsadc.cli.mqtt.Messages;
import io.tsadc.cli.mqtt.Subscription;
import io.tsadc.cli.mqtt.TestBroker;
import io.tsadc.telemetry.Event;
import io.tsadc.telemetry.Losses;
import io.tsadc.telemetry.Summary;
import io.tsadc.telemetry.Waveform;
import io.tsadc.telemetry.Window;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.TreeMap;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The page in a browser, with messages whose values are known and states that the demo does not have. */
class PageIT {
    private static Browser browser;

    private TestBroker broker;
    private ViewServer server;

    @TempDir
    static Path folder;

    @BeforeEach
    void openPage() throws IOException {
        if (browser == null) {
            browser = new Browser(folder);
        }
        broker = new TestBroker();
        server = ViewServer.start(BrokerAddress.at(broker.url()), Subscription.EVERYTHING, 0);
        browser.open(server.url());
    }

    @AfterEach
    void stopServers() throws MqttException {
        if (server != null) {
            server.close();
            broker.close();
        }
    }

    @AfterAll
    static void closeBrowser() {
        if (browser != null) {
            browser.close();
        }
    }

    @Test
    void shouldBeClearWhenEmptyOrDisconnected() throws Exception {
        browser.awaitText("#empty, #link", "No telemetry yet", "Connected");
        browser.screenshot("empty");
        broker.publish("other/device", new byte[] {1});
        broker.publish(new Messages().summary(0, 0, new Losses(512, 0, 3)));
        browser.awaitText("#name, #losses, #skipped", "pump", "512", "Messages skipped: 1");
        assertThat(browser.text("#empty")).isEmpty();

        broker.close();
        browser.awaitText("#link, #outage", "Disconnected", "Lost the connection");
        browser.screenshot("disconnected");
        broker.start();
        browser.awaitText("#link", "Connected");
        server.close();
        browser.awaitText("#outage", "has stopped");
    }

    @Test
    void shouldShowAToneAtItsFrequencyAndAmplitude() throws IOException {
        new Messages()
                .waveform(0, 2048, i ->
                        (int) Math.round(300 + 1500 * Math.sin(2 * Math.PI * 50 * i / Messages.RATE_HZ)))
                .forEach(broker::publish);
        browser.awaitText("#spectrum output", "0.5 Hz a bin");

        assertThat(browser.download("#waveform .csv")).hasSize(2049).startsWith("\"Time (s)\",\"shaft (g)\"", "0,0.3");
        List<String> spectrum = browser.download("#spectrum .csv");
        assertThat(spectrum).hasSize(1026).startsWith("\"Frequency (Hz)\",\"shaft (g peak)\"");
        for (String line : spectrum.subList(1, spectrum.size())) {
            double hz = Double.parseDouble(line.split(",")[0]);
            // The Hann window puts half the amplitude into each neighbouring bin.
            double expected = Map.of(49.5, 0.75, 50.0, 1.5, 50.5, 0.75).getOrDefault(hz, 0.0);
            assertThat(Double.parseDouble(line.split(",")[1])).as(line).isCloseTo(expected, within(0.001));
        }
        assertThat(browser.complaints()).isEmpty();
    }

    @Test
    void shouldShowMeasurementsAndHealthAndNeverAValueThatIsNotValid() throws IOException {
        Messages messages = new Messages();
        broker.publish(messages.running(false, List.of("slow holds the board"), "rough#2"));
        browser.awaitText("#jobs, #warnings, #alarms", "not healthy", "slow holds the board", "rough#2");
        broker.publish(messages.measured(0, true));
        broker.publish(messages.dip());
        browser.awaitText("#measurements, #events", "3.5000 mm/s", "C for a limited time", "231.50 V", "115.5 V");

        broker.publish(messages.measured(1, false));
        browser.awaitText("#measurements", "NOT VALID", "missing");
        assertThat(browser.text("#measurements")).doesNotContain("mm/s", "limited");
        browser.screenshot("not-valid");
        broker.publish(messages.measured(2, true));
        browser.awaitText("#trend output", "3 summaries");
        assertThat(browser.download("#trend .csv").stream().map(row -> row.split(",", -1)[1]))
                .containsExactly("\"motor.rms (mm/s)\"", "3.5", "", "5.5");

        browser.click(".phases button");
        browser.awaitText(".chosen", "230.00 V");
        assertThat(browser.download("#trend .csv").get(0)).endsWith("\"feeder.l1.v (V)\",\"feeder.l2.v (V)\"");
        assertThat(browser.complaints()).isEmpty();
    }

    @Test
    void shouldLeadWithWhatEachUserCameFor() throws IOException {
        Messages feeder = new Messages("feeder", "u1", "V");
        var power = new Summary.Measurement(
                "main", new TreeMap<>(Map.of("hz", "Hz", "w", "W")), Map.of("hz", 50.0, "w", 2300.0, "valid", 1.0));
        var channels = List.of(new Summary.Channel("i", "A", Map.of("min", -95.0, "max", 40.0, "ac.rms", 12.0)));
        broker.publish(
                feeder.writer().summary(new Summary(Messages.window(0, 8), Losses.NONE, 0, channels, List.of(power))));
        browser.awaitText(".chosen", "Real power");
        assertThat(browser.text("#waveform, #spectrum")).as("no empty charts").isEmpty();

        Messages surge = new Messages("surge", "i", "A");
        Window triggered = new Window(0, 1, "ADC16", "55S", 1000, 8, Messages.START_US, 0, OptionalLong.of(0));
        broker.publish(surge.writer().summary(new Summary(triggered, Losses.NONE, 1, channels)));
        browser.awaitText("#jobs", "surge");
        browser.emulate(360, "light");
        try {
            browser.open(server.url());
            browser.awaitText("#name, #channels, #alarms", "surge", "-95.000 A", "Minimum", "1 active");
            assertThat(browser.evaluate("metric.value").getAsString()).isEqualTo("min");
            assertThat(browser.evaluate("alarms.getBoundingClientRect().bottom").getAsDouble())
                    .isBetween(1.0, 400.0);
        } finally {
            browser.emulate(1440, "light");
        }
    }

    @Test
    void shouldGiveADelayedChannelItsOwnTimes() throws IOException {
        broker.publish(new Messages("pump", "Öl", "m/s²").delayedWaveform());
        browser.awaitText("#waveform output", "window 0");
        assertThat(browser.download("#waveform .csv"))
                .startsWith("\ufeff\"Time (ms)\",\"Öl (m/s²)\",\"Time of Öl (ms)\"", "0,0.5,0.063");
        browser.screenshot("delayed");
        assertThat(browser.complaints()).isEmpty();
    }

    @Test
    void shouldKeepTextAsText() throws IOException {
        String markup = "=<img src=x onerror=alert(1)>";
        Messages messages = new Messages(markup, markup, markup);
        broker.publish(messages.summary(0));
        broker.publish(messages.status("rejected", markup));
        broker.publish(messages.writer().event(Event.alarm(new Event.Alarm(markup, "", "", 1, 1, 1), 0)));
        broker.publish(messages.waveform(0, 1, i -> 7).get(0));
        for (String place : List.of("#jobs", "#name", "#channels", "#rejection", "#alarms", "#events")) {
            browser.awaitText(place, markup);
        }
        browser.awaitText("#waveform output", "window 0");
        assertThat(browser.evaluate("document.querySelectorAll('#layout img').length")
                        .getAsInt())
                .isZero();
        assertThat(browser.download("#trend .csv").get(0)).startsWith("\"time\",\"'=<img");
        assertThat(browser.complaints()).isEmpty();
    }

    @Test
    void shouldSurviveExtremeValuesAndAChangeOfJob() {
        Messages messages = new Messages("extreme", "a", "V");
        for (int window = 0; window < 4; window++) {
            double scale = List.of(0.1, 1e308, 0.0, 1e-18).get(window);
            var channel = new Waveform.Channel(0, 1, "a", "V", 16, true, 1, scale, window == 0 ? 1e15 : 0);
            Waveform waveform = new Waveform(Messages.window(window, 3), channel, new short[] {0, 2, 4});
            broker.publish(messages.writer().waveform(waveform, 256).get(0));
            browser.awaitText("#waveform output", "window " + window);
        }
        broker.publish(messages.summary(0));
        broker.publish(new Messages("idle", "a", "V").status("waiting", "no bus"));
        browser.awaitText("#trend output, #jobs", "1 summary", "idle");
        browser.click("#jobs a:last-child");
        browser.awaitText("#detail, #trend", "no bus", "No summary yet");
        assertThat(browser.complaints()).isEmpty();
    }
}
