package io.tsadc.benchmarks.gateway;

import io.tsadc.benchmarks.Benchmark;
import io.tsadc.benchmarks.Report;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/**
 * Runs the built package on one core, with the broker and the subscriber outside it. Arguments choose among {@code
 * native}, {@code arm}, the comparison with the last {@code release} and the {@code recorder}, and among the scenarios.
 * By default all are run, but the comparison only with the headline.
 */
public final class GatewayBenchmark implements Benchmark {
    private static final List<String> LEGS = List.of("native", "arm", "release", "recorder");
    private static final Path FLOOR = Platform.ROOT.resolve("tools/benchmarks/target/gateway-floor");

    private final int gatewayCore = Runtime.getRuntime().availableProcessors() - 1;

    @Override
    public void run(List<String> arguments, Report report) throws IOException, InterruptedException {
        List<Scenario> all =
                Arrays.stream(Scenario.values()).filter(Scenario::standsAlone).toList();
        List<String> labels = all.stream().map(Scenario::label).toList();
        for (String argument : arguments) {
            if (!LEGS.contains(argument) && !labels.contains(argument)) {
                throw new IllegalArgumentException("\"" + argument + "\" is none of " + LEGS + " and " + labels);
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
        Path floorSource = Platform.ROOT.resolve("tools/benchmarks/src/main/c/floor.c");
        Platform.output(List.of("cc", "-O2", "-o", FLOOR.toString(), floorSource.toString()));
        List<Scenario> named =
                all.stream().filter(each -> arguments.contains(each.label())).toList();
        for (String leg : orElse(LEGS.stream().filter(arguments::contains).toList(), LEGS)) {
            if (leg.equals("release")) {
                ReleaseComparison.run(orElse(named, List.of(Scenario.VIBRATION)), gatewayCore, report);
            } else if (leg.equals("recorder")) {
                RecorderLeg.run(gatewayCore, report);
            } else {
                runOn(Platform.named(leg), orElse(named, all), report);
            }
        }
    }

    private static <T> List<T> orElse(List<T> named, List<T> fallback) {
        return named.isEmpty() ? fallback : named;
    }

    private void runOn(Platform platform, List<Scenario> scenarios, Report report)
            throws IOException, InterruptedException {
        double modelNanos = platform.modelNanosPerWord();
        report.add(platform.label() + ".model.ns.per.word", modelNanos, 0);
        try (MeasuredGateway gateway = new MeasuredGateway(platform, gatewayCore, Platform.BUILT)) {
            for (Scenario scenario : scenarios) {
                String prefix = scenario.prefix(platform.label());
                System.err.println("Running " + scenario.label() + " on the " + platform.label() + " JVM...");
                // The first job also warms up what all jobs share.
                gateway.start(scenario, platform.warmUpSeconds() / (scenario == scenarios.get(0) ? 1 : 3));
                measure(scenario, gateway, modelNanos, prefix, report);
                report.add(prefix + "heap.mb", (double) gateway.stop() / 1e6, 1);
            }
        }
    }

    private void measure(Scenario scenario, MeasuredGateway gateway, double modelNanos, String prefix, Report report)
            throws IOException, InterruptedException {
        int length = scenario.seconds();
        if (scenario.isStreaming()) {
            gateway.subscriber.beginCounting();
        }
        long startNanos = System.nanoTime();
        Map<String, ThreadUsage> before = gateway.threads();
        if (scenario == Scenario.STRICT) {
            // A bare loop on the same core counts how often the machine itself stands still for too long meanwhile.
            List<String> floor = List.of(
                    "taskset",
                    "-c",
                    String.valueOf(gatewayCore),
                    FLOOR.toString(),
                    "--stalls",
                    String.valueOf(scenario.wordsPerSecond),
                    String.valueOf(length));
            report.add(prefix + "machine.stalls", Platform.output(floor));
        } else {
            TimeUnit.SECONDS.sleep(length);
        }
        Map<String, ThreadUsage> roles = ThreadUsage.between(before, gateway.threads());
        double seconds = (double) (System.nanoTime() - startNanos) / 1e9;

        if (scenario.isStreaming()) {
            Deliveries deliveries = gateway.subscriber.endCounting();
            report.add(prefix + "words.per.s", deliveries.framesPerSecond() * scenario.wordsPerFrame(), 0);
            report.add(prefix + "lost.percent", deliveries.lostPercent(), 3);
            report.add(prefix + "gaps", deliveries.gaps());
            report.add(prefix + "lost.board.frames", deliveries.lostBoardFrames());
            report.add(prefix + "lost.host.frames", deliveries.lostHostFrames());
            report.add(prefix + "lag.ms", deliveries.lagMillis(), 0);
        }
        report.add(prefix + "cpu.percent", ThreadUsage.cpuPercent(roles, seconds), 1);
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
