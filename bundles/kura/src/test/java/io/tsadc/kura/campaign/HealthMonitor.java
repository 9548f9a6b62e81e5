package io.tsadc.kura.campaign;

import io.tsadc.hal.time.Worker;
import io.tsadc.kura.Rig;
import io.tsadc.kura.job.Job;
import io.tsadc.kura.job.JobReport;
import io.tsadc.kura.settings.Mode;
import io.tsadc.telemetry.Header;
import io.tsadc.telemetry.Kind;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** Looks twice a second for a job that says healthy although its summaries do not arrive. */
final class HealthMonitor {
    private static final double LOOK_SECONDS = 0.5;
    // The longest period of the jobs, and the seconds that the gateway may take to notice.
    private static final double GRACE_SECONDS = 2 + 6;

    final Set<String> findings = new TreeSet<>();

    private final Rig rig;
    private final Map<String, Double> owedSeconds = new HashMap<>();
    private final Worker worker;
    private int seen;

    HealthMonitor(Rig rig) {
        this.rig = rig;
        this.worker = rig.clock.start("monitor", this::look);
    }

    private long look() {
        for (; seen < rig.out.received.size(); seen++) {
            Header header = rig.out.received.get(seen).header();
            if (header.kind() == Kind.SUMMARY) {
                owedSeconds.remove(header.job());
            }
        }
        for (Job job : rig.gateway.jobs()) {
            JobReport report = job.report();
            if (!report.status().healthy() || report.mode().equals(Optional.of(Mode.MANUAL))) {
                owedSeconds.remove(job.name());
            } else if (owedSeconds.merge(job.name(), LOOK_SECONDS, Double::sum) > GRACE_SECONDS) {
                findings.add(job.name() + " says healthy but delivers nothing");
            }
        }
        return (long) (LOOK_SECONDS * 1e9);
    }

    void close() {
        worker.close();
    }
}
