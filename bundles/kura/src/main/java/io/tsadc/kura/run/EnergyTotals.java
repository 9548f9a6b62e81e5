package io.tsadc.kura.run;

import io.tsadc.analysis.Analysis;
import io.tsadc.analysis.AnalysisPlan;
import io.tsadc.hal.config.Text;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps the totals of one run's measurements in the state file. Each source has totals of its own, so that simulated
 * energy never adds to a real total. For the job's worker, except for {@link #request}.
 */
public final class EnergyTotals {
    private static final Logger LOG = LoggerFactory.getLogger(EnergyTotals.class);
    // A request leaves its values in the entry under this prefix, so it holds whichever run comes to apply it.
    private static final String REQUESTED = "requested.";
    private static final long NOTICE_NANOS = 600_000_000_000L;

    private final JobContext job;
    private final Analysis analysis;
    private final Map<String, String> keyByName = new LinkedHashMap<>();
    private final List<String> notices = new CopyOnWriteArrayList<>();
    private final long startNanos;

    EnergyTotals(JobContext job, String source, AnalysisPlan plan, Analysis analysis) {
        this.job = job;
        this.analysis = analysis;
        this.startNanos = job.clock().nanos();
        for (String name : names(plan)) {
            keyByName.put(name, key(job.name(), source, name));
        }
        keyByName.forEach((name, key) -> restore(name, source, job.energy().get(key)));
    }

    /** Returns the measurements that keep totals. */
    public static List<String> names(AnalysisPlan plan) {
        return plan.measurements().stream()
                .filter(AnalysisPlan.Line::keepsTotals)
                .map(AnalysisPlan.Line::name)
                .toList();
    }

    private static String key(String job, String source, String measurement) {
        return source + " " + measurement.toLowerCase(Locale.ROOT) + " " + job;
    }

    /** Has a measurement's totals set before its next window. Any thread may call it. */
    public static void request(JobContext job, String source, String measurement, Map<String, Double> totals) {
        job.energy().update(key(job.name(), source, measurement), entry -> {
            Map<String, Double> marked = new HashMap<>(entry);
            totals.forEach((name, value) -> marked.put(REQUESTED + name, value));
            return marked;
        });
    }

    private void restore(String name, String source, Map<String, Double> entry) {
        Map<String, Double> saved = new HashMap<>(entry);
        saved.keySet().removeIf(key -> key.startsWith(REQUESTED));
        try {
            if (!saved.isEmpty()) {
                analysis.restoreTotals(name, saved);
            } else if (entry.isEmpty()) {
                announceZero(name, "none were stored for the " + source);
            }
        } catch (IllegalArgumentException e) {
            announceZero(name, "the stored ones are damaged: " + e.getMessage());
        }
    }

    private void announceZero(String name, String cause) {
        String notice = name + ": the energy totals start from zero, since " + cause + "; to go on from a meter"
                + " reading, use tsadc request energy";
        notices.add(notice);
        LOG.info("Job {}, {}", Text.quote(job.name()), notice);
    }

    /** Applies what has been requested, and hands the totals to the state file. */
    void save() {
        keyByName.forEach((name, key) -> job.energy().update(key, entry -> {
            Map<String, Double> requested = new HashMap<>();
            entry.forEach((total, value) -> {
                if (total.startsWith(REQUESTED)) {
                    requested.put(total.substring(REQUESTED.length()), value);
                }
            });
            if (!requested.isEmpty()) {
                analysis.setTotals(name, requested);
                notices.removeIf(notice -> notice.startsWith(name + ": "));
            }
            return analysis.totals(name);
        }));
    }

    /** Returns, for the run's first ten minutes, which totals had to start from zero. Any thread may call it. */
    List<String> notices() {
        return job.clock().nanos() - startNanos < NOTICE_NANOS ? List.copyOf(notices) : List.of();
    }
}
