package io.tsadc.benchmarks.gateway;

import io.tsadc.benchmarks.Benchmark;
import io.tsadc.benchmarks.Report;
import io.tsadc.devhost.Broker;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/**
 * Runs the built package on one core, with the broker and the subscriber outside it. Arguments choose among {@code
 * native} and {@code arm}, and among the scenarios; by default all are run.
 */
public final class GatewayBenchmark implements Benchmark {
    private static final List<String> PLATFORMS = List.of("native", "arm");
    private static final int HEADLINE_SECONDS = 30;
    private static final int OTHER_SECONDS = 10;

    private final Subscriber subscriber = new Subscriber();
    private final int gatewayCore = Runtime.getRuntime().availableProcessors() - 1;

    @Override
    public void run(List<String> arguments, Report report) throws IOException, InterruptedException {
        List<String> scenarios =
                Arrays.stream(Scenario.values()).map(Scenario::label).toList();
        for (String argument : arguments) {
            if (!PLATFORMS.contains(argument) && !scenarios.contains(argument)) {
                throw new IllegalArgumentException(
                        "\"" + argument + "\" is none of " + PLATFORMS + " and " + scenarios);
            }
        }
        System.setProperty("org.slf4j.simpleLogger.defaultLogLevel", "off");
        Platform.output(List.of(
                "taskset",
                "-a",
                "-p",
                "-c",
                "0",
                String.valueOf(ProcessHandle.current().pid())));
        // A 32-bit program under qemu cannot list a folder on ext4, but can on tmpfs.
        Path scratch = Files.createTempDirectory(Path.of("/dev/shm"), "tsadc-gateway");
        try (Broker broker = Broker.start(0)) {
            broker.listen((topic, bytes) -> subscriber.take(bytes));
            fill(scratch);
            for (String label : chosen(PLATFORMS, arguments)) {
                runOn(Platform.named(label), chosen(scenarios, arguments), broker, scratch, report);
            }
        } finally {
            Platform.output(List.of("rm", "-rf", scratch.toString()));
        }
    }

    /** Copies the package, and compiles the loop that measures the machine's stalls. */
    private static void fill(Path scratch) throws IOException, InterruptedException {
        Path root = Path.of(System.getProperty("tsadc.root"));
        try (DirectoryStream<Path> packages = Files.newDirectoryStream(root.resolve("features/target"), "*.dp")) {
            for (Path built : packages) {
                Files.copy(built, scratch.resolve(built.getFileName()), StandardCopyOption.COPY_ATTRIBUTES);
            }
        }
        Path source = root.resolve("tools/benchmarks/src/main/c/floor.c");
        Platform.output(List.of("cc", "-O2", "-o", scratch.resolve("floor").toString(), source.toString()));
    }

    private static List<String> chosen(List<String> all, List<String> arguments) {
        List<String> named = all.stream().filter(arguments::contains).toList();
        return named.isEmpty() ? all : named;
    }

    private void runOn(Platform platform, List<String> scenarios, Broker broker, Path scratch, Report report)
            throws IOException, InterruptedException {
        double modelNanos = platform.modelNanosPerWord();
        report.add(platform.label() + ".model.ns.per.word", modelNanos, 0);
        Process gateway = platform.startGateway(gatewayCore, scratch, broker.url(), deviceRoot());
        try (PrintStream commands = new PrintStream(gateway.getOutputStream(), true, StandardCharsets.UTF_8)) {
            for (String label : scenarios) {
                Scenario scenario = Scenario.valueOf(label.toUpperCase(Locale.ROOT));
                String prefix = platform.label() + (scenario == Scenario.VIBRATION ? "." : "." + label + ".");
                System.err.println("Running " + label + " on the " + platform.label() + " JVM...");
                subscriber.follow(label, gateway::isAlive);
                commands.println(scenario.name());
                subscriber.awaitRunning();
                // The first job also warms up what all jobs share.
                TimeUnit.SECONDS.sleep(platform.warmUpSeconds() / (label.equals(scenarios.get(0)) ? 1 : 3));
                measure(scenario, gateway.pid(), scratch, modelNanos, prefix, report);
                commands.println();
                report.add(
                        prefix + "heap.mb", Long.parseLong(gateway.inputReader().readLine()) / 1e6, 1);
            }
        } finally {
            if (!gateway.waitFor(30, TimeUnit.SECONDS)) {
                gateway.destroyForcibly();
            }
        }
    }

    /** Returns a root with a TS-7250-V3's two windows as empty files, for which the model has its usual boards. */
    private static Path deviceRoot() throws IOException {
        // Not in the scratch folder: whatever is under /dev counts as a real device.
        Path root = Path.of(System.getProperty("tsadc.root"), "tools/benchmarks/target/gateway-root");
        Path windows = Files.createDirectories(root.resolve("sys/bus/platform/devices/50004050.fpgaisa"));
        for (String window : List.of("io8", "ioalt16")) {
            Files.write(windows.resolve(window), new byte[0x180]);
        }
        return root;
    }

    private void measure(Scenario scenario, long pid, Path scratch, double modelNanos, String prefix, Report report)
            throws IOException, InterruptedException {
        int length = scenario == Scenario.VIBRATION || scenario == Scenario.STRICT ? HEADLINE_SECONDS : OTHER_SECONDS;
        boolean streaming = scenario.wordsPerSecond > 0;
        if (streaming) {
            subscriber.beginCounting();
        }
        long startNanos = System.nanoTime();
        Map<String, ThreadUsage> before = ThreadUsage.of(pid);
        if (scenario == Scenario.STRICT) {
            // A bare loop on the same core counts how often the machine itself stands still for too long meanwhile.
            List<String> floor = List.of(
                    "taskset",
                    "-c",
                    String.valueOf(gatewayCore),
                    scratch.resolve("floor").toString(),
                    "--stalls",
                    String.valueOf(scenario.wordsPerSecond),
                    String.valueOf(length));
            report.add(prefix + "machine.stalls", Platform.output(floor));
        } else {
            TimeUnit.SECONDS.sleep(length);
        }
        Map<String, ThreadUsage> roles = ThreadUsage.between(before, ThreadUsage.of(pid));
        double seconds = (double) (System.nanoTime() - startNanos) / 1e9;

        if (streaming) {
            Deliveries deliveries = subscriber.endCounting();
            report.add(prefix + "words.per.s", deliveries.framesPerSecond() * scenario.wordsPerFrame(), 0);
            report.add(prefix + "lost.percent", deliveries.lostPercent(), 3);
            report.add(prefix + "gaps", deliveries.gaps());
            report.add(prefix + "lost.board.frames", deliveries.lostBoardFrames());
            report.add(prefix + "lost.host.frames", deliveries.lostHostFrames());
            report.add(prefix + "lag.ms", deliveries.lagMillis(), 0);
        }
        long cpuNanos = roles.values().stream().mapToLong(ThreadUsage::cpuNanos).sum();
        report.add(prefix + "cpu.percent", (double) cpuNanos / 1e7 / seconds, 1);
        for (ThreadUsage usage : roles.values()) {
            if (scenario == Scenario.SLOW || scenario == Scenario.IDLE) {
                report.add(prefix + usage.role() + ".wakeups.per.s", (double) usage.wakeUps() / seconds, 1);
            } else {
                double nanos = (double) usage.cpuNanos() / seconds / scenario.wordsPerSecond;
                // The FIFO model runs in the drain's thread.
                report.add(
                        prefix + usage.role() + ".ns.per.word",
                        nanos - (usage.role().equals("drain") ? modelNanos : 0),
                        0);
            }
        }
    }
}
