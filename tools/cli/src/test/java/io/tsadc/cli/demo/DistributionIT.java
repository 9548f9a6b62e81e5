package io.tsadc.cli.demo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.tsadc.devhost.Broker;
import io.tsadc.wire.ComponentConfig;
import io.tsadc.wire.Encoding;
import io.tsadc.wire.Payload;
import io.tsadc.wire.Snapshot;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the unpacked archive as a user would: outside the checkout, from a path with spaces. */
class DistributionIT {
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    @TempDir
    static Path scratch;

    private static Path home;

    private final List<Process> started = new ArrayList<>();

    private record Run(Process process, Path outFile, Path errFile, Path temporary) {
        String out() throws IOException {
            return Files.readString(outFile);
        }

        String err() throws IOException {
            return Files.readString(errFile);
        }

        int status() throws InterruptedException {
            assertThat(process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS))
                    .as("ended")
                    .isTrue();
            return process.exitValue();
        }
    }

    @BeforeAll
    static void unpack() throws Exception {
        Path folder = Files.createDirectory(scratch.resolve("my tools"));
        String name = "tsadc-" + System.getProperty("tsadc.version");
        Process tar = new ProcessBuilder("tar", "xzf", "target/" + name + ".tar.gz", "-C", folder.toString())
                .inheritIO()
                .start();
        assertThat(tar.waitFor()).isZero();
        home = folder.resolve(name);
    }

    @AfterEach
    void endLeftovers() {
        started.forEach(Process::destroyForcibly);
    }

    private Run run(Path program, String... args) throws IOException {
        Path folder = Files.createTempDirectory(scratch, "run");
        Path temporary = Files.createDirectory(folder.resolve("tmp"));
        var builder = new ProcessBuilder(Stream.concat(Stream.of(program.toString()), Stream.of(args))
                        .toList())
                .directory(temporary.toFile())
                .redirectOutput(folder.resolve("out").toFile())
                .redirectError(folder.resolve("err").toFile());
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().put("JAVA_OPTS", "-Djava.io.tmpdir=" + temporary);
        builder.environment().remove("JAVA_TOOL_OPTIONS");
        Process process = builder.start();
        started.add(process);
        return new Run(process, folder.resolve("out"), folder.resolve("err"), temporary);
    }

    private Run tsadc(String... args) throws IOException {
        return run(home.resolve("bin/tsadc"), args);
    }

    @Test
    void holdsThePackageAndWorksThroughALink() throws Exception {
        String version = System.getProperty("tsadc.version");
        assertThat(Stream.of("tsadc_" + version + ".dp", "LICENSE", "docs/development/dev-host.md")
                        .map(home::resolve))
                .allMatch(Files::isRegularFile);
        assertThat(home.resolve("share/bash-completion/completions/tsadc"))
                .content()
                .contains("--view-port");
        Run linked = run(Files.createSymbolicLink(scratch.resolve("link"), home.resolve("bin/tsadc")), "--version");
        assertThat(linked.status()).isZero();
        assertThat(linked.out()).isEqualTo("tsadc " + version + "\n");
    }

    @Test
    void theVendorsCommandRunsUnderItsOwnName() throws Exception {
        Run list = run(home.resolve("bin/tsadc1624ctl"), "--sim", "-e");
        assertThat(list.status()).isZero();
        assertThat(list.out()).contains("Board 0: TSADC24", "Board 1: TSADC16");
        Run wrong = run(home.resolve("bin/tsadc1624ctl"), "--sim", "--nonsense");
        assertThat(wrong.status()).isNotZero();
        assertThat(wrong.err()).hasLineCount(1).startsWith("tsadc1624ctl: ");
        assertThat(home.resolve("share/bash-completion/completions/tsadc1624ctl"))
                .content()
                .contains("--volts");
    }

    @Test
    void theDemoPrintsBothBoardsAndEndsCleanlyOnASignal() throws Exception {
        Run demo = tsadc("demo", "--port", "0");
        await().atMost(PATIENCE)
                .untilAsserted(() -> assertThat(demo.out())
                        .containsPattern("mains .*\\d\\.\\d+ +\\S+ +\\S+")
                        .containsPattern("pump .*\\d\\.\\d+ +\\S+ +\\S+"));
        String address = demo.out().replaceFirst("(?s).*Live view: (\\S+).*", "$1");
        try (InputStream page = URI.create(address).toURL().openStream()) {
            assertThat(page).asString(UTF_8).contains("<html");
        }
        demo.process().destroy();
        assertThat(demo.status()).isEqualTo(128 + 15);
        assertThat(demo.err()).doesNotContain("WARN", "ERROR", "Exception");
        assertThat(demo.temporary()).isEmptyDirectory();
    }

    @Test
    void theDemoTakesAnotherBrokerEncodingAndSnapshot() throws Exception {
        Path snapshot = Files.write(
                scratch.resolve("my job.xml"),
                Snapshot.write(List.of(
                        new ComponentConfig("org.eclipse.kura.clock.ClockService", Map.of()),
                        new ComponentConfig(
                                "io.tsadc.Simulator", Map.of("enabled", true, "signals", "1:0 dc volts=-1.25")),
                        ComponentConfig.ofFactory(
                                "io.tsadc.Capture",
                                "level",
                                Map.of(
                                        "board",
                                        1,
                                        "channels",
                                        "0",
                                        "range",
                                        "55S",
                                        "samples",
                                        10,
                                        "interval.ms",
                                        100,
                                        "CloudPublisher.target",
                                        "(kura.service.pid=tsadc-publisher)")))));
        try (Broker broker = Broker.start(0)) {
            Map<String, byte[]> latest = new ConcurrentHashMap<>();
            broker.listen(latest::put);
            Run demo = tsadc(
                    "demo",
                    "--broker",
                    broker.url(),
                    "--encoding",
                    "protobuf",
                    "--config",
                    snapshot.toString(),
                    "--view-port",
                    "0",
                    "--duration",
                    "3");
            assertThat(demo.status()).isZero();
            assertThat(demo.err()).contains("Skipped the settings for org.eclipse.kura.clock.ClockService");
            assertThat(demo.out()).doesNotContain("Live view");
            assertThat(latest.keySet()).allMatch(topic -> topic.startsWith("demo/gateway/TSADC/level/"));
            Payload summary = Encoding.PROTOBUF.decode(latest.get("demo/gateway/TSADC/level/summary"));
            assertThat((Double) summary.metrics().get("ch0.mean")).isBetween(-1.251, -1.249);
        }
    }

    @Test
    void theDemoSaysInOneLineWhyItCannotStart() throws Exception {
        try (var taken = new Socket()) {
            taken.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
            String port = Integer.toString(taken.getLocalPort());
            assertRefused(tsadc("demo", "--port", port), "127.0.0.1:" + port, "--port");
            assertRefused(tsadc("demo", "--broker", "tcp://127.0.0.1:" + port), "cannot connect to the broker");
            assertRefused(tsadc("demo", "--port", port, "--broker", "tcp://127.0.0.1:" + port), "not both");
            assertRefused(tsadc("demo", "--port", "0", "--config", "missing.xml"), "missing.xml: no such file");
            assertRefused(tsadc("demo", "--port", "65536"), "0 to 65535");
        }
    }

    private static void assertRefused(Run run, String... words) throws Exception {
        assertThat(run.status()).isBetween(1, 2);
        assertThat(run.err()).hasLineCount(1).startsWith("tsadc demo: ").contains(words);
        assertThat(run.out()).isEmpty();
        assertThat(run.temporary()).isEmptyDirectory();
    }
}
