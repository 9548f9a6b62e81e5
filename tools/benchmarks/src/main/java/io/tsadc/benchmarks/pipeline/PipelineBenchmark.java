package io.tsadc.benchmarks.pipeline;

import io.tsadc.benchmarks.Benchmark;
import io.tsadc.benchmarks.Report;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Times {@link Pipeline} and SciPy by turns, so that a busy spell hits both, and reports the median of each. */
public final class PipelineBenchmark implements Benchmark {
    private static final int ROUNDS = 5;
    private static final int SECONDS = 3;
    private static final double TOLERANCE = 1e-5;
    // The harmonics are so far below the peak that single precision leaves them fewer digits.
    private static final double DISTORTION_TOLERANCE = 1e-3;
    private static final List<String> VALUES =
            List.of("min", "max", "mean", "rms", "crest", "kurtosis", "peak.hz", "peak.amplitude", "thd.percent");

    @Override
    public void run(List<String> arguments, Report report) throws RunnerException, InterruptedException {
        List<Double> ours = new ArrayList<>();
        List<Double> theirs = new ArrayList<>();
        double bytesPerSample = 0;
        Map<String, String> peer = Map.of();
        for (int round = 1; round <= ROUNDS; round++) {
            peer = runPeer();
            requireSameResults(peer);
            theirs.add(number(peer, "samples.per.s"));
            RunResult result = runJmh();
            ours.add(result.getPrimaryResult().getScore());
            double allocated = Objects.requireNonNull(
                            result.getSecondaryResults().get("gc.alloc.rate.norm"))
                    .getScore();
            bytesPerSample = Math.max(bytesPerSample, allocated);
            System.out.printf(
                    "Round %d of %d: pipeline %.1f, SciPy %.1f million samples a second%n",
                    round, ROUNDS, ours.get(round - 1) / 1e6, theirs.get(round - 1) / 1e6);
        }
        report.add("scipy.version", peer.getOrDefault("version", ""));
        report.add("pipeline.samples.per.s", Math.round(median(ours)));
        report.add("peer.samples.per.s", Math.round(median(theirs)));
        report.add("pipeline.to.peer.ratio", median(ours) / median(theirs), 2);
        report.add("allocated.bytes.per.sample", bytesPerSample, 6);
    }

    private static Map<String, String> runPeer() throws InterruptedException {
        try {
            return ScipyPeer.run(SECONDS);
        } catch (IOException e) {
            throw new IllegalStateException("this benchmark needs python3 with SciPy (Debian: python3-scipy)", e);
        }
    }

    private static RunResult runJmh() throws RunnerException {
        return new Runner(new OptionsBuilder()
                        .include(Pipeline.class.getName() + ".summarise")
                        .forks(1)
                        .threads(1)
                        .warmupIterations(SECONDS)
                        .warmupTime(TimeValue.seconds(1))
                        .measurementIterations(SECONDS)
                        .measurementTime(TimeValue.seconds(1))
                        .addProfiler(GCProfiler.class)
                        .shouldFailOnError(true)
                        .verbosity(VerboseMode.SILENT)
                        .build())
                .runSingle();
    }

    // Speeds can be compared only if both sides did the work.
    private static void requireSameResults(Map<String, String> peer) {
        Pipeline pipeline = new Pipeline();
        List<String> names = pipeline.metricNames();
        double[] values = pipeline.summarise();
        for (int channel = 0; channel < Pipeline.CHANNELS; channel++) {
            for (String value : VALUES) {
                String name = "ch" + channel + "." + value;
                double ours = values[names.indexOf(name)];
                double tolerance = value.equals("thd.percent") ? DISTORTION_TOLERANCE : TOLERANCE;
                if (!(Math.abs(ours - number(peer, name)) <= tolerance * Math.abs(ours))) {
                    throw new IllegalStateException(name + " is " + ours + " but SciPy gives " + peer.get(name));
                }
            }
        }
    }

    private static double number(Map<String, String> figures, String key) {
        return Double.parseDouble(Objects.requireNonNull(figures.get(key), key));
    }

    private static double median(List<Double> values) {
        return values.stream().sorted().toList().get(values.size() / 2);
    }
}
