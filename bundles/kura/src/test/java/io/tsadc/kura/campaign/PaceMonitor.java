package io.tsadc.kura.campaign;

import io.tsadc.kura.Rig;
import io.tsadc.kura.WarnLines;
import io.tsadc.telemetry.Kind;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.TreeSet;

/** Holds each job's statuses and WARN lines to the manual's rates, in every span in which nobody changed anything. */
final class PaceMonitor {
    private static final int STATUSES_AT_ONCE = 12;
    private static final int STATUSES_A_MINUTE = 3;
    private static final int WARN_LINES_AT_ONCE = 4;
    private static final int WARN_LINES_A_MINUTE = 1;

    private final Rig rig;
    private final WallSteps steps;
    private final WarnLines log;
    private final TreeSet<Double> changeSeconds = new TreeSet<>(List.of(Double.MAX_VALUE));

    PaceMonitor(Rig rig, WallSteps steps) {
        this.rig = rig;
        this.steps = steps;
        this.log = new WarnLines(rig.clock);
    }

    /** Learns that someone is changing settings or the bus. */
    void onChange() {
        changeSeconds.add(rig.clock.nanos() / 1e9);
    }

    List<String> findings(Collection<String> jobs) {
        List<String> findings = new ArrayList<>();
        for (String job : jobs) {
            List<Double> statuses = rig.out.of(job, Kind.STATUS).stream()
                    .map(status -> steps.trueSeconds(status.message().timestampMs() * 1000))
                    .toList();
            if (exceeds(statuses, STATUSES_AT_ONCE, STATUSES_A_MINUTE)) {
                findings.add(job + " sent too many statuses: " + statuses);
            }
            if (exceeds(log.seconds(job), WARN_LINES_AT_ONCE, WARN_LINES_A_MINUTE)) {
                findings.add(job + " logged too many WARN lines: " + log.seconds(job));
            }
        }
        return findings;
    }

    private boolean exceeds(List<Double> seconds, int atOnce, int aMinute) {
        for (int first = 0; first < seconds.size(); first++) {
            double untilSeconds = changeSeconds.higher(seconds.get(first));
            for (int last = first; last < seconds.size() && seconds.get(last) < untilSeconds; last++) {
                if (last - first + 1 > atOnce + aMinute * (seconds.get(last) - seconds.get(first)) / 60) {
                    return true;
                }
            }
        }
        return false;
    }
}
