package io.tsadc.integration.mqtt;

import static org.assertj.core.api.Assertions.assertThat;

import io.tsadc.integration.Patience;
import io.tsadc.testing.Needs;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** The installed mosquitto, on a free loopback port. */
final class Mosquitto implements AutoCloseable {
    private final int port;
    private final Process process;

    Mosquitto(Path folder) throws IOException {
        Optional<Path> program = Stream.of((System.getenv("PATH") + ":/usr/sbin").split(File.pathSeparator))
                .map(directory -> Path.of(directory, "mosquitto"))
                .filter(Files::isExecutable)
                .findFirst();
        Needs.require(program.isPresent(), "there is no mosquitto: install that package");
        try (var free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        Path settings = Files.writeString(
                folder.resolve("mosquitto.conf"), "listener " + port + " 127.0.0.1\nallow_anonymous true\n");
        Path log = folder.resolve("mosquitto.log");
        process = new ProcessBuilder(program.orElseThrow().toString(), "-c", settings.toString())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            Patience.until(
                    () -> !process.isAlive() || Files.readString(log).contains(" running"),
                    () -> "mosquitto does not start");
            assertThat(process.isAlive()).as("%s", Files.readString(log)).isTrue();
        } catch (AssertionError e) {
            close();
            throw e;
        }
    }

    String url() {
        return "tcp://127.0.0.1:" + port;
    }

    @Override
    public void close() {
        process.destroy();
        process.onExit().join();
    }
}
