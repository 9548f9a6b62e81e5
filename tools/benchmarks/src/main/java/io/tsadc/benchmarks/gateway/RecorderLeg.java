package io.tsadc.benchmarks.gateway;

import io.tsadc.benchmarks.Report;
import java.io.IOException;
import java.util.concurrent.TimeUnit;

/** What stalls cost a meter beyond the board's own loss, and what a history costs a job that has no cause. */
final class RecorderLeg {
    private static final int STALLS = 6;
    private static final int STALL_MS = 300;
    private static final int STALL_EVERY_MS = 5000;

    private RecorderLeg() {}

    static void run(int core, Report report) throws IOException, InterruptedException {
        stall(core, report);
        compare(core, report);
    }

    static void stall(int core, Report report) throws IOException, InterruptedException {
        System.err.println("Running the meter with stalls on the native JVM...");
        try (MeasuredGateway gateway = new MeasuredGateway(Platform.named("native"), core, Platform.BUILT)) {
            // Opening the bus sets the model's timing back, so that must be over first.
            gateway.start(Scenario.METER, 1);
            gateway.stop();
            gateway.start(Scenario.STALLED, 3);
            gateway.stalls.clear();
            for (int stall = 0; stall < STALLS; stall++) {
                TimeUnit.MILLISECONDS.sleep((STALL_EVERY_MS - STALL_MS) / 2);
                gateway.stall(STALL_MS);
                TimeUnit.MILLISECONDS.sleep((STALL_EVERY_MS - STALL_MS) / 2);
            }
            gateway.stalls.report(Scenario.STALLED.prefix("native"), report);
            gateway.stop();
        }
    }

    private static void compare(int core, Report report) throws IOException, InterruptedException {
        System.err.println("Running the meter with and without records by turns on the arm JVM...");
        Platform arm = Platform.named("arm");
        try (MeasuredGateway gateway = new MeasuredGateway(arm, core, Platform.BUILT)) {
            gateway.start(Scenario.RECORDING, arm.warmUpSeconds());
            gateway.stop();
            Turns.compare(
                    new Turns.Side(gateway, Scenario.RECORDING),
                    new Turns.Side(gateway, Scenario.METER),
                    Scenario.RECORDING.prefix("arm"),
                    "meter",
                    report);
        }
    }
}
