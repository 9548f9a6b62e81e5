package io.tsadc.kura.campaign;

import io.tsadc.hal.time.Worker;
import io.tsadc.kura.Rig;
import io.tsadc.kura.job.Job;
import io.tsadc.kura.job.JobReport;
import io.tsadc.telemetry.Event;
import io.tsadc.telemetry.Losses;
import io.tsadc.telemetry.Telemetry;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * Looks twice a second for a job that turns unhealthy although it has missed nothing. To miss something is to lose it,
 * skip it or deliver it seconds late, or to have been without a bus, settings, thread or heap to do it with.
 */
final class FalseAlarmMonitor {
    private static final double LOOK_SECONDS = 0.5;
    private static final long LATE_NANOS = 2_000_000_000;

    // The event that shows a miss may leave a moment after the job has noticed it.
    private static final double NEAR_SECONDS = 4;

    private static final class Seen {
        final TreeSet<Double> missSeconds = new TreeSet<>(List.of(Double.MAX_VALUE));
        final List<Double> turnSeconds = new ArrayList<>();
        final List<String> causes = new ArrayList<>();
        Losses losses = Losses.NONE;
        boolean healthy = true;
    }

    private final Rig rig;
    private final Map<String, Seen> byJob = new HashMap<>();
    private final Worker worker;
    private int messages;

    FalseAlarmMonitor(Rig rig) {
        this.rig = rig;
        this.worker = rig.clock.start("false-alarms", this::look);
    }

    /** Learns that a job is being kept from its work for so long. */
    void onHindrance(String job, double seconds) {
        for (double later = 0; later <= seconds; later += LOOK_SECONDS) {
            seen(job).missSeconds.add(rig.clock.nanos() / 1e9 + later);
        }
    }

    private Seen seen(String job) {
        return byJob.computeIfAbsent(job, name -> new Seen());
    }

    private long look() {
        for (; messages < rig.out.received.size(); messages++) {
            Telemetry one = rig.out.received.get(messages);
            if (one.content() instanceof Event event
                    && Set.of(Event.GAP, Event.SKIPPED, Event.END).contains(event.name())) {
                onHindrance(one.header().job(), 0);
            }
        }
        for (Job job : rig.gateway.jobs()) {
            Seen seen = seen(job.name());
            JobReport report = job.report();
            if (!report.status().losses().equals(seen.losses)
                    || job.outbox().waitedNanos() >= LATE_NANOS
                    || !report.rejection().isEmpty()
                    || rig.engine.bus().isEmpty()) {
                onHindrance(job.name(), 0);
            }
            if (seen.healthy && !report.status().healthy()) {
                seen.turnSeconds.add(rig.clock.nanos() / 1e9);
                seen.causes.add(report.status().warnings().get(0));
            }
            seen.losses = report.status().losses();
            seen.healthy = report.status().healthy();
        }
        return (long) (LOOK_SECONDS * 1e9);
    }

    List<String> findings() {
        List<String> findings = new ArrayList<>();
        byJob.forEach((job, seen) -> {
            for (int i = 0; i < seen.turnSeconds.size(); i++) {
                double seconds = seen.turnSeconds.get(i);
                if (seen.missSeconds.ceiling(seconds - NEAR_SECONDS) > seconds + NEAR_SECONDS) {
                    findings.add(job + " had missed nothing at " + seconds + " s: " + seen.causes.get(i));
                }
            }
        });
        return findings;
    }

    void close() {
        worker.close();
    }
}
