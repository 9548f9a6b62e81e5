package io.tsadc.benchmarks;

import io.tsadc.benchmarks.gateway.GatewayBenchmark;
import io.tsadc.benchmarks.growth.GrowthBenchmark;
import io.tsadc.benchmarks.pipeline.PipelineBenchmark;
import io.tsadc.benchmarks.soak.SoakBenchmark;
import io.tsadc.benchmarks.stream.StreamBenchmark;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Runs the benchmark that the first argument names. */
public final class Benchmarks {
    private Benchmarks() {}

    private static Map<String, Benchmark> byName() {
        Map<String, Benchmark> benchmarks = new TreeMap<>();
        benchmarks.put("gateway", new GatewayBenchmark());
        benchmarks.put("growth", new GrowthBenchmark());
        benchmarks.put("pipeline", new PipelineBenchmark());
        benchmarks.put("soak", new SoakBenchmark());
        benchmarks.put("stream", new StreamBenchmark());
        return benchmarks;
    }

    public static void main(String[] args) throws Exception {
        Map<String, Benchmark> benchmarks = byName();
        Benchmark benchmark = args.length == 0 ? null : benchmarks.get(args[0]);
        if (benchmark == null) {
            System.err.println((args.length == 0 ? "Name a benchmark" : "There is no benchmark \"" + args[0] + "\"")
                    + "; choose from: " + String.join(", ", benchmarks.keySet()));
            System.exit(2);
            return;
        }
        Report report = new Report();
        try {
            benchmark.run(List.of(args).subList(1, args.length), report);
        } finally {
            report.print();
        }
    }
}
