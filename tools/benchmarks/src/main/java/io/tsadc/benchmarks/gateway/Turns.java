package io.tsadc.benchmarks.gateway;

import io.tsadc.benchmarks.Report;
import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** Compares the CPU time of two jobs. The machine's speed wanders, so they take short turns, and the median counts. */
final class Turns {
    private static final int TURNS = 9;
    private static final int SETTLING_SECONDS = 2;
    private static final int TURN_SECONDS = 5;

    private double mostLostPercent;

    /** A job on a gateway. */
    record Side(MeasuredGateway gateway, Scenario scenario) {}

    private Turns() {}

    /** Reports the ratio of one side's time to the other's, whose name goes into the keys. */
    static void compare(Side one, Side other, String prefix, String otherName, Report report)
            throws IOException, InterruptedException {
        Turns turns = new Turns();
        double[] ones = new double[TURNS];
        double[] others = new double[TURNS];
        double[] ratios = new double[TURNS];
        for (int turn = 0; turn < TURNS; turn++) {
            ones[turn] = turns.cpuPercent(one.gateway(), one.scenario());
            others[turn] = turns.cpuPercent(other.gateway(), other.scenario());
            ratios[turn] = ones[turn] / others[turn];
            System.err.printf(
                    "Turn %d of %d: %.1f %%, %s %.1f %%%n", turn + 1, TURNS, ones[turn], otherName, others[turn]);
        }
        report.add(prefix + "turns.cpu.percent", median(ones), 1);
        report.add(prefix + "turns." + otherName + ".cpu.percent", median(others), 1);
        // A gateway that loses samples does less work, so the ratio holds only if this is 0.
        report.add(prefix + "turns.most.lost.percent", turns.mostLostPercent, 3);
        report.add(prefix + "to." + otherName + ".ratio", median(ratios), 2);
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
