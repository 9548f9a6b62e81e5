package io.tsadc.kura.state;

import io.tsadc.simulator.VirtualClock;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CompletableFuture;

/**
 * A meter's life with changing loads, requests, full disks, late mounts, clock steps, kills and power cuts. Before
 * every file operation it also starts a second gateway on the disk as a power cut would leave it, and holds that
 * gateway's total against what has been published and acknowledged.
 */
final class CrashCampaign {
    private static final Path FOLDER = Path.of("data", "tsadc");
    private static final double STEP_SECONDS = 0.5;
    private static final long NANOS = 1_000_000_000;
    private static final long ROOMY = 1 << 30;

    final List<String> findings = new ArrayList<>();
    long cuts;

    private final long seed;
    private final Random random;
    private final VirtualClock clock = new VirtualClock();
    private final List<Double> loads = new ArrayList<>();
    // What a meter without faults would show. After a request that was not acknowledged, it may be either of two.
    private final List<Expected> expected = new ArrayList<>(List.of(new Expected(0)));
    private CrashDisk data = new CrashDisk();
    private CrashDisk mounted = data;
    private StateFolder state;
    private CompletableFuture<Boolean> reply = new CompletableFuture<>();
    private boolean firstOfRun;
    private int mountIn;
    private int fullFor;
    private int troubledFor;
    private double whPerSecond = 1;
    private double unmeasured;
    private long unsetByMicros;
    private double steppedSeconds;
    private double peakWhPerSecond;

    private static final class Expected {
        double wh;
        double publishedWh;

        Expected(double wh) {
            this.wh = wh;
            this.publishedWh = wh;
        }
    }

    CrashCampaign(long seed, String... sabotage) {
        this.seed = seed;
        this.random = new Random(seed);
        data.sabotage(sabotage);
    }

    CrashCampaign run(int seconds) {
        boot(0);
        for (int step = 0; step < seconds / STEP_SECONDS && findings.isEmpty(); step++) {
            clock.sleepNanos((long) (STEP_SECONDS * NANOS));
            if (mounted.isCut()) {
                crash();
            } else {
                measure();
                disturb();
            }
        }
        return this;
    }

    private static StateFolder open(Disk disk, VirtualClock time, long mountWaitNanos) {
        return new StateFolder(
                disk, new StateLocation(FOLDER, Optional.empty(), false, mountWaitNanos), time, () -> {});
    }

    private static Meter meter(StateFolder of) {
        return of.energy().of("a", "hardware", "feeder");
    }

    private void boot(long mountWaitNanos) {
        mounted.observe((operation, path) -> cutBefore(operation + " " + path.getFileName()));
        state = open(mounted, clock, mountWaitNanos);
        firstOfRun = true;
    }

    private void measure() {
        double wh = whPerSecond * STEP_SECONDS;
        expected.forEach(one -> one.wh += wh);
        loads.add(whPerSecond);
        // A total is written at least once a minute, with a reserve for the minute before that.
        double peak = loads.subList(Math.max(0, loads.size() - (int) (120 / STEP_SECONDS)), loads.size()).stream()
                .reduce(0.0, Math::max);
        peakWhPerSecond = troubledFor > 0 ? Math.max(peakWhPerSecond, peak) : peak;
        meter(state).count(new Meter.Count(wh, 0, STEP_SECONDS, 0, clock.epochMicros(), firstOfRun));
        firstOfRun = false;
        takeReply();
        double[] totals = meter(state).publish();
        if (!Double.isNaN(totals[0])) {
            check("the gateway publishes", totals[0], troubledFor == 0 ? 2 * STEP_SECONDS : Double.NaN)
                    .forEach(one -> one.publishedWh = totals[0]);
            if (totals[2] < unmeasured || totals[2] > clock.nanos() / 1e9 + steppedSeconds) {
                find("unmeasured.s went from " + unmeasured + " to " + totals[2]);
            }
            unmeasured = Double.isNaN(totals[2]) ? unmeasured : totals[2];
        } else if (troubledFor == 0) {
            find("the total is left out for no reason: " + meter(state).warnings());
        }
    }

    private void takeReply() {
        if (reply.getNow(false)) {
            expected.subList(0, expected.size() - 1).clear();
            reply = new CompletableFuture<>();
        }
    }

