package io.tsadc.kura.campaign;

import static org.assertj.core.api.Assertions.assertThat;

import io.tsadc.hal.Board;
import io.tsadc.hal.Source;
import io.tsadc.kura.Rig;
import io.tsadc.kura.record.Cff;
import io.tsadc.kura.record.Records;
import io.tsadc.kura.run.CaptureRequest;
import io.tsadc.kura.state.CrashDisk;
import io.tsadc.simulator.Quirk;
import io.tsadc.simulator.Simulator;
import io.tsadc.telemetry.Waveform;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.eclipse.kura.KuraStoreCapacityReachedException;
import org.eclipse.kura.KuraStoreException;

/** Nine jobs in all modes on four boards, and a seeded series of everything that can befall them. */
final class Campaign {
    static final Map<String, String> JOBS = new TreeMap<>(Map.of(
            "stream0", "board=0|channels=7,2|mode=continuous|rate.hz=4000",
            "trigger1",
                    "board=1|channels=0-3|mode=triggered|rate.hz=2000|trigger.level=2.5"
                            + "|trigger.pre.samples=20|trigger.holdoff.ms=300",
            "sharer1", "board=1|channels=3|mode=interval|interval.ms=900",
            "interval2", "board=2|channels=5,0|mode=interval|interval.ms=700|rate.hz=4000",
            "cron2", "board=2|channels=1|mode=cron|cron=0/2 * * * * ?",
            "manual2", "board=2|channels=6|mode=manual|rate.hz=2000",
            "stream3", "board=3|channels=1|mode=continuous|rate.hz=2000|alarms=ch1.mean > 2.5; lost.board > 0",
            "filtered2", "board=2|channels=8|mode=interval|interval.ms=1900|scan.hz=4000|alarms=ch8.mean > 2.5",
            "filtered3", "board=3|channels=8|mode=continuous|rate.hz=500|scan.hz=2000|alarms=ch8.mean > 2.5 for 2"));

    private static final String RECORDS = "|record=true|record.before.ms=40|record.after.ms=40";
    private static final long LONGEST_STOP_NANOS = 1_000_000_000L;
    private static final int LONGEST_HOLD_SECONDS = 25;
    private static final List<Quirk> QUIRKS = Arrays.stream(Quirk.values())
            .filter(quirk -> quirk != Quirk.LOW_ADC24_REFERENCE)
            .toList();

    private final CrashDisk disk = new CrashDisk();

    final Rig rig = new Rig(disk);
    final WallSteps steps = new WallSteps(rig.clock);
    final HealthMonitor monitor = new HealthMonitor(rig);
    final FalseAlarmMonitor falseAlarms = new FalseAlarmMonitor(rig);
    final PaceMonitor pace = new PaceMonitor(rig, steps);

    private final Set<Quirk> quirks;
    private final Random random;
    private final long recordBytes;
    private int forcedWindows;

    Campaign(long seed) {
        random = new Random(new SplittableRandom(seed).nextLong());
        quirks = QUIRKS.stream().filter(quirk -> random.nextInt(4) == 0).collect(Collectors.toSet());
        recordBytes = seed % 2 == 0 ? 1 << 20 : 1 << 28;
        rig.gateway.control(Map.of("records.bytes", recordBytes));
        swap(0);
        JOBS.forEach((job, properties) ->
                rig.configure(job, properties + "|samples=300|waveform=always|queue.bytes=100000" + RECORDS));
    }

    /** Strikes a number of times, and then leaves the gateway alone with a working publisher. */
    void strike(int times) {
        for (int i = 0; i < times; i++) {
            rig.run(random.nextDouble() * random.nextDouble() * 2);
            strikeOnce();
        }
        rig.out.failure = null;
        disk.setReadOnly(false);
        rig.run(LONGEST_HOLD_SECONDS + 5);
    }

