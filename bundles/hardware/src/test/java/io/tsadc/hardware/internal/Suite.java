package io.tsadc.hardware.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.EngineFilter;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;
import org.junit.platform.launcher.listeners.TestExecutionSummary;

/** Runs test classes of this package in a JVM of their own: sanitized, unprivileged or emulated. None may skip. */
public final class Suite {
    private Suite() {}

    public static void main(String[] simpleNames) {
        SummaryGeneratingListener listener = new SummaryGeneratingListener();
        LauncherFactory.create()
                .execute(
                        LauncherDiscoveryRequestBuilder.request()
                                .filters(EngineFilter.includeEngines("junit-jupiter"))
                                .selectors(Arrays.stream(simpleNames)
                                        .map(name -> DiscoverySelectors.selectClass(
                                                Suite.class.getPackageName() + "." + name))
                                        .toList())
                                .build(),
                        listener);
        TestExecutionSummary summary = listener.getSummary();
        summary.printFailuresTo(new PrintWriter(System.out, true), 12);
        long passed = summary.getTestsSucceededCount();
        System.out.println(
                passed + " of " + summary.getTestsFoundCount() + " tests passed on " + System.getProperty("os.arch"));
        System.exit(
                passed > 0
                                && passed == summary.getTestsFoundCount()
                                && summary.getFailures().isEmpty()
                        ? 0
                        : 1);
    }

    /** Runs a test class under a wrapper command, on the model library of a name, and requires it to pass. */
    static void assertPasses(Class<?> tests, String modelName, Path scratch, String... wrapper) throws Exception {
        List<String> command = new ArrayList<>(List.of(wrapper));
        command.addAll(List.of(
                System.getProperty("java.home") + "/bin/java",
                "-Xmx256m",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-Dtsadc.root=" + System.getProperty("tsadc.root"),
                "-D" + FifoModel.PROPERTY + "=" + modelName,
                "-cp",
                System.getProperty("java.class.path"),
                Suite.class.getName(),
                tests.getSimpleName()));
        run(scratch, command.toArray(String[]::new));
    }

    /** Returns the output of a command, which must succeed. */
    static String run(Path scratch, String... command) throws Exception {
        Path output = Files.createTempFile(scratch, "output", ".txt");
        Process process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        if (!process.waitFor(5, TimeUnit.MINUTES)) {
            process.destroyForcibly();
        }
        assertThat(process.waitFor()).as("%s", Files.readString(output)).isZero();
        return Files.readString(output).strip();
    }
}
