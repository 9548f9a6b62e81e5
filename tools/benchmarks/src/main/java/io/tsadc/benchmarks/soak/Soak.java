package io.tsadc.benchmarks.soak;

import io.tsadc.benchmarks.Report;
import io.tsadc.devhost.Broker;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;

/**
 * Captures, bus swaps, reconfigurations, bus stalls and bundle updates, with broker outages among them. Each change is
 * followed to the first data after it.
 */
final class Soak {
    private static final String SIMULATOR = "io.tsadc.Simulator";
    private static final String HARDWARE = "io.tsadc.Hardware";
    private static final List<String> TIMED = List.of("timed0", "timed1", "timed2", "timed3");
    private static final List<String> STREAMS = List.of("stream0", "stream1", "stream2", "stream3");
    private static final List<String> RECONFIGURED = List.of("stream1");
    private static final String STALLS = "timing=strict|faults=stall at=0.05 for=0.03 every=0.25";
    // Each run raises this alarm once.
    private static final String RECORDS = "alarms=ch0.max > -1|record=true|record.before.ms=20|record.after.ms=50";
    // Enough to load every class and to update every bundle twice.
    private static final double WARM_UP_SCALE = 0.02;
    private static final int WARM_UP_UPDATES = 14;
    private static final int OUTAGES_A_PHASE = 2;
    private static final int OUTAGE_MS = 2000;
    /**
     * Some threads of the framework and the JDK end by themselves: the timer "SCR Component Registry" 5 s after the
     * last change of a component, and idle pool threads after a minute.
     */
    private static final int LINGER_SECONDS = 70;

    @FunctionalInterface
    private interface Change {
        void make() throws IOException, InterruptedException;
    }

    private final Broker broker;
    private final GatewayProcess gateway;
    private final Findings findings = new Findings();
    private final Audit audit = new Audit(findings, bootUs());
    private final Path scratch;
    private final RecordAudit records;
    private int outages;
    private int swaps;
    private int reconfigurations;
    private int bundleUpdates;

    Soak(Broker broker, GatewayProcess gateway, Path scratch) {
        this.broker = broker;
        this.gateway = gateway;
        this.scratch = scratch;
        this.records = new RecordAudit(GatewayProcess.stateFolder(scratch).resolve("records"), findings);
        broker.listen((topic, bytes) -> audit.take(bytes, nowUs()));
    }

    private static long nowUs() {
        return ChronoUnit.MICROS.between(Instant.EPOCH, Instant.now());
    }

    /** Returns when the monotonic clock read zero. A pause between the two readings can only make that too early. */
    private static long bootUs() {
        return LongStream.generate(() -> nowUs() - System.nanoTime() / 1000)
                .limit(100)
                .max()
                .orElseThrow();
    }

    void run(double scale, Report report) throws IOException, InterruptedException {
        gateway.set("io.tsadc.Control", "records.bytes=" + RecordAudit.QUOTA_BYTES);
        gateway.set(SIMULATOR, Wiring.simulator(scratch));
        gateway.set(HARDWARE, "device.root=" + Wiring.deviceRoot(scratch));
        phases(WARM_UP_SCALE, WARM_UP_UPDATES);
        Usage before = usage();
        delete(STREAMS);
        long warmUpCaptures = audit.captures();
        outages = 0;
        phases(scale, count(100, scale));
        Usage after = usageAfterLingering(before);
        delete(STREAMS);

        report.add("captures", audit.captures() - warmUpCaptures);
        report.add("swaps", count(1000, scale));
        report.add("reconfigurations", count(1000, scale));
        report.add("bundle.updates", count(100, scale));
        report.add("broker.outages", outages);
        long lostFrames = audit.finish(report);
        report.add("causes", audit.alarms());
        report.add("records", records.made());
        report.add("checked.record.samples", records.checkSamples());
        report.add("classes.growth", after.classes() - before.classes());
        report.add("heap.growth.mb", (after.heapBytes() - before.heapBytes()) / 1e6, 2);
        report.add("heap.used.mb", after.heapBytes() / 1e6, 1);
        for (String name : after.heldBeyond(before)) {
            boolean isThread = name.startsWith(Usage.THREAD);
            findings.add(isThread ? Findings.Type.LEAKED_THREADS : Findings.Type.LEAKED_FILES, 1, name);
        }
        findings.conclude(report);
        if (lostFrames == 0) {
            throw new IllegalStateException("the stalls caused no loss, so the accounting of losses was not tested");
        }
    }

