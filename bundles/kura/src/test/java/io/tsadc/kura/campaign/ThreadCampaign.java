package io.tsadc.kura.campaign;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tsadc.acquisition.Engine;
import io.tsadc.hal.Board;
import io.tsadc.hal.time.Clock;
import io.tsadc.kura.FakePublisher;
import io.tsadc.kura.Ledger;
import io.tsadc.kura.gateway.Gateway;
import io.tsadc.kura.job.Job;
import io.tsadc.kura.publish.Publishers;
import io.tsadc.kura.run.CaptureRequest;
import io.tsadc.simulator.Simulator;
import io.tsadc.simulator.Timing;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Swaps, updates and requests from three threads, and then a full heap, against a gateway on real threads. It is a
 * program, since it needs a small heap of its own, and it ends with an exception if anything is wrong.
 */
final class ThreadCampaign {
    private static final List<String> JOBS = List.of("a", "b", "c", "d");
    private static final List<String> MODES = List.of("continuous", "interval", "continuous", "continuous");
    private static final long STRIKE_NANOS = 3_000_000_000L;
    private static final long FULL_HEAP_NANOS = 1_500_000_000;
    private static final long PATIENCE_NANOS = 90_000_000_000L;

    private final Clock clock = Clock.system();
    private final Engine engine = new Engine();
    private final FakePublisher out = new FakePublisher();
    private final Gateway gateway;
    private Simulator simulator;
    private volatile Object[] ballast;

    private ThreadCampaign(Path stateFolder) {
        gateway = new Gateway(engine, clock, stateFolder);
    }

    /** Takes a seed and a state folder. */
    public static void main(String[] arguments) throws InterruptedException {
        new ThreadCampaign(Path.of(arguments[1])).run(Long.parseLong(arguments[0]));
    }

    private void run(long seed) throws InterruptedException {
        long freeBytes = engine.freeBytes();
        Publishers publishers = new Publishers();
        publishers.bind(Publishers.Role.MAIN, out);
        swap();
        JOBS.forEach(name -> update(gateway.startJob(name, publishers).orElseThrow(), 100));
        awaitSummaries();

        List<Thread> strikers = List.of(
                striker(seed, 300, random -> swap()),
                striker(seed + 1, 60, random -> update(anyJob(random), 50 + random.nextInt(100))),
                striker(seed + 2, 20, random -> {
                    anyJob(random).request(CaptureRequest.WITH_WAVEFORM);
                    anyJob(random).report();
                }));
        for (Thread striker : strikers) {
            striker.join();
        }
        awaitSummaries();
        fillHeap();
        awaitSummaries();

        gateway.close();
        engine.close();
        await(
                "all threads to end",
                () -> Thread.getAllStackTraces().keySet().stream()
                        .noneMatch(thread -> thread.getName().startsWith("tsadc-")));
        assertThat(engine.freeBytes()).isEqualTo(freeBytes);
        assertThat(Ledger.findings(out.received)).isEmpty();
        JOBS.forEach(this::checkValues);
    }

    private Thread striker(long seed, int longestPauseMs, Consumer<Random> strike) {
        Thread thread = new Thread(() -> {
            Random random = new Random(seed);
            for (long startNanos = clock.nanos(); clock.nanos() - startNanos < STRIKE_NANOS; ) {
                clock.sleepNanos(random.nextInt(longestPauseMs * 1_000_000));
                strike.accept(random);
            }
        });
        thread.setUncaughtExceptionHandler((same, failure) -> {
            failure.printStackTrace();
            System.exit(1);
        });
        thread.start();
        return thread;
    }

    private Job anyJob(Random random) {
        return gateway.jobs().get(random.nextInt(JOBS.size()));
    }

    private void swap() {
        Simulator old = simulator;
        simulator = Simulator.builder()
                .boards("ADC24,ADC16,ADC16,ADC24")
                .timing(Timing.STRICT)
                .build();
        IntStream.range(0, Board.SLOTS).forEach(board -> simulator.setSignals(board + ":1 dc volts=" + (board + 1)));
        engine.addBus(simulator);
        if (old != null) {
            engine.removeBus(old);
            old.close();
        }
    }

    private void update(Job job, int samples) {
        int board = JOBS.indexOf(job.name());
        job.update(Map.of(
                "board",
                board,
                "channels",
                1,
                "mode",
                MODES.get(board),
                "interval.ms",
                200,
                "samples",
                samples,
                "scan.hz",
                board == 2 ? 2000 : 0,
                "rate.hz",
                500,
                "alarms",
                "ch1.mean > 0.5; lost.host > 0"));
    }

    /** Takes every byte as soon as it is free, so that all other threads' allocations fail. */
    private void fillHeap() {
        int size = 1 << 18;
        for (long startNanos = clock.nanos(); clock.nanos() - startNanos < FULL_HEAP_NANOS || size > 1; ) {
            try {
                Object[] more = new Object[size];
                more[0] = ballast;
                ballast = more;
            } catch (OutOfMemoryError full) {
                startNanos = size > 1 ? clock.nanos() : startNanos;
                size = size > 1 ? size / 8 : 1;
            }
        }
        ballast = null;
    }

    private void awaitSummaries() {
        long sinceMicros = clock.epochMicros();
        await("a new summary of each job", () -> {
            synchronized (out) {
                return JOBS.stream()
                        .allMatch(job -> out.summaries(job).stream()
                                .anyMatch(summary -> summary.window().startUs() > sinceMicros));
            }
        });
    }

    private void await(String what, BooleanSupplier condition) {
        for (long startNanos = clock.nanos(); !condition.getAsBoolean(); clock.sleepNanos(50_000_000)) {
            assertThat(clock.nanos() - startNanos)
                    .as(
                            "waiting for %s; the jobs are %s",
                            what, gateway.jobs().stream().map(Job::report).toList())
                    .isLessThan(PATIENCE_NANOS);
        }
    }

    private void checkValues(String job) {
        assertThat(out.summaries(job))
                .allSatisfy(
                        summary -> assertThat(summary.channels().get(0).values().get("mean"))
                                .isCloseTo(summary.window().board() + 1, within(0.002)));
        assertThat(out.statuses(job)).noneMatch(status -> status.detail().contains("unexpected"));
    }
}
