package io.tsadc.benchmarks.soak;

import io.tsadc.benchmarks.Benchmark;
import io.tsadc.benchmarks.Report;
import io.tsadc.devhost.Broker;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Runs the {@link Soak}, and fails if it has a finding. An argument scales the counts, as in {@code soak 0.1}. */
public final class SoakBenchmark implements Benchmark {
    @Override
    public void run(List<String> arguments, Report report) throws IOException, InterruptedException {
        double scale = arguments.isEmpty() ? 1 : Double.parseDouble(arguments.get(0));
        Path library = Path.of(System.getProperty("tsadc.root"), "bundles/hardware/target/model/libtsadc-model.so");
        if (!Files.exists(library)) {
            throw new IOException("the soak run swaps with the hardware bundle's FIFO model, which needs a C compiler");
        }
        System.setProperty("org.slf4j.simpleLogger.defaultLogLevel", "off");
        Path scratch = Files.createTempDirectory("tsadc-soak");
        try (Broker broker = Broker.start(0);
                GatewayProcess gateway = new GatewayProcess(broker.url(), scratch, library)) {
            new Soak(broker, gateway, scratch).run(scale, report);
        } finally {
            try (Stream<Path> files = Files.walk(scratch)) {
                files.sorted(Comparator.reverseOrder())
                        .forEach(file -> file.toFile().delete());
            }
        }
    }
}