    /** Leaves four boards streaming on the simulator. */
    private void phases(double scale, int updates) throws IOException, InterruptedException {
        captures(count(10_000, scale));
        long alarmsBefore = audit.alarms();
        long recordsBefore = records.made();
        create(STREAMS, "mode=continuous|samples=500|" + RECORDS);
        int withStalls = count(200, scale);
        int without = count(1000, scale) - withStalls;
        repeat("swaps", without, STREAMS, this::swap);
        repeat("reconfigurations", without, RECONFIGURED, this::reconfigure);

        change("stalls", STREAMS, () -> gateway.set(SIMULATOR, STALLS));
        repeat("swaps with stalls", withStalls, STREAMS, this::swap);
        repeat("reconfigurations with stalls", withStalls, RECONFIGURED, this::reconfigure);
        change("no stalls", STREAMS, () -> gateway.set(SIMULATOR, "timing=ideal|faults="));

        change("the hardware", STREAMS, this::swap);
        requireSource("hardware");
        // An update of the bundles would begin the count of missed causes anew.
        awaitDelivery();
        records.checkCauses(audit.alarms() - alarmsBefore, Long.parseLong(gateway.ask("missed")), recordsBefore);
        repeat("bundle updates", updates, List.of(), this::update);
        awaitDelivery();
        change("the simulator", STREAMS, this::swap);
        requireSource("simulator");
    }

    /** Returns an even number, so that swaps end where they began. */
    private static int count(int full, double scale) {
        return 2 * (int) Math.ceil(full * scale / 2);
    }

    private void captures(int count) throws IOException, InterruptedException {
        long first = audit.captures();
        create(TIMED, "interval.ms=25|samples=50");
        for (int part = 1; part <= OUTAGES_A_PHASE; part++) {
            outage();
            long goal = first + (long) count * part / OUTAGES_A_PHASE;
            for (long seen = audit.captures(); seen < goal; seen = audit.captures()) {
                long last = seen;
                audit.await("another capture", () -> audit.captures() > last);
            }
        }
        delete(TIMED);
        System.out.println(count + " captures");
    }

    /** Creates a job on each board. */
    private void create(List<String> jobs, String properties) throws IOException, InterruptedException {
        change("new jobs", jobs, () -> {
            for (int board = 0; board < jobs.size(); board++) {
                gateway.set(jobs.get(board), Wiring.job(board) + "|" + properties);
            }
        });
    }

    private void delete(List<String> jobs) throws IOException, InterruptedException {
        for (String job : jobs) {
            audit.expectStop(job, nowUs());
            gateway.ask("delete", job);
        }
        audit.await("the end of " + jobs, audit::isSettled);
        awaitDelivery();
    }

    private void swap() throws IOException {
        gateway.set(HARDWARE, swaps++ % 2 == 0 ? "host=7200" : "host=none");
    }

    private void reconfigure() throws IOException {
        gateway.set(RECONFIGURED.get(0), "samples=" + (Wiring.MAX_SAMPLES - reconfigurations++ % 100));
    }

    /** An update starts two new runs, one or none, so a reconfiguration follows that gives one to wait for. */
    private void update() throws IOException, InterruptedException {
        audit.expectStop(RECONFIGURED.get(0), nowUs());
        gateway.ask("update", Integer.toString(bundleUpdates++));
        change("a bundle update", RECONFIGURED, this::reconfigure);
    }

    private void requireSource(String source) throws InterruptedException {
        audit.await(
                "four streams on the " + source,
                () -> STREAMS.stream().map(audit::sourceOf).allMatch(source::equals));
    }

    private void repeat(String what, int count, List<String> jobs, Change change)
            throws IOException, InterruptedException {
        long startNanos = System.nanoTime();
        for (int turn = 0; turn < count; turn++) {
            if (turn % (count / OUTAGES_A_PHASE + 1) == 0) {
                outage();
            }
            change(what + " " + turn, jobs, change);
        }
        System.out.println(count + " " + what + " in " + (System.nanoTime() - startNanos) / 1_000_000_000 + " s");
    }

    /** Makes a change, and waits until each of the jobs delivers under a new run. */
    private void change(String what, List<String> jobs, Change change) throws IOException, InterruptedException {
        long nowUs = nowUs();
        jobs.forEach(job -> audit.expectRun(job, nowUs));
        change.make();
        audit.await("a new run after " + what, audit::isSettled);
        records.checkQuota();
    }

    private void outage() throws IOException, InterruptedException {
        outages++;
        broker.stop();
        Thread.sleep(OUTAGE_MS);
        broker.restart();
    }

    private Usage usage() throws IOException, InterruptedException {
        awaitDelivery();
        return Usage.parse(gateway.ask("usage"));
    }

    /** What is still there after every time-out has passed is a leak. */
    private Usage usageAfterLingering(Usage before) throws IOException, InterruptedException {
        long deadlineNanos = System.nanoTime() + TimeUnit.SECONDS.toNanos(LINGER_SECONDS);
        Usage usage = usage();
        while (!usage.heldBeyond(before).isEmpty() && System.nanoTime() - deadlineNanos < 0) {
            usage = usage();
        }
        return usage;
    }

    private void awaitDelivery() throws IOException, InterruptedException {
        while (Integer.parseInt(gateway.ask("waiting")) > 10) {
            Thread.sleep(100);
        }
        Thread.sleep(1000);
    }
}
