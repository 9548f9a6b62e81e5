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

/**
 * Captures, bus swaps, reconfigurations and bundle updates, with broker outages among them. Each change is followed to
 * the first summary after it. An argument scales the counts, as in {@code soak 0.1}.
 */
public final class SoakBenchmark implements Benchmark {
    private static final List<String> STREAMS = List.of("stream0", "stream1", "stream2", "stream3");
    private static final String WATCHED = "stream1";
    // Enough to load every class and to update every bundle twice.
    private static final double WARM_UP_SCALE = 0.02;
    private static final int WARM_UP_UPDATES = 14;
    private static final int OUTAGES_A_PHASE = 2;

    @FunctionalInterface
    private interface Change {
        void make(int turn) throws IOException, InterruptedException;
    }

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
            new Life(broker, gateway).live(scratch, scale, report);
        } finally {
            try (Stream<Path> files = Files.walk(scratch)) {
                files.sorted(Comparator.reverseOrder())
                        .forEach(file -> file.toFile().delete());
            }
        }
    }

    private static final class Life {
        private final Broker broker;
        private final GatewayProcess gateway;
        private final Audit audit = new Audit();
        private int outages;
        private int changes;

        Life(Broker broker, GatewayProcess gateway) {
            this.broker = broker;
            this.gateway = gateway;
            broker.listen(audit::take);
        }

        void live(Path scratch, double scale, Report report) throws IOException, InterruptedException {
            gateway.set("io.tsadc.Simulator", Wiring.simulator(scratch));
            gateway.set("io.tsadc.Hardware", "device.root=" + Wiring.deviceRoot(scratch));
            Usage before = phases(WARM_UP_SCALE, WARM_UP_UPDATES);
            long warmUpCaptures = audit.captures();
            outages = 0;
            Usage after = phases(scale, count(100, scale));
            report.add("captures", audit.captures() - warmUpCaptures);
            report.add("swaps", count(1000, scale));
            report.add("reconfigurations", count(1000, scale));
            report.add("bundle.updates", count(100, scale));
            report.add("broker.outages", outages);
            audit.addTo(report);
            List<String> leaked = after.heldBeyond(before);
            leaked.forEach(name -> System.out.println("leaked: " + name));
            long leakedThreads = leaked.stream()
                    .filter(name -> name.startsWith(Usage.THREAD))
                    .count();
            report.add("leaked.threads", leakedThreads);
            report.add("leaked.files", leaked.size() - leakedThreads);
            report.add("classes.growth", after.classes() - before.classes());
            report.add("heap.growth.mb", (after.heapBytes() - before.heapBytes()) / 1e6, 2);
            report.add("heap.used.mb", after.heapBytes() / 1e6, 1);
        }

        /** Returns the usage at the end, while four boards stream. */
        private Usage phases(double scale, int updates) throws IOException, InterruptedException {
            captures(count(10_000, scale));
            for (int board = 0; board < STREAMS.size(); board++) {
                gateway.set(STREAMS.get(board), Wiring.job(board) + "|mode=continuous|samples=500");
            }
            audit.await("streaming", () -> !audit.runOf(WATCHED).isEmpty());
            repeat("swaps", count(1000, scale), this::swap);
            repeat("reconfigurations", count(1000, scale), turn -> gateway.set(WATCHED, "samples=" + (499 + turn % 2)));
            gateway.set("io.tsadc.Hardware", "host=7200");
            audit.await("the hardware", () -> audit.sourceOf(WATCHED).equals("hardware"));
            repeat("bundle updates", updates, this::update);
            repeat("last swap", 1, turn -> gateway.set("io.tsadc.Hardware", "host=none"));
            audit.await(
                    "four streams",
                    () -> STREAMS.stream().allMatch(job -> audit.sourceOf(job).equals("simulator")));
            awaitDelivery();
            Usage usage = Usage.parse(gateway.ask("usage"));
            for (String job : STREAMS) {
                gateway.ask("delete", job);
            }
            awaitDelivery();
            return usage;
        }

        /** Returns an even number, so that swaps and reconfigurations end where they began. */
        private static int count(int full, double scale) {
            return 2 * (int) Math.ceil(full * scale / 2);
        }

        private void captures(int count) throws IOException, InterruptedException {
            long first = audit.captures();
            for (int board = 0; board < STREAMS.size(); board++) {
                gateway.set("timed" + board, Wiring.job(board) + "|interval.ms=25|samples=50");
            }
            for (int part = 1; part <= OUTAGES_A_PHASE; part++) {
                outage();
                long goal = first + (long) count * part / OUTAGES_A_PHASE;
                for (long seen = audit.captures(); seen < goal; seen = audit.captures()) {
                    long last = seen;
                    audit.await("another capture", () -> audit.captures() > last);
                }
            }
            for (int board = 0; board < STREAMS.size(); board++) {
                gateway.ask("delete", "timed" + board);
            }
            System.out.println(count + " captures");
        }

        private void swap(int turn) throws IOException {
            gateway.set("io.tsadc.Hardware", turn % 2 == 0 ? "host=7200" : "host=none");
        }

        private void update(int turn) throws IOException {
            gateway.ask("update", Integer.toString(turn));
            // An update of the idle simulator starts no new run, and there must be one to wait for.
            gateway.set(WATCHED, "samples=" + (501 + changes++ % 100));
        }

        private void repeat(String what, int count, Change change) throws IOException, InterruptedException {
            long startNanos = System.nanoTime();
            for (int turn = 0; turn < count; turn++) {
                if ((turn + 1) % (count / OUTAGES_A_PHASE + 1) == 0 || (turn == 0 && count > 1)) {
                    outage();
                }
                String run = audit.runOf(WATCHED);
                change.make(turn);
                audit.await(
                        "a new run in " + what + " " + turn,
                        () -> !audit.runOf(WATCHED).equals(run));
            }
            System.out.println(count + " " + what + " in " + (System.nanoTime() - startNanos) / 1_000_000_000 + " s");
        }

        private void outage() throws IOException {
            outages++;
            broker.restart();
        }

        private void awaitDelivery() throws IOException, InterruptedException {
            while (Integer.parseInt(gateway.ask("waiting")) > 10) {
                Thread.sleep(100);
            }
            Thread.sleep(1000);
        }
    }
}
