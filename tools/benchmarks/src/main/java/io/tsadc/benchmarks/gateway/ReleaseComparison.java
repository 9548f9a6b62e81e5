package io.tsadc.benchmarks.gateway;

import io.tsadc.benchmarks.Report;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** The CPU time of today's package over that of release 1.1, on the emulated ARM core. */
final class ReleaseComparison {
    private static final Path RELEASE = Platform.ROOT.resolve("target/releases/tsadc-1.1.0");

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
                Turns.compare(
                        new Turns.Side(today, scenario),
                        new Turns.Side(release, scenario),
                        scenario.prefix("arm"),
                        "release",
                        report);
            }
        }
    }
}
