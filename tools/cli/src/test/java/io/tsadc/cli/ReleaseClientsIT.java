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
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each release's own clients, against one run of today's demo. */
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

    private final List<Process> started = new ArrayList<>();

    @TempDir
    Path folder;

    @AfterEach
    void stopClients() {
        started.forEach(Process::destroyForcibly);
    }

    @Test
    void shouldWatchExportAndConfigure() throws Exception {
        try (TestBroker broker = new TestBroker()) {
            Map<Release, Command> watches = new EnumMap<>(Release.class);
            Map<Release, Command> exports = new EnumMap<>(Release.class);
            for (Release release : Release.values()) {
                watches.put(release, released(release, broker, "watch", "--topic=demo/#"));
                exports.put(
                        release,
                        released(release, broker, "export", "--out=" + out(release), "--count=12", "--topic=demo/#"));
            }
            Stream.concat(watches.values().stream(), exports.values().stream())
                    .forEach(command -> command.awaitOutput("listening to"));
            try (RunningDemo demo = new RunningDemo(folder, broker.url(), "--encoding=protobuf", "--view-port=0")) {
                demo.awaitOutput("status running");
                Map<Release, Map<Path, String>> stored = new EnumMap<>(Release.class);
                List<Client> today = new ArrayList<>();
                for (Release release : Release.values()) {
                    assertThat(exports.get(release).result()).contains("_summaries.csv", " 0 missing, 0 skipped");
                    stored.put(release, contents(out(release)));
                    today.add(Client.listening(
                            "export", "--broker", broker.url(), "--out=" + out(release), "--count=12"));
                }
                for (Release release : Release.values()) {
                    configure(release, broker);
                }
                for (Client export : today) {
                    assertThat(export.status()).isZero();
                }
                for (Release release : Release.values()) {
                    Command watch = watches.get(release);
                    watch.awaitOutput("status running", "status stopped", "SIMULATED", "waveform of");
                    assertThat(watch.output()).content().doesNotContain("skipped a message", "missing");
                    assertThat(contents(out(release)))
                            .as("today's export leaves the release's files as they are")
                            .containsAllEntriesOf(stored.get(release))
                            .hasSizeGreaterThan(stored.get(release).size());
                }
            }
        }
    }

    private Path out(Release release) {
        return folder.resolve(release.number());
    }

    private void configure(Release release, TestBroker broker) throws Exception {
        String job = "probe" + release.ordinal();
        String settings = " board=1 channels=8 rate.hz=100 samples=10 mode=manual enabled=false";
        released(release, broker, ("request create " + job + settings).split(" "))
                .result();
        assertThat(released(release, broker, "request", "jobs").result()).contains(job, "stopped", "running");
    }

    private Command released(Release release, TestBroker broker, String... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(release.launcher().toString()));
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
