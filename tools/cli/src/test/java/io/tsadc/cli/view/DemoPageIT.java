package io.tsadc.cli.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import io.tsadc.cli.mqtt.RunningDemo;
import io.tsadc.cli.mqtt.TestBroker;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The page that the demo serves, used as a visitor would. */
class DemoPageIT {
    @Test
    void shouldShowTheSceneAndObeyEachControl(@TempDir Path folder) throws Exception {
        int port = TestBroker.freePort();
        try (Browser browser = new Browser(folder);
                TestBroker broker = new TestBroker();
                RunningDemo demo = new RunningDemo(folder, broker.url(), "--view-port=" + port)) {
            String url = "http://127.0.0.1:" + port + "/";
            demo.awaitOutput(url);
            browser.open(url);
            browser.awaitText("#jobs", "demo/gateway", "mains", "running", "SIMULATED");
            browser.evaluate(
                    "[...document.querySelectorAll('#jobs b')].find(job => job.innerText === 'mains').click()");
            browser.awaitText("#name, #waveform output, #trend output", "mains", "window", "summaries");

            assertMainsPeak(browser);
            assertPauseAndZoom(browser);
            assertChoiceOfChannelsAndTrend(browser);
            assertLooks(browser);
            assertThat(browser.complaints()).isEmpty();
        }
    }

    private static void assertMainsPeak(Browser browser) throws IOException {
        String[] peak = browser.download("#spectrum .csv").stream()
                .skip(1)
                .map(line -> line.split(","))
                .max(Comparator.comparingDouble(cells -> Double.parseDouble(cells[1])))
                .orElseThrow();
        assertThat(Double.parseDouble(peak[0])).isCloseTo(50, within(3.0));
    }

    private static void assertPauseAndZoom(Browser browser) {
        browser.click("#pause");
        String held = browser.text("#waveform output, #channels");
        browser.awaitRefreshes();
        assertThat(browser.text("#waveform output, #channels")).isEqualTo(held);

        browser.drag("#spectrum .u-over", 100);
        browser.awaitText("#spectrum output", " Hz to ");
        String zoomed = browser.text("#spectrum output");
        String window = browser.text("#waveform output");
        browser.click("#pause");
        await().atMost(Duration.ofSeconds(30))
                .until(() -> !browser.text("#waveform output").equals(window));
        assertThat(browser.text("#spectrum output"))
                .as("the zoom outlasts new data")
                .isEqualTo(zoomed);
        browser.click("#spectrum [title='Show all']");
        browser.awaitText("#spectrum output", "Hann");
    }

    private static void assertChoiceOfChannelsAndTrend(Browser browser) throws IOException {
        String first = browser.text(".channel:first-child b").strip();
        assertThat(browser.download("#waveform .csv").get(0)).contains(first);
        browser.click(".channel:first-child");
        assertThat(browser.download("#waveform .csv").get(0)).doesNotContain(first);
        browser.click(".channel:first-child");

        browser.evaluate("(list => (list.value = 'peak.hz', list.dispatchEvent(new Event('change'))))(metric)");
        browser.awaitRefreshes();
        assertThat(browser.download("#trend .csv").get(0)).contains(first + " (Hz)");
    }

    private static void assertLooks(Browser browser) throws IOException {
        Set<String> backgrounds = new HashSet<>();
        for (String scheme : List.of("light", "dark")) {
            for (int width : List.of(1440, 360)) {
                browser.emulate(width, scheme);
                await().until(() -> browser.evaluate("document.documentElement.scrollWidth <= innerWidth")
                        .getAsBoolean());
                backgrounds.add(browser.evaluate("getComputedStyle(document.body).backgroundColor")
                        .getAsString());
                browser.screenshot(scheme + "-" + width);
            }
        }
        assertThat(backgrounds).hasSize(2);
    }
}
