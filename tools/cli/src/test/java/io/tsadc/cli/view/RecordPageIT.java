package io.tsadc.cli.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import io.tsadc.cli.mqtt.BrokerAddress;
import io.tsadc.cli.mqtt.Messages;
import io.tsadc.cli.mqtt.Subscription;
import io.tsadc.cli.mqtt.TestBroker;
import io.tsadc.cli.records.CffFile;
import io.tsadc.cli.records.CffReader;
import io.tsadc.cli.records.FakeRecorder;
import io.tsadc.telemetry.Event;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Records in a browser, from a gateway and from a file. */
class RecordPageIT {
    private static Browser browser;

    @TempDir
    static Path folder;

    @BeforeEach
    void openBrowser() throws IOException {
        if (browser == null) {
            browser = new Browser(folder);
        }
    }

    @AfterAll
    static void closeBrowser() {
        if (browser != null) {
            browser.close();
        }
    }

    @Test
    void shouldShowAFileZoomedToItsDipWithTheRmsOfEachCycle() throws IOException {
        String markup = "<img src=x onerror=alert(1)>";
        byte[] bytes = CffFile.of(Messages.START_US, 8000, header -> header.replace("low is raised", markup));
        Path file = Files.write(folder.resolve("dip.cff"), bytes);
        try (ViewServer server = ViewServer.start(CffReader.read(file), 0)) {
            browser.open(server.url());

            // Five cycles before the trigger, and five after the voltage is back.
            browser.awaitText("#record", "SIMULATED", "l1 fell to 115 V", markup, "-83.3", " ms to 18");
            assertThat(browser.text(".mark span")).isEqualTo("dip");
            List<String> rows = browser.download("#record .csv");
            assertThat(rows.get(0)).startsWith("\"Time from trigger (ms)\",\"u1 RMS (V RMS)\",\"u1 (V)\",\"i1 RMS");
            assertThat(rows.get(1)).startsWith("-510,,");
            for (int sample = 67; sample < 8000; sample++) {
                String[] cells = rows.get(sample + 1).split(",");
                if (sample < 2000 || sample > 2467 || (sample > 2067 && sample < 2400)) {
                    double volts = sample > 2000 && sample < 2400 ? 115 : 230;
                    assertThat(Double.parseDouble(cells[1])).isCloseTo(volts, within(0.1));
                }
                assertThat(Double.parseDouble(cells[3])).isCloseTo(10, within(0.01));
            }
            browser.screenshot("record-file");
            browser.emulate(360, "dark");
            await().until(() -> browser.evaluate("document.documentElement.scrollWidth <= innerWidth")
                    .getAsBoolean());
            browser.screenshot("record-file-360");
            browser.emulate(1440, "light");
            assertThat(browser.complaints()).isEmpty();
        }
    }

    @Test
    void shouldOpenEarlierRecordsAndThoseOfEvents() throws Exception {
        Messages messages = new Messages("feeder", "u1", "V");
        try (TestBroker broker = new TestBroker();
                FakeRecorder gateway = new FakeRecorder(broker);
                ViewServer server = ViewServer.start(BrokerAddress.at(broker.url()), Subscription.EVERYTHING, 0)) {
            gateway.add(1, "feeder", -86_400, 4000);
            gateway.add(2, "feeder", -3600, 4000);
            gateway.add(3, "pump", -60, 4000);
            broker.publish(messages.summary(0));
            browser.open(server.url());
            browser.awaitText("#records", "2 on the gateway", "CUT SHORT");

            gateway.drop(1);
            browser.click("#records li:last-child a");
            browser.awaitText("#problem, #records", "has dropped record 1", "1 on the gateway");
            browser.click("#records a");
            browser.awaitText("#record", "-83.3", "u1");
            assertThat(browser.text("#trend, #problem")).isEmpty();
            browser.click("#live");

            gateway.add(4, "feeder", 0, 4000);
            Event.Alarm alarm = new Event.Alarm("low", "", "u1.rms", 1, 2, 0);
            broker.publish(messages.writer().event(Event.alarm(alarm, Messages.START_US + 800_000)));
            broker.publish(messages.writer().event(Event.alarm(alarm, Messages.START_US + 9_000_000)));
            long triggerUs = Messages.START_US + CffFile.TRIGGER_AFTER_US;
            broker.publish(messages.writer().event(new Event("record", triggerUs, "", Map.of("record.id", 4))));
            browser.awaitText("#events a b", "record|alarm");
            assertThat(browser.text("#events a b")).doesNotContain("alarm|alarm");
            browser.screenshot("records");
            browser.click("#events li:last-child a");
            browser.awaitText("#record output", "280.00 ms to 400.00 ms");
            assertThat(browser.text(".mark span")).isEqualTo("alarm");
            browser.screenshot("record");

            assertThat(gateway.requests).noneMatch(request -> request.startsWith("3@"));
            assertThat(browser.complaints()).isEmpty();
        }
    }
}
