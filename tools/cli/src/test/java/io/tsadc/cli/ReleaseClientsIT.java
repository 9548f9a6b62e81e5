package io.tsadc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.tsadc.cli.mqtt.Client;
import io.tsadc.cli.mqtt.RunningDemo;
import io.tsadc.cli.mqtt.TestBroker;
import io.tsadc.testing.Release;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The first release's own clients, against today's demo. */
class ReleaseClientsIT {
    private record Command(Process process, Path output) {
        void awaitOutput(String... texts) {
            Awaitility.await()
                    .atMost(Duration.ofSeconds(90))
                    .untilAsserted(() -> assertThat(output).content().contains(texts));
        }

        String result() throws Exception {
            assertThat(process.waitFor(90, TimeUnit.SECONDS)).isTrue();
            assertThat(process.exitValue()).as(Files.readString(output)).isZero();
            return Files.readString(output);
        }
    }

    private final Path launcher = Release.V1_0.launcher();
    private final List<Process> started = new ArrayList<>();

    @TempDir
    Path folder;

    @AfterEach
    void stopClients() {
        started.forEach(Process::destroyForcibly);
    }

    @Test
    void shouldWatchExportAndConfigure() throws Exception {
        Path out = folder.resolve("out");
        try (TestBroker broker = new TestBroker()) {
            Command watch = released(broker, "watch", "--topic=demo/#");
            Command export = released(broker, "export", "--out=" + out, "--count=12", "--topic=demo/#");
            watch.awaitOutput("listening to");
            export.awaitOutput("listening to");
            try (RunningDemo demo = new RunningDemo(folder, broker.url(), "--encoding=protobuf", "--view-port=0")) {
                demo.awaitOutput("status running");
                assertThat(export.result()).contains("_summaries.csv", " 0 missing, 0 skipped");
                Map<Path, String> stored = contents(out);
                Client today = Client.listening("export", "--broker", broker.url(), "--out=" + out, "--count=12");

                String settings = "board=1 channels=8 rate.hz=100 samples=10 mode=manual enabled=false";
                released(broker, ("request create probe " + settings).split(" "))
                        .result();
                assertThat(released(broker, "request", "jobs").result()).contains("probe", "stopped", "running");
                watch.awaitOutput("status running", "status stopped", "SIMULATED", "waveform of");
                assertThat(watch.output()).content().doesNotContain("skipped a message", "missing");

                assertThat(today.status()).isZero();
                assertThat(contents(out))
                        .as("today's export leaves the release's files as they are")
                        .containsAllEntriesOf(stored)
                        .hasSizeGreaterThan(stored.size());
            }
        }
    }

    private Command released(TestBroker broker, String... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(launcher.toString()));
        command.addAll(List.of(arguments));
        command.add("--broker=" + broker.url());
        Path output = Files.createTempFile(folder, arguments[0], ".log");
        Process process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        started.add(process);
        return new Command(process, output);
    }

    private static Map<Path, String> contents(Path folder) throws IOException {
        Map<Path, String> contents = new HashMap<>();
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.toList()) {
                contents.put(file, Files.readString(file));
            }
        }
        return contents;
    }
}
