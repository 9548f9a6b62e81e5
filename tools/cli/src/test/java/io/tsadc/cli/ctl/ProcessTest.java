package io.tsadc.cli.ctl;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.tsadc.cli.Tsadc;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What needs a process of its own: pipes, signals, a small heap, and a folder in place of the devices. */
class ProcessTest {
    private static final Duration LIMIT = Duration.ofMinutes(2);

    @TempDir
    private Path folder;

    private Process process;

    private void start(String options) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin/java").toString(),
                "-Xmx16m",
                "-cp",
                System.getProperty("java.class.path"),
                Tsadc.class.getName(),
                "ctl",
                "--device-root",
                folder.toString()));
        command.addAll(List.of(options.split(" ")));
        process = new ProcessBuilder(command)
                .redirectError(folder.resolve("err").toFile())
                .start();
    }

    private int status() throws InterruptedException {
        assertThat(process.waitFor(LIMIT.toSeconds(), TimeUnit.SECONDS)).isTrue();
        return process.exitValue();
    }

    private List<String> err() throws IOException {
        return Files.readAllLines(folder.resolve("err"));
    }

    private void assertStoppedQuietly() throws IOException {
        assertThat(err().stream().filter(line -> line.startsWith("W16")))
                .endsWith("W16 0x122 0x0161", "W16 0x122 0x0160");
        assertThat(err().stream().filter(line -> !line.matches("[RW]\\d+ .*")))
                .singleElement()
                .asString()
                .startsWith("Reading");
    }

    @AfterEach
    void end() {
        process.destroyForcibly();
    }

    @Test
    void shouldStopTheBoardAndEndQuietlyWhenThePipeCloses() throws Exception {
        start("--sim -b 1 -s 0 -r 100 --continuous --trace");
        try (var data = process.inputReader(US_ASCII)) {
            assertThat(data.readLine()).isEqualTo("time_s\tch0");
        }
        assertThat(status()).isZero();
        assertStoppedQuietly();
    }

    @Test
    void shouldStopTheBoardAndCompleteTheOutputOnASignal() throws Exception {
        start("--sim -b 1 -s 0 -r 100 -n 1000000 -o json --trace");
        await().atMost(LIMIT).until(() -> process.getInputStream().available() > 0);
        process.toHandle().destroy();
        JsonObject json = JsonParser.parseReader(process.inputReader(US_ASCII)).getAsJsonObject();
        assertThat(json.getAsJsonArray("frames"))
                .isNotEmpty()
                .hasSize(json.get("samples").getAsInt());
        assertThat(status()).isEqualTo(143);
        assertStoppedQuietly();
    }

    @Test
    void shouldEndOnASignalAlthoughNobodyReads() throws Exception {
        start("--sim -b 1 -s 0-15 --continuous");
        await().atMost(LIMIT).until(() -> process.getInputStream().available() > 32_000);
        process.toHandle().destroy();
        assertThat(status()).isEqualTo(143);
    }

    @Test
    void shouldCaptureMoreThanTheHeapHolds() throws Exception {
        start("--sim --timing virtual -b 0 -s 0-3 -r 62500 -n 2500000 -o wav");
        assertThat(process.getInputStream().readAllBytes()).hasSize(20_000_044);
        assertThat(status()).isZero();
    }

    @Test
    void shouldFindABoardThroughTheHardwareBus() throws Exception {
        Path bus = Files.createDirectories(folder.resolve("sys/bus/platform/devices/50004050.fpgaisa"));
        byte[] ports = new byte[0x400];
        ports[0x140] = 0x3E;
        Files.write(bus.resolve("io8"), ports);
        Files.write(bus.resolve("ioalt16"), ports);
        start("-m 7250v3 -e --trace");
        assertThat(process.inputReader(US_ASCII).lines()).contains("Board 0: Not installed", "Board 2: TSADC16");
        assertThat(status()).isZero();
        assertThat(err()).contains("R8 0x140 0x3e");
    }

    @Test
    void shouldNeverGuessTheHost() throws Exception {
        start("-e");
        assertThat(status()).isEqualTo(2);
        assertThat(err()).singleElement().asString().contains("use -m with 7200");
    }
}
