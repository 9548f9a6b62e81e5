package io.tsadc.benchmarks.gateway;

import io.tsadc.benchmarks.Report;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/**
 * The CPU time of today's package over that of release 1.1, on the emulated ARM core. The machine's speed wanders, so
 * both stay up and take short turns at the same job, and the median of the turns' ratios counts.
 */
final class ReleaseComparison {
    private static final Path RELEASE = Platform.ROOT.resolve("target/releases/tsadc-1.1.0");
    private static final int TURNS = 9;
    private static final int SETTLING_SECONDS = 2;
    private static final int TURN_SECONDS = 5;

    private double mostLostPercent;

    private ReleaseComparison() {}

    static void run(List<Scenario> scenarios, int core, Report report) throws IOException, InterruptedException {
        Platform.output(List.of(Platform.ROOT.resolve(".ci/build-release").toString()));
        Platform arm = Platform.named("arm");
        try (MeasuredGateway today = new MeasuredGateway(arm, core, Platform.BUILT);
                MeasuredGateway release = new MeasuredGateway(arm, core, RELEASE)) {
            for (Scenario scenario : scenarios) {
                System.err.println("Running " + scenario.label() + " by turns with release 1.1 on the arm JVM...");
                for (MeasuredGateway gateway : List.of(today, release)) {
                    gateway.start(scenario, arm.warmUpSeconds());
                    gateway.stop();
                }
                new ReleaseComparison().compare(scenario, today, release, report);
            }
        }
    }

    private void compare(Scenario scenario, MeasuredGateway today, MeasuredGateway release, Report report)
            throws IOException, InterruptedException {
        double[] now = new double[TURNS];
        double[] then = new double[TURNS];
        double[] ratios = new double[TURNS];
        for (int turn = 0; turn < TURNS; turn++) {
            now[turn] = cpuPercent(today, scenario);
            then[turn] = cpuPercent(release, scenario);
            ratios[turn] = now[turn] / then[turn];
            System.err.printf(
                    "Turn %d of %d: today %.1f %%, release 1.1 %.1f %%%n", turn + 1, TURNS, now[turn], then[turn]);
        }
        String prefix = scenario.prefix("arm");
        report.add(prefix + "turns.cpu.percent", median(now), 1);
        report.add(prefix + "turns.release.cpu.percent", median(then), 1);
        // A gateway that loses samples does less work, so the ratio holds only if this is 0.
        report.add(prefix + "turns.most.lost.percent", mostLostPercent, 3);
        report.add(prefix + "to.release.ratio", median(ratios), 2);
    }

    private double cpuPercent(MeasuredGateway gateway, Scenario scenario) throws IOException, InterruptedException {
        gateway.start(scenario, SETTLING_SECONDS);
        if (scenario.isStreaming()) {
            gateway.subscriber.beginCounting();
        }
        long startNanos = System.nanoTime();
        Map<String, ThreadUsage> before = gateway.threads();
        TimeUnit.SECONDS.sleep(TURN_SECONDS);
        Map<String, ThreadUsage> roles = ThreadUsage.between(before, gateway.threads());
        double percent = ThreadUsage.cpuPercent(roles, (double) (System.nanoTime() - startNanos) / 1e9);
        if (scenario.isStreaming()) {
            mostLostPercent =
                    Math.max(mostLostPercent, gateway.subscriber.endCounting().lostPercent());
        }
        gateway.stop();
        return percent;
    }

    private static double median(double[] values) {
        return Arrays.stream(values).sorted().toArray()[values.length / 2];
    }
}
