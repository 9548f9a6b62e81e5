package io.tsadc.testing;

import static org.junit.jupiter.api.Assertions.fail;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/** The installed mosquitto, on a free loopback port. */
public final class Mosquitto implements AutoCloseable {
    private static final long START_NS = TimeUnit.SECONDS.toNanos(60);
    private static final long POLL_NS = TimeUnit.MILLISECONDS.toNanos(20);

    private final int port;
    private final Process process;

    public Mosquitto(Path folder) throws IOException {
        this(folder, "");
    }

    /** Takes further lines for mosquitto.conf, whose files are looked for in the folder. */
    public Mosquitto(Path folder, String moreSettings) throws IOException {
        Optional<Path> program = Stream.of((System.getenv("PATH") + ":/usr/sbin").split(File.pathSeparator))
                .map(directory -> Path.of(directory, "mosquitto"))
                .filter(Files::isExecutable)
                .findFirst();
        Needs.require(program.isPresent(), "there is no mosquitto: install that package");
        try (var free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        // Started by root, it would become a user who cannot read the folder.
        Path settings = Files.writeString(
                folder.resolve("mosquitto.conf"),
                "user " + System.getProperty("user.name") + "\nlistener " + port + " 127.0.0.1\nallow_anonymous true\n"
                        + moreSettings);
        Path log = folder.resolve("mosquitto.log");
        process = new ProcessBuilder(program.orElseThrow().toString(), "-c", settings.toString())
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        for (long startNs = System.nanoTime(); !Files.readString(log).contains(" running"); ) {
            if (!process.isAlive() || System.nanoTime() - startNs > START_NS) {
                close();
                fail("mosquitto does not start: " + Files.readString(log));
            }
            LockSupport.parkNanos(POLL_NS);
        }
    }

    public String url() {
        return "tcp://127.0.0.1:" + port;
    }

    @Override
    public void close() {
        process.destroy();
        process.onExit().join();
    }
}
