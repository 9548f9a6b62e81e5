package io.tsadc.benchmarks.gateway;

import io.tsadc.devhost.Broker;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** A {@link GatewayHost} in a JVM of its own, with its own broker and subscriber. It runs one job at a time. */
final class MeasuredGateway implements AutoCloseable {
    final Stalls stalls = new Stalls();
    final Subscriber subscriber = new Subscriber(stalls::take);

    private final Path scratch;
    private final Broker broker;
    private final Process process;
    private final PrintStream commands;

    /** Starts the package that is in this folder. */
    MeasuredGateway(Platform platform, int core, Path packageFolder) throws IOException {
        // A 32-bit program under qemu cannot list a folder on ext4, but can on tmpfs.
        scratch = Files.createTempDirectory(Path.of("/dev/shm"), "tsadc-gateway");
        try (DirectoryStream<Path> packages = Files.newDirectoryStream(packageFolder, "*.dp")) {
            for (Path built : packages) {
                Files.copy(built, scratch.resolve(built.getFileName()), StandardCopyOption.COPY_ATTRIBUTES);
            }
        }
        broker = Broker.start(0);
        broker.listen((topic, bytes) -> subscriber.take(bytes));
        process = platform.startGateway(core, scratch, broker.url(), deviceRoot(packageFolder));
        commands = new PrintStream(process.getOutputStream(), true, StandardCharsets.UTF_8);
    }

    /** Returns a root with a TS-7250-V3's two windows as empty files, for which the model has its usual boards. */
    private static Path deviceRoot(Path packageFolder) throws IOException {
        // Not in the scratch folder: whatever is under /dev counts as a real device.
        Path root =
                Platform.ROOT.resolve("tools/benchmarks/target/gateway-root").resolve(packageFolder.getFileName());
        Path windows = Files.createDirectories(root.resolve("sys/bus/platform/devices/50004050.fpgaisa"));
        for (String window : List.of("io8", "ioalt16")) {
            Files.write(windows.resolve(window), new byte[0x180]);
        }
        return root;
    }

    /** Starts the job, and returns when it has run for this long. */
    void start(Scenario scenario, int warmUpSeconds) throws InterruptedException {
        subscriber.follow(scenario.label(), process::isAlive);
        commands.println(scenario.name());
        subscriber.awaitRunning();
        TimeUnit.SECONDS.sleep(warmUpSeconds);
    }

    /** Stops the whole process for a while, as a busy machine would. */
    void stall(long millis) throws IOException, InterruptedException {
        Platform.output(List.of("sh", "-c", "kill -STOP " + process.pid()));
        try {
            TimeUnit.MILLISECONDS.sleep(millis);
        } finally {
            Platform.output(List.of("sh", "-c", "kill -CONT " + process.pid()));
        }
    }

    Map<String, ThreadUsage> threads() throws IOException {
        return ThreadUsage.of(process.pid());
    }

    /** Ends the job, and returns the bytes of heap that were in use. */
    long stop() throws IOException {
        commands.println();
        return Long.parseLong(process.inputReader().readLine());
    }

    @Override
    public void close() throws IOException {
        commands.close();
        try (broker) {
            if (!process.waitFor(30, TimeUnit.SECONDS)) {
                process.destroyForcibly();
            }
            Platform.output(List.of("rm", "-rf", scratch.toString()));
        } catch (InterruptedException e) {
            process.destroyForcibly();
            Thread.currentThread().interrupt();
        }
    }
}