    private void strikeOnce() {
        int board = random.nextInt(Board.SLOTS);
        String soon = " at=" + random.nextInt(50_000) + "e-6 for="
                + (1 + random.nextInt(random.nextBoolean() ? 30 : 900)) + "e-3";
        String job = List.copyOf(JOBS.keySet()).get(random.nextInt(JOBS.size()));
        switch (random.nextInt(16)) {
            case 0, 1 -> rig.simulator.addFaults("stall" + soon);
            case 2 -> rig.simulator.addFaults(board + " stuck" + soon);
            case 3 -> rig.simulator.addFaults(board + " vanish" + soon);
            case 4 -> rig.simulator.addFaults(board + " slip" + soon);
            case 5 -> swap(random.nextInt(2) * random.nextDouble());
            case 6 -> configure(job, "samples=" + (random.nextInt(4) == 0 ? "bad" : 100 + random.nextInt(400)));
            case 7 ->
                configure(
                        random.nextBoolean() ? "stream0" : "interval2",
                        "rate.hz=" + (1000 << random.nextInt(3)) + "|channels=" + random.nextInt(Stamps.CHANNELS));
            case 8 -> rig.out.failure = anyFailureOrNone();
            case 9 -> stepWallClock();
            case 11 -> failAllocations(random.nextDouble() * 2, 2 + random.nextInt(200));
            case 12 ->
                hold(List.of("tsadc-job-" + job, "tsadc-publish-" + job, "tsadc-engine")
                        .get(random.nextInt(3)));
            case 10 -> rig.clock.stallNanos(random.nextInt(4000) * 1_000_000L);
            case 14 -> disk.setReadOnly(random.nextInt(3) == 0);
            case 15 -> rig.faults.hold("tsadc-records", random.nextDouble() * LONGEST_HOLD_SECONDS);
            default -> {
                rig.gateway.job(job).orElseThrow().request(CaptureRequest.SUMMARY);
                forcedWindows += job.equals("trigger1") ? 1 : 0;
            }
        }
    }

    private void configure(String job, String properties) {
        pace.onChange();
        rig.configure(job, properties);
    }

    /** Sets the clock to any microsecond of sixty years, so that no wrong time can pass for a right one. */
    private void stepWallClock() {
        steps.step(random.nextLong(60 * 365 * 86_400_000_000L) - rig.clock.epochMicros());
    }

    private void failAllocations(double seconds, int oneIn) {
        long untilNanos = rig.clock.nanos() + (long) (seconds * 1e9);
        JOBS.keySet().forEach(job -> falseAlarms.onHindrance(job, seconds));
        Random dice = new Random(random.nextLong());
        rig.faults.failAllocations(worker -> rig.clock.nanos() < untilNanos && dice.nextInt(oneIn) == 0);
    }

    private void hold(String worker) {
        boolean engine = worker.equals("tsadc-engine");
        double seconds = random.nextDouble() * (engine ? 7 : LONGEST_HOLD_SECONDS);
        JOBS.keySet().stream()
                .filter(job -> seconds >= 3 && (engine || worker.equals("tsadc-job-" + job)))
                .forEach(job -> falseAlarms.onHindrance(job, seconds));
        rig.faults.hold(worker, seconds);
    }

    void stop() {
        monitor.close();
        falseAlarms.close();
        pace.onChange();
        rig.gateway.jobs().forEach(job -> bounded(() -> rig.gateway.stopJob(job)));
        bounded(rig.gateway::close);
        bounded(rig.engine::close);
    }

    /** Checks the records that there are now against the room, the signals, and the causes in so many messages. */
    void checkRecords(int messages) {
        assertThat(Records.bytesOnDisk(rig)).isLessThanOrEqualTo(recordBytes);
        List<Cff> all = Records.all(rig);
        JOBS.forEach((job, properties) -> {
            List<Cff> records =
                    all.stream().filter(one -> one.inf.get("job").equals(job)).toList();
            int board = properties.charAt("board=".length()) - '0';
            records.forEach(one -> RecordAudit.waveforms(one, board).forEach(this::checkSamples));
            // A requested window has no trigger, although its summary looks the same.
            assertThat(RecordAudit.unrecorded(job, rig.out.received.subList(0, messages), records))
                    .as("causes of %s without a record", job)
                    .isLessThanOrEqualTo(Records.missed(rig, job) + (job.equals("trigger1") ? forcedWindows : 0));
        });
    }

    void checkSamples(Waveform waveform) {
        Stamps.check(
                waveform,
                steps.trueSeconds(waveform.window().startUs()),
                quirks.contains(Quirk.PER_GROUP_PACING) ? 2 : 1);
    }

    private Exception anyFailureOrNone() {
        return switch (random.nextInt(5)) {
            case 0 -> new KuraStoreCapacityReachedException("full");
            case 1 -> new KuraStoreException("broken");
            case 2 -> new IllegalStateException("broken");
            default -> null;
        };
    }

    private void swap(double secondsWithout) {
        pace.onChange();
        bounded(rig::unplug);
        rig.run(secondsWithout);
        Simulator boards = rig.newSimulator(quirks);
        Stamps.wire(boards, rig.clock.nanos() / 1e9);
        pace.onChange();
        rig.plugIn(boards, Source.SIMULATOR);
    }

    private void bounded(Runnable stop) {
        long beforeNanos = rig.clock.nanos();
        stop.run();
        assertThat(rig.clock.nanos() - beforeNanos).as("time to stop").isLessThan(LONGEST_STOP_NANOS);
    }
}
