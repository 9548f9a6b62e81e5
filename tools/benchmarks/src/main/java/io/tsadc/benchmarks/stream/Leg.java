package io.tsadc.benchmarks.stream;

import com.sun.management.ThreadMXBean;
import io.tsadc.acquisition.Engine;
import io.tsadc.acquisition.Frames;
import io.tsadc.acquisition.Request;
import io.tsadc.acquisition.Stream;
import io.tsadc.hal.BoardModel;
import io.tsadc.hal.ErrorCode;
import io.tsadc.hal.Range;
import io.tsadc.hal.TsadcException;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;

/** One measurement: the first pair or quad of some boards, streamed through the engine to a consumer thread each. */
record Leg(boolean nativeDrain, BoardModel model, int boards, int wordsPerSecond) {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private static final Duration PATIENCE = Duration.ofSeconds(1);
    private static final long WARM_UP_MS = 1000;

    /** The allocation is that of the drain's, the engine's and the consumers' threads. */
    record Result(
            String drain,
            Auditor.Tally tally,
            double floorLostPercent,
            double calmPercent,
            double calmLostPercent,
            double drainCpuPercent,
            double readsPerWord,
            double allocatedBytesPerSample,
            double allocatedBytesPerSecond,
            double cycleNanos) {
        /** Returns true if the drain lost at most 0.1 % more than the machine's own stalls would cost any drain. */
        boolean holds() {
            return tally.lostPercent() <= floorLostPercent + 0.1;
        }

        /** Returns true if the machine was calm for most of the time, and the drain lost at most 0.1 % then. */
        boolean holdsWhenCalm() {
            return calmPercent >= 50 && calmLostPercent <= 0.1;
        }
    }

    private record Meters(long nanos, long reads, long words, long drainCpuNanos, long allocatedBytes) {
        static Meters of(ModelBus bus) {
            long cpuNanos = 0;
            long bytes = 0;
            for (Thread thread : Thread.getAllStackTraces().keySet()) {
                if (thread.getName().startsWith("tsadc-")) {
                    bytes += THREADS.getThreadAllocatedBytes(thread.getId());
                }
                if (thread.getName().equals("tsadc-drain")) {
                    cpuNanos += THREADS.getThreadCpuTime(thread.getId());
                }
            }
            return new Meters(System.nanoTime(), bus.reads(), bus.wordsRead(), cpuNanos, bytes);
        }
    }

    Result run(Path scratch, int seconds) throws IOException, InterruptedException {
        List<Auditor> auditors =
                IntStream.range(0, boards).mapToObj(slot -> new Auditor()).toList();
        List<CompletableFuture<?>> consumers = new ArrayList<>();
        Result result;
        try (ModelBus bus = new ModelBus(scratch, model, nativeDrain);
                Engine engine = Engine.on(bus)) {
            engine.setBusBudget(wordsPerSecond);
            for (int slot = 0; slot < boards; slot++) {
                Stream stream = engine.stream(request(slot), 0);
                Auditor auditor = auditors.get(slot);
                consumers.add(CompletableFuture.runAsync(
                        () -> consume(stream, auditor), task -> new Thread(task, "tsadc-consumer").start()));
            }
            Thread.sleep(WARM_UP_MS);
            result = measure(bus, engine.bus().orElseThrow().drain(), auditors, scratch, seconds);
        }
        consumers.forEach(CompletableFuture::join);
        return result;
    }

    private Request request(int slot) {
        int channels = model.groupSize();
        return Request.of(
                        slot,
                        IntStream.range(0, channels).boxed().toList(),
                        (double) wordsPerSecond / boards / channels)
                .withRange(model == BoardModel.ADC16 ? Range.ADC16_05S : Range.ADC24_0VS);
    }

    private static void consume(Stream stream, Auditor auditor) {
        try {
            while (true) {
                Frames frames = stream.read(PATIENCE);
                if (frames != null) {
                    auditor.accept(frames);
                }
            }
        } catch (TsadcException e) {
            if (e.code() != ErrorCode.NO_BUS) {
                throw e;
            }
        }
    }

    private Result measure(ModelBus bus, String drain, List<Auditor> auditors, Path scratch, int seconds)
            throws IOException, InterruptedException {
        Process floor = startFloor(scratch, seconds, drain);
        auditors.forEach(Auditor::endWarmUp);
        Meters before = Meters.of(bus);
        List<String> floorLines =
                floor.inputReader(StandardCharsets.UTF_8).lines().toList();
        Meters after = Meters.of(bus);
        Auditor.Tally tally = auditors.stream()
                .map(Auditor::tally)
                .reduce(Auditor.Tally::plus)
                .orElseThrow();
        List<Auditor.Loss> losses =
                auditors.stream().flatMap(auditor -> auditor.losses().stream()).toList();
        StreamBenchmark.awaitSuccess(floor);

        CalmTime calm = new CalmTime(
                seconds,
                floorLines.subList(0, floorLines.size() - 1).stream()
                        .map(line -> line.split(" ", 2))
                        .map(times -> new CalmTime.Stall(Long.parseLong(times[0]), Long.parseLong(times[1])))
                        .toList());
        double nanos = (double) (after.nanos - before.nanos);
        double bytes = (double) (after.allocatedBytes - before.allocatedBytes);
        return new Result(
                drain,
                tally,
                Double.parseDouble(floorLines.get(floorLines.size() - 1)),
                calm.percent(),
                calm.lostPercent(losses, (double) wordsPerSecond / model.groupSize()),
                100 * (double) (after.drainCpuNanos - before.drainCpuNanos) / nanos,
                (double) (after.reads - before.reads) / (double) (after.words - before.words),
                bytes / (double) (tally.received() * model.groupSize()),
                bytes * 1e9 / nanos,
                bus.cost().cycleNanos());
    }

    private Process startFloor(Path scratch, int seconds, String drain) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                scratch.resolve("floor").toString(), String.valueOf(wordsPerSecond / boards), String.valueOf(seconds)));
        // At ordinary priority, the drain's own work on that core would count as stalls.
        if (nativeDrain && isRealTime(drain)) {
            command.add(drainThreadId());
        }
        return StreamBenchmark.start(command.toArray(String[]::new));
    }

    static boolean isRealTime(String drain) {
        return !drain.contains("without");
    }

    /** Returns the kernel's id of the thread. */
    private static String drainThreadId() throws IOException {
        try (DirectoryStream<Path> threads = Files.newDirectoryStream(Path.of("/proc/self/task"))) {
            for (Path thread : threads) {
                if (Files.readString(thread.resolve("comm")).strip().equals("tsadc-drain")) {
                    return thread.getFileName().toString();
                }
            }
        }
        throw new IOException("there is no drain thread");
    }
}
