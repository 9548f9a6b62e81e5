package io.tsadc.benchmarks.gateway;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * A JVM to run the gateway on, with the FIFO model that is built for it.
 *
 * @param emulator the words that go before each of its programs
 * @param modelSuffix what the names of the model's files end in
 */
record Platform(String label, List<String> emulator, String java, String modelSuffix, int warmUpSeconds) {
    static final Path ROOT = Path.of(System.getProperty("tsadc.root"));
    /** The folder of today's package. */
    static final Path BUILT = ROOT.resolve("features/target");

    private static final Path MODELS = ROOT.resolve("bundles/hardware/target/model");
    private static final String BUILD =
            ROOT.resolve("bundles/hardware/src/main/c/build").toString();

    static Platform named(String label) throws IOException, InterruptedException {
        if (label.equals("native")) {
            output(List.of(BUILD));
            return new Platform(label, List.of(), System.getProperty("java.home") + "/bin/java", "", 10);
        }
        String sysroot = output(List.of(ROOT.resolve(".ci/armhf-jre").toString()));
        output(List.of(BUILD, "armhf-model"));
        return new Platform(
                label,
                List.of("qemu-arm", "-L", sysroot),
                sysroot + "/usr/lib/jvm/java-17-openjdk-armhf/bin/java",
                "-armhf",
                40);
    }

    /** Runs a program to its end, and returns what it printed. */
    static String output(List<String> command) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (process.waitFor() != 0) {
            throw new IOException(String.join(" ", command) + " ended with status " + process.exitValue());
        }
        return printed.strip();
    }

    double modelNanosPerWord() throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(emulator);
        command.add(MODELS.resolve("model-cost" + modelSuffix).toString());
        return Double.parseDouble(output(command));
    }

    /** Starts a {@link GatewayHost} on one core, with the package in the scratch folder. */
    Process startGateway(int core, Path scratch, String brokerUrl, Path deviceRoot) throws IOException {
        List<String> command = new ArrayList<>(List.of("taskset", "-c", String.valueOf(core)));
        command.addAll(emulator);
        command.addAll(List.of(
                java,
                "-Xmx64m",
                "-XX:+UseSerialGC",
                "-XX:-UsePerfData",
                "-Djdk.lang.Process.launchMechanism=FORK",
                "-Dorg.slf4j.simpleLogger.defaultLogLevel=error",
                "-Djava.io.tmpdir=" + scratch,
                "-Djna.tmpdir=" + scratch,
                "-Dtsadc.home=" + scratch,
                "-Dtsadc.native.library=" + MODELS.resolve("libtsadc-model" + modelSuffix + ".so"),
                "-cp",
                System.getProperty("java.class.path"),
                GatewayHost.class.getName(),
                brokerUrl,
                deviceRoot.toString()));
        return new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
    }
}
