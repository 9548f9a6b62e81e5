package io.tsadc.benchmarks.stream;

import io.tsadc.benchmarks.Benchmark;
import io.tsadc.benchmarks.Report;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * {@code stream [SECONDS [CYCLE_NANOS]]}: runs {@link Legs} in a JVM set up as Kura's is. The two main legs take 20 s
 * each unless told otherwise, and a bus cycle takes 1 us.
 */
public final class StreamBenchmark implements Benchmark {
    @Override
    public void run(List<String> arguments, Report report) throws IOException, InterruptedException {
        if (!String.join(" ", arguments).matches("([1-9]\\d{0,2}( \\d{1,5})?)?")) {
            throw new IllegalArgumentException(arguments
                    + ": give the seconds of a leg (1 to 999), then the nanoseconds of a bus cycle (0 to 99999)");
        }
        Path root = Path.of(System.getProperty("tsadc.root"));
        Path model = root.resolve("bundles/hardware/target/model/libtsadc-model.so");
        if (Files.notExists(model)) {
            throw new IOException(model + " is missing: install a C compiler, and build again");
        }
        Path scratch = Files.createDirectories(root.resolve("tools/benchmarks/target/stream"));
        Path floor = scratch.resolve("floor");
        Path source = root.resolve("tools/benchmarks/src/main/c/floor.c");
        awaitSuccess(start("cc", "-O2", "-Wall", "-Wextra", "-Werror", "-o", floor.toString(), source.toString()));

        Process legs = start(
                "env",
                "TSADC_MODEL_STRICT=1",
                "TSADC_MODEL_CYCLE_NANOS=" + (arguments.size() < 2 ? "1000" : arguments.get(1)),
                System.getProperty("java.home") + "/bin/java",
                "-Xms512m",
                "-Xmx512m",
                "-XX:+UseSerialGC",
                "-D" + ModelBus.LIBRARY_PROPERTY + "=" + model,
                "-cp",
                System.getProperty("java.class.path"),
                Legs.class.getName(),
                scratch.toString(),
                arguments.isEmpty() ? "20" : arguments.get(0));
        try (BufferedReader output = legs.inputReader(StandardCharsets.UTF_8)) {
            output.lines().map(line -> line.split("=", 2)).forEach(pair -> report.add(pair[0], pair[1]));
        }
        awaitSuccess(legs);
    }

    static Process start(String... command) throws IOException {
        return new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
    }

    static void awaitSuccess(Process process) throws IOException, InterruptedException {
        if (process.waitFor() != 0) {
            throw new IOException("a step ended with status " + process.exitValue() + ": see its messages above");
        }
    }
}