    /** Returns the expectations that a total meets. It may lack so many seconds of energy, or any if that is NaN. */
    private List<Expected> check(String what, double wh, double lackingSeconds) {
        List<Expected> met = expected.stream()
                .filter(one -> wh >= one.publishedWh && wh <= one.wh + 60 * peakWhPerSecond + 1e-6)
                .filter(one -> !(wh < one.wh - lackingSeconds * peakWhPerSecond - 1e-6))
                .toList();
        if (met.isEmpty()) {
            Expected last = expected.get(expected.size() - 1);
            find(what + " " + wh + " Wh, after " + last.publishedWh + " was published and " + last.wh + " counted");
        }
        return met;
    }

    private void disturb() {
        troubledFor = Math.max(0, troubledFor - 1);
        if (--mountIn == 0) {
            mounted.mount(data);
        }
        if (--fullFor == 0) {
            mounted.setCapacityBytes(ROOMY);
        }
        switch (random.nextInt(150)) {
            case 0, 1 -> whPerSecond = random.nextInt(4) == 0 ? 0 : Math.pow(10, random.nextInt(4) - 1);
            case 2, 3 -> {
                double wh = random.nextInt(10) * 1e7;
                expected.add(new Expected(wh));
                reply = meter(state).set(Map.of(Meter.IMPORT, wh));
            }
            case 4 -> {
                mounted.setCapacityBytes(random.nextInt(600));
                fullFor = 1 + random.nextInt(random.nextBoolean() ? 10 : 200);
                troubledFor = Math.max(troubledFor, fullFor + 70);
            }
            case 5 -> {
                long micros = (random.nextInt(7200) - 3600) * 1_000_000L;
                steppedSeconds += Math.abs(micros) / 1e6;
                clock.stepWallMicros(micros);
            }
            case 6, 7, 8 -> {
                clock.stepWallMicros(unsetByMicros);
                unsetByMicros = 0;
            }
            case 9, 10 -> {
                // The next write is to be cut short.
                mounted.cutAfter(random.nextInt(16));
                troubledFor = Math.max(troubledFor, 20);
                state.settings().put("a", Map.of("good", Map.of("samples", "" + random.nextInt())));
            }
            case 11 -> state.alarms().put("a", random.nextBoolean() ? Map.of() : Map.of("hot", Map.of("rule", "x")));
            case 12 -> state.losses().put("a", Map.of("uplink", random.nextDouble()));
            default -> {}
        }
    }

    private void crash() {
        takeReply();
        mounted.observe((operation, path) -> {});
        state.close();
        data = random.nextBoolean() ? data.afterKill() : data.afterPowerCut(random.nextLong());
        data.setCapacityBytes(ROOMY);
        double wh = totalOn(data, "a crash");
        check("a crash leaves", wh, Double.NaN);
        data = data.afterKill();
        expected.clear();
        expected.add(new Expected(wh));
        reply = new CompletableFuture<>();
        clock.sleepNanos(random.nextInt(100) * NANOS);
        if (unsetByMicros == 0 && random.nextInt(3) == 0) {
            unsetByMicros = clock.epochMicros() - 4000 * 1_000_000L;
            clock.stepWallMicros(-unsetByMicros);
        }
        mountIn = wh > 0 && random.nextInt(3) == 0 ? 1 + random.nextInt(40) : 0;
        mounted = mountIn > 0 ? new CrashDisk() : data;
        fullFor = 0;
        troubledFor = mountIn + 4;
        boot(mountIn > 0 ? 180 * NANOS : 0);
    }

    private void cutBefore(String operation) {
        if (findings.isEmpty()) {
            takeReply();
            String cut = "a cut before " + operation;
            double wh = totalOn(data.ifPowerWereCut(seed + cuts++), cut);
            check(cut + " leaves", wh, troubledFor == 0 ? 60 : Double.NaN);
        }
    }

    private double totalOn(CrashDisk disk, String cut) {
        disk.setCapacityBytes(ROOMY);
        StateFolder next = open(disk, new VirtualClock(), 0);
        try {
            if (!next.warnings().isEmpty() || disk.list(FOLDER).toString().contains("unreadable")) {
                find(cut + " leaves an unreadable file: " + next.warnings());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return meter(next).publish()[0];
    }

    private void find(String what) {
        findings.add("seed " + seed + ", at " + clock.nanos() / NANOS + " s: " + what);
    }
}
