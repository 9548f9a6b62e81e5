package io.tsadc.kura.run;

import io.tsadc.analysis.Analysis;
import io.tsadc.analysis.AnalysisPlan;
import io.tsadc.kura.state.Meter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Hands what one run's measurements count to their {@link Meter}s, which outlast it, and puts the meters' totals into
 * its summaries. For the job's worker, except for {@link #warnings}.
 */
public final class EnergyTotals {
    private static final String MEASURED = "measured.s";

    private final JobContext job;
    private final String source;
    private final Analysis analysis;
    private final List<Counter> counters;

    /** A measurement, which counts from zero in each run. */
    private static final class Counter {
        private final String name;
        private final int[] places;
        private Map<String, Double> handedOver = Map.of();

        Counter(String name, AnalysisPlan plan) {
            this.name = name;
            this.places = Meter.TOTALS.stream()
                    .mapToInt(total -> plan.metricNames().indexOf(name + "." + total))
                    .toArray();
        }

        double growth(Map<String, Double> now, String total) {
            return now.getOrDefault(total, 0.0) - handedOver.getOrDefault(total, 0.0);
        }
    }

    EnergyTotals(JobContext job, String source, AnalysisPlan plan, Analysis analysis) {
        this.job = job;
        this.source = source;
        this.analysis = analysis;
        this.counters =
                names(plan).stream().map(name -> new Counter(name, plan)).toList();
    }

    /** Returns the measurements that keep totals. */
    public static List<String> names(AnalysisPlan plan) {
        return plan.measurements().stream()
                .filter(AnalysisPlan.Line::keepsTotals)
                .map(AnalysisPlan.Line::name)
                .toList();
    }

    private Meter meter(Counter counter) {
        return job.energy().of(job.name(), source, counter.name);
    }

    /** Hands over what has been counted since the last call. */
    void save() {
        for (Counter counter : counters) {
            Map<String, Double> now = analysis.totals(counter.name);
            if (counter.growth(now, MEASURED) > 0) {
                meter(counter)
                        .count(new Meter.Count(
                                counter.growth(now, Meter.IMPORT),
                                counter.growth(now, Meter.EXPORT),
                                counter.growth(now, MEASURED),
                                counter.growth(now, Meter.UNMEASURED),
                                now.getOrDefault("until.us", 0.0).longValue(),
                                counter.handedOver.isEmpty()));
                counter.handedOver = now;
            }
        }
    }

    /** Replaces the run's own counts among a window's values with the totals that may be published. */
    void putTotals(double[] values) {
        for (Counter counter : counters) {
            double[] totals = meter(counter).publish();
            for (int i = 0; i < totals.length; i++) {
                values[counter.places[i]] = totals[i];
            }
        }
    }

    /** Returns which totals had to start from zero, are left out or are at risk. Any thread may call it. */
    List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        counters.forEach(
                counter -> meter(counter).warnings().forEach(text -> warnings.add(counter.name + ": " + text)));
        return warnings;
    }
}
