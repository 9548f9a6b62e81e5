package io.tsadc.cli.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import io.tsadc.cli.mqtt.TestBroker;
import io.tsadc.testing.Needs;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Headless Chromium, driven over WebDriver by the chromedriver on the PATH. Nothing is downloaded. */
final class Browser implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(60);
    private static final List<String> FLAGS = List.of(
            "--headless",
            "--disable-gpu",
            "--disable-quic",
            "--no-first-run",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
            "--disable-dev-shm-usage",
            "--window-size=1440,1000",
            "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");

    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final Path downloads;
    private final Process driver;
    private String address;

    /** Skips the test if there is no browser, except in CI, where that is a failure. */
    Browser(Path folder) throws IOException {
        Optional<Path> chromium = onPath("chromium").or(() -> onPath("chromium-browser"));
        boolean installed = chromium.isPresent() && onPath("chromedriver").isPresent();
        Needs.require(installed, "the page's tests need chromium and chromedriver on the PATH");

        downloads = Files.createDirectories(folder.resolve("downloads"));
        int port = TestBroker.freePort();
        address = "http://127.0.0.1:" + port;
        driver = new ProcessBuilder("chromedriver", "--port=" + port)
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("chromedriver.log").toFile())
                .start();
        try {
            await().atMost(PATIENCE)
                    .ignoreExceptions()
                    .until(() -> call("GET", "/status", null).isJsonObject());
            startSession(chromium.orElseThrow());
        } catch (RuntimeException e) {
            stopDriver();
            throw e;
        }
    }

    private static Optional<Path> onPath(String program) {
        return Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .map(folder -> Path.of(folder, program))
                .filter(Files::isExecutable)
                .findFirst();
    }

    private void startSession(Path chromium) {
        List<String> flags = new ArrayList<>(FLAGS);
        if (System.getProperty("user.name").equals("root")) {
            flags.add("--no-sandbox");
        }
        Map<String, Object> options = Map.of(
                "binary",
                chromium.toString(),
                "args",
                flags,
                "prefs",
                Map.of("download.default_directory", downloads.toString()));
        Map<String, Object> wanted =
                Map.of("goog:chromeOptions", options, "goog:loggingPrefs", Map.of("browser", "WARNING"));
        JsonElement session = call("POST", "/session", Map.of("capabilities", Map.of("alwaysMatch", wanted)));
        address += "/session/" + session.getAsJsonObject().get("sessionId").getAsString();
    }

    private JsonElement call(String method, String path, Object body) {
        HttpRequest request = HttpRequest.newBuilder(URI.create(address + path))
                .timeout(PATIENCE)
                .method(method, HttpRequest.BodyPublishers.ofString(body == null ? "" : new Gson().toJson(body)))
                .build();
        HttpResponse<String> response =
                http.sendAsync(request, HttpResponse.BodyHandlers.ofString()).join();
        if (response.statusCode() != 200) {
            throw new IllegalStateException(response.body());
        }
        return JsonParser.parseString(response.body()).getAsJsonObject().get("value");
    }

    /** Drops what the last page logged, which went on asking a server that has closed. */
    void open(String url) {
        call("POST", "/url", Map.of("url", "about:blank"));
        complaints();
        call("POST", "/url", Map.of("url", url));
    }

    JsonElement evaluate(String expression, Object... arguments) {
        return call("POST", "/execute/sync", Map.of("script", "return " + expression, "args", arguments));
    }

    /** Returns the visible text of all that match. */
    String text(String selector) {
        String visible = "[...document.querySelectorAll(arguments[0])].filter(e => e.checkVisibility())";
        return evaluate(visible + ".map(e => e.innerText).join('|')", selector).getAsString();
    }

    void awaitText(String selector, String... parts) {
        await().atMost(PATIENCE).untilAsserted(() -> assertThat(text(selector)).contains(parts));
    }

    /** Waits until the page has asked the server three more times. */
    void awaitRefreshes() {
        evaluate("performance.clearResourceTimings()");
        String asked = "performance.getEntriesByType('resource').filter(e => e.name.endsWith('/api/jobs')).length";
        await().atMost(PATIENCE).until(() -> evaluate(asked).getAsInt() >= 3);
    }

    void click(String selector) {
        drag(selector, 0);
    }

    /** Presses the mouse in the middle of an element, and lets go this far to the right. */
    void drag(String selector, int pixels) {
        JsonElement target = evaluate(
                "(e => (e.scrollIntoView({block: 'center'}), e))(document.querySelector(arguments[0]))", selector);
        List<Object> steps = List.of(
                Map.of("type", "pointerMove", "origin", target, "x", 0, "y", 0),
                Map.of("type", "pointerDown", "button", 0),
                Map.of("type", "pointerMove", "origin", "pointer", "x", pixels, "y", 0),
                Map.of("type", "pointerUp", "button", 0),
                Map.of("type", "pointerMove", "x", 0, "y", 0));
        call(
                "POST",
                "/actions",
                Map.of("actions", List.of(Map.of("type", "pointer", "id", "mouse", "actions", steps))));
    }

    /** Clicks a button and returns the lines of the CSV file that it saves. */
    List<String> download(String selector) throws IOException {
        click(selector);
        File[] saved = await().atMost(PATIENCE)
                .until(
                        () -> downloads.toFile().listFiles(),
                        files -> files.length == 1 && files[0].getName().endsWith(".csv") && files[0].length() > 0);
        List<String> lines = Files.readAllLines(saved[0].toPath());
        Files.delete(saved[0].toPath());
        return lines;
    }

    /** Sets the window's width and the preferred color scheme. */
    void emulate(int width, String scheme) {
        devTools(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", 1000, "deviceScaleFactor", 1, "mobile", false));
        devTools(
                "Emulation.setEmulatedMedia",
                Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", scheme))));
    }

    private void devTools(String command, Map<String, Object> parameters) {
        call("POST", "/goog/cdp/execute", Map.of("cmd", command, "params", parameters));
    }

    /** Saves a picture under target/screenshots, for people to look at. */
    void screenshot(String name) throws IOException {
        Path file = Files.createDirectories(Path.of("target", "screenshots")).resolve(name + ".png");
        Files.write(
                file,
                Base64.getDecoder().decode(call("GET", "/screenshot", null).getAsString()));
    }

    /** Returns the warnings and errors on the console since the last call. */
    JsonArray complaints() {
        return call("POST", "/se/log", Map.of("type", "browser")).getAsJsonArray();
    }

    @Override
    public void close() {
        try {
            call("DELETE", "", null);
        } finally {
            stopDriver();
        }
    }

    private void stopDriver() {
        driver.descendants().forEach(ProcessHandle::destroy);
        driver.destroy();
    }
}
