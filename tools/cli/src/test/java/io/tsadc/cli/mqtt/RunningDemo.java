package io.tsadc.cli.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** The built {@code tsadc demo}, in a process of its own. */
public final class RunningDemo implements AutoCloseable {
    private final Path output;
    private final Process process;

    public RunningDemo(Path folder, String brokerUrl, String... options) throws IOException {
        String name = "tsadc-" + System.getProperty("tsadc.version");
        List<String> command = new ArrayList<>(
                List.of(Path.of("target", name, name, "bin", "tsadc").toString(), "demo", "--broker", brokerUrl));
        command.addAll(List.of(options));
        output = Files.createTempFile(folder, "demo", ".log");
        process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
    }

    public void awaitOutput(String text) {
        await().atMost(Duration.ofSeconds(60))
                .untilAsserted(() -> assertThat(output).content(UTF_8).contains(text));
    }

    public String output() throws IOException {
        return Files.readString(output);
    }

    @Override
    public void close() throws InterruptedException {
        process.destroy();
        if (!process.waitFor(30, TimeUnit.SECONDS)) {
            process.destroyForcibly();
        }
    }
}
