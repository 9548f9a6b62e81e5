package io.tsadc.benchmarks.gateway;

import io.tsadc.benchmarks.Report;
import io.tsadc.telemetry.Event;
import io.tsadc.telemetry.Summary;
import io.tsadc.telemetry.Telemetry;
import java.util.ArrayList;
import java.util.List;

/** Holds the time that a meter left unmeasured against what its board lost. Safe for any thread. */
final class Stalls {
    /** The job whose gaps are the board's own. */
    static final String WITNESS = "witness";

    private static final double CYCLE_SECONDS = 0.02;
    private static final String UNMEASURED = "unmeasured.s";

    private final List<Summary> summaries = new ArrayList<>();
    private final List<Event> gaps = new ArrayList<>();

    synchronized void take(Telemetry message) {
        String job = message.header().job();
        if (job.equals(WITNESS)
                && message.content() instanceof Event event
                && event.name().equals(Event.GAP)) {
            gaps.add(event);
        } else if (job.equals(Scenario.STALLED.label())
                && message.content() instanceof Summary summary
                && summary.measurements().get(0).values().containsKey(UNMEASURED)) {
            summaries.add(summary);
        }
    }

    /** Starts counting at the next summary. */
    synchronized void clear() {
        summaries.clear();
    }

    synchronized void report(String prefix, Report report) {
        Summary first = summaries.get(0);
        Summary last = summaries.get(summaries.size() - 1);
        List<Event> between = gaps.stream()
                .filter(gap -> gap.timeUs() > first.window().startUs()
                        && gap.timeUs() < last.window().startUs())
                .toList();
        if (between.isEmpty()) {
            throw new IllegalStateException("the stalls caused no gap, so nothing was measured");
        }
        double lostSeconds = between.stream()
                .mapToDouble(gap -> (Long) gap.facts().getOrDefault("frames", 0L)
                        / last.window().rateHz())
                .sum();
        double unmeasuredSeconds = unmeasured(last) - unmeasured(first);
        report.add(prefix + "gaps", between.size());
        report.add(prefix + "board.lost.s", lostSeconds, 3);
        report.add(prefix + UNMEASURED, unmeasuredSeconds, 3);
        report.add(
                prefix + "extra.cycles.per.gap", (unmeasuredSeconds - lostSeconds) / CYCLE_SECONDS / between.size(), 2);
    }

    private static double unmeasured(Summary summary) {
        return summary.measurements().get(0).values().getOrDefault(UNMEASURED, Double.NaN);
    }
}
