package io.tsadc.benchmarks.growth;

import com.sun.management.ThreadMXBean;
import io.tsadc.acquisition.Engine;
import io.tsadc.benchmarks.Benchmark;
import io.tsadc.benchmarks.Report;
import io.tsadc.benchmarks.WavFiles;
import io.tsadc.kura.gateway.Gateway;
import io.tsadc.kura.publish.Publishers;
import io.tsadc.simulator.Simulator;
import io.tsadc.simulator.VirtualClock;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.kura.cloudconnection.publisher.CloudPublisher;

/**
 * Runs a gateway on the virtual clock, and so in this thread, at a usual size and at ten times that. It reports the
 * ratios of CPU time and of allocated bytes, for which 10 means growth in step with the work.
 */
public final class GrowthBenchmark implements Benchmark {
    private static final int ROUNDS = 7;
    private static final int RATE_HZ = 10_000;
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    private final Path stateFolder = Path.of(System.getProperty("tsadc.root"), "tools/benchmarks/target/growth-state");

    /** Prepares work of a size, which is 1 or 10. */
    @FunctionalInterface
    private interface Work {
        Runnable ofSize(int size) throws IOException;
    }

    @Override
    public void run(List<String> arguments, Report report) throws IOException {
        System.setProperty("org.slf4j.simpleLogger.defaultLogLevel", "warn");
        compare(report, "samples", size -> () -> runJobs(1, 4096 * size, 10, ""));
        compare(report, "windows", size -> () -> runJobs(1, 4096, 10 * size, ""));
        compare(report, "jobs", size -> () -> runJobs(6 * size, 4096, 10, ""));
        compare(report, "alarms", size -> {
            String rules = IntStream.range(0, 25 * size)
                    .mapToObj(i -> "a" + i + ": ch0.rms > " + (i + 9))
                    .collect(Collectors.joining("\n"));
            return () -> runJobs(1, 16, 500, rules);
        });
        compare(report, "wav", size -> {
            Path file = silence(400_000 * size);
            return () -> Simulator.builder()
                    .build()
                    .setSignals("1:0 wav file=\"" + file + "\"")
                    .close();
        });
    }

    private static void compare(Report report, String name, Work work) throws IOException {
        List<Runnable> sizes = List.of(work.ofSize(1), work.ofSize(10));
        long[] nanos = {Long.MAX_VALUE, Long.MAX_VALUE};
        long[] bytes = new long[2];
        for (int round = 0; round < ROUNDS * 2; round++) {
            long startNanos = THREADS.getCurrentThreadCpuTime();
            long startBytes = THREADS.getCurrentThreadAllocatedBytes();
            sizes.get(round % 2).run();
            nanos[round % 2] = Math.min(nanos[round % 2], THREADS.getCurrentThreadCpuTime() - startNanos);
            bytes[round % 2] = THREADS.getCurrentThreadAllocatedBytes() - startBytes;
        }
        report.add(name + ".time.ratio", (double) nanos[1] / (double) nanos[0], 1);
        report.add(name + ".memory.ratio", (double) bytes[1] / (double) bytes[0], 1);
    }

    /** Runs continuous jobs that share one board, with spectra and waveforms, for a number of windows. */
    private void runJobs(int jobs, int samples, int windows, String alarms) {
        VirtualClock clock = new VirtualClock();
        AtomicLong messages = new AtomicLong();
        Publishers publishers = new Publishers();
        publishers.bind(Publishers.Role.MAIN, countingInto(messages));
        publishers.bind(Publishers.Role.STATUSES, countingInto(new AtomicLong()));
        Simulator simulator = Simulator.builder().virtual(clock, 0).build().setSignals("0:0 ramp hz=50 offset=2");
        try (Engine engine = Engine.on(simulator);
                Gateway gateway = new Gateway(engine, clock, stateFolder)) {
            Map<String, Object> properties = Map.of(
                    "mode",
                    "continuous",
                    "rate.hz",
                    RATE_HZ,
                    "samples",
                    samples,
                    "spectrum",
                    true,
                    "waveform",
                    "always",
                    "waveform.piece.bytes",
                    1 << 20,
                    "alarms",
                    alarms);
            IntStream.range(0, jobs)
                    .forEach(job -> gateway.startJob("job" + job, publishers)
                            .orElseThrow()
                            .update(properties));
            // A summary and a waveform for each window.
            long expected = 2L * jobs * windows;
            if (!clock.runUntil(() -> messages.get() >= expected, TimeUnit.MINUTES.toNanos(5))) {
                throw new IllegalStateException("the jobs published " + messages + " of " + expected + " messages");
            }
        }
    }

    private static CloudPublisher countingInto(AtomicLong messages) {
        return (CloudPublisher) Proxy.newProxyInstance(
                CloudPublisher.class.getClassLoader(),
                new Class<?>[] {CloudPublisher.class},
                (proxy, method, args) -> switch (method.getName()) {
                    case "publish" -> {
                        messages.incrementAndGet();
                        yield null;
                    }
                    case "equals" -> proxy == args[0];
                    case "hashCode" -> System.identityHashCode(proxy);
                    default -> null;
                });
    }

    private static Path silence(int samples) throws IOException {
        Path file = Files.createTempFile("tsadc-growth", ".wav");
        file.toFile().deleteOnExit();
        WavFiles.write(file, RATE_HZ, 1, new byte[2 * samples]);
        return file;
    }
}
